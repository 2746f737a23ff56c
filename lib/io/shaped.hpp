// Matrices whose entries follow their numbers of rows and columns:
//
//   2 3            4ti2, LattE             2 3  1 0 -1 0 1 1       FLINT
//   1 0 -1
//   0 1 1
//
// These formats have no signature. A file that is also a valid plain table is read as a table, with a warning.
#pragma once

#include "io/matrix_sink.hpp"
#include "io/table.hpp"

namespace limbwise::detail {

// Whether the first row is a shape that the other rows match, in a file that cannot be a plain table.
[[nodiscard]] bool is_under_shape_line(const Table& table, RowSpan rows);

// Whether the rows are one line, with a square shape and then its entries.
[[nodiscard]] bool is_square_on_one_line(const Table& table, RowSpan rows);

// The entries may be spread over the lines in any way.
void read_shaped(const Table& table, RowSpan rows, MatrixSink& sink);

// If the first row may be a shape or a count rather than data, returns a sentence that says so and what to do then.
[[nodiscard]] std::optional<std::string> hint_about_first_row(const Table& table, RowSpan rows);

}  // namespace limbwise::detail
