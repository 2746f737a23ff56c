// Warnings about an edge list that may have been misread. Any table with two columns can be read as edges, so the
// columns that were guessed are checked against the graph that they give.
#pragma once

#include "graph/graph_data.hpp"
#include "io/graphs/edge_columns.hpp"

namespace limbwise::detail {

// Warns if the chosen columns do not look like the ends of edges, and two other columns do. `links` has one entry for
// each row.
void warn_of_wrong_columns(const Table& table, RowSpan edges, const EdgeColumns& columns, std::span<const Link> links);

// Warns if one end is a number and the other a list of numbers. Each row must have both ends.
void warn_of_lists_as_ends(const Table& table, RowSpan edges, const EdgeColumns& columns);

// Warns if the rows may be neighbours and weights, each under a comment that names their vertex.
void warn_of_vertices_in_comments(const Table& table);

// For rows of unequal length. Warns if the cells after the first two look like more neighbours, and returns whether it
// did.
bool warn_of_extra_neighbours(const Table& table, RowSpan edges);

}  // namespace limbwise::detail
