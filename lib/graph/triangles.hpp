// The methods of counting triangles. Each triangles_*() returns the total, and each per_vertex_*() a count for each
// vertex.
#pragma once

#include "graph/graph_data.hpp"

namespace limbwise::detail {

inline constexpr std::size_t max_strassen_vertices = std::size_t{1} << 15;
inline constexpr std::size_t max_bitset_vertices = std::size_t{1} << 18;

using TriangleCounts = std::vector<std::uint64_t>;

// Returns `requested`, or the best method for the graph if that is `automatic`. Throws std::length_error if the graph
// is too large for the requested method.
[[nodiscard]] TriangleMethod choose_triangle_method(const Graph& graph, TriangleMethod requested);

[[nodiscard]] TriangleCounts per_vertex_strassen(const Graph& graph);

[[nodiscard]] std::uint64_t triangles_bitset(const VertexLists& neighbours);
[[nodiscard]] TriangleCounts per_vertex_bitset(const VertexLists& neighbours);

[[nodiscard]] std::uint64_t triangles_sparse(const VertexLists& neighbours);
[[nodiscard]] TriangleCounts per_vertex_sparse(const VertexLists& neighbours);

}  // namespace limbwise::detail
