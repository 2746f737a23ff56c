// What the collections KONECT and SNAP declare in the comments above an edge list:
//
//   % bip unweighted      or sym, or asym               # Nodes: 5242 Edges: 28980
//   % 13 6 5              the edges, and the vertices on each side
#pragma once

#include "graph/graph_data.hpp"
#include "io/document.hpp"

namespace limbwise::detail {

enum class KonectKind { none, one_mode, bipartite };

[[nodiscard]] KonectKind konect_kind_of(const Document& document);

// Warns if the comments declare more edges than there are rows.
void check_declared_edges(const Document& document, std::size_t rows);

// Returns the bipartite graph in which the id 7 names one vertex, L7, in the first column and another, R7, in the
// second.
[[nodiscard]] RawGraph as_bipartite(const Document& document, RawGraph graph);

}  // namespace limbwise::detail
