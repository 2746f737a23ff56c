// One reader for each format. Each throws ReadError.
#pragma once

#include "io/matrix_sink.hpp"
#include "io/table_layout.hpp"

namespace limbwise::detail {

void read_table(const Table& table, const TableLayout& layout, MatrixSink& sink);

// All of a table's numbers as one row. Its rows may differ in length.
void read_list(const Table& table, const TableLayout& layout, MatrixSink& sink);

void read_matrix_market(const Document& document, MatrixSink& sink);

[[nodiscard]] RawGraph read_edge_list(const Table& table);

// These choose among the readers.
[[nodiscard]] ExactMatrix matrix_from(const Document& document, EntryType type);
[[nodiscard]] ExactMatrix numbers_from(const Document& document);  // in any shape
[[nodiscard]] Graph graph_from(const Document& document);

}  // namespace limbwise::detail
