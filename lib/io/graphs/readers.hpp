// One reader for each format of graphs, and the tests that recognise those without a signature. Readers throw
// ReadError.
#pragma once

#include "graph/graph_data.hpp"
#include "io/table_layout.hpp"

namespace limbwise::detail {

// Edge lists with up to this many columns of numbers are common: two ends, a weight and a time.
inline constexpr std::size_t widest_edge_list = 4;

// How well the rows match a format that has no signature.
enum class Match {
    none,
    possible,  // they follow its rules, but could equally be a plain table
    certain,
};

[[nodiscard]] RawGraph read_dimacs(const Document& document);

[[nodiscard]] RawGraph read_metis(const Document& document);
// Whether the first row could be a METIS header for a file of this many lines.
[[nodiscard]] bool may_have_metis_header(const Table& table);

[[nodiscard]] RawGraph read_adjacency_list(const Table& table);
[[nodiscard]] Match match_adjacency_list(const Table& table);
// Whether the first rows all start as `7: ...` does.
[[nodiscard]] bool has_colon_after_vertices(const Table& table);
// Whether no two of the rows start with the same cell.
[[nodiscard]] bool have_distinct_heads(const Table& table, RowSpan rows);

[[nodiscard]] RawGraph read_multiline_adjacency_list(const Table& table);
[[nodiscard]] bool is_multiline_adjacency_list(const Table& table);

// Whether to warn about other ways to read the rows. This is off if the format is known or one such warning has been
// given, since more would mislead.
enum class Warnings { on, off };
[[nodiscard]] RawGraph read_edge_list(const Table& table, Warnings warnings);

// Whether the table is a matrix rather than an edge list. Refuses one that could be either, or is neither.
[[nodiscard]] bool is_adjacency_matrix(const Table& table, const TableLayout& layout);
// Whether the first row is meant as the shape of an adjacency matrix under it or after it.
[[nodiscard]] bool is_shaped_adjacency_matrix(const Table& table, const TableLayout& layout);
[[nodiscard]] RawGraph read_adjacency_table(const Table& table, const TableLayout& layout);

}  // namespace limbwise::detail
