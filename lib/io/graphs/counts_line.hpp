// Edge lists under a line such as `4 3`, which counts their vertices and edges and looks like one more edge.
#pragma once

#include "io/graphs/readers.hpp"

namespace limbwise::detail {

// Whether the first row counts the vertices and edges below it. That is certain if it also has a different number of
// cells from all the other rows.
[[nodiscard]] Match match_counts_line(const Table& table, RowSpan rows);

// Whether the first row could be a line of counts in a truncated file, where fewer edges follow than it says.
[[nodiscard]] bool may_count_missing_edges(const Table& table, RowSpan rows);

// How many rows at the start hold a single number, if those count the edges below or their vertices; otherwise 0.
[[nodiscard]] std::size_t lone_counts_above(const Table& table, RowSpan rows);

}  // namespace limbwise::detail
