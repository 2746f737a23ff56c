// The choice among the ways to count triangles.

#include "graph/triangles.hpp"

#include "kernels/tuning.hpp"

#include <numeric>
#include <stdexcept>

namespace limbwise {
namespace detail {
namespace {

void check_limit(const Graph& graph, const std::string& method, std::size_t limit) {
    if (graph.vertex_count() <= limit) return;
    throw std::length_error{std::to_string(graph.vertex_count()) + " vertices pass the limit of " +
                            std::to_string(limit) + " for the " + method +
                            " method; the sparse method takes any graph"};
}

// For each edge, `sparse` scans a fraction of one vertex's neighbours, and `bitset` scans the same fraction of all the
// vertices, 512 at a time. So the ratio of their costs depends only on the graph's density.
bool is_bitset_faster(const Graph& graph) noexcept {
    const std::size_t n = graph.vertex_count();
    if (n > max_bitset_vertices || graph.edge_count() == 0) return false;
    return n * (n - 1) / 2 / graph.edge_count() <= tuning().graph.sparse;
}

}  // namespace

TriangleMethod choose_triangle_method(const Graph& graph, TriangleMethod requested) {
    if (requested == TriangleMethod::strassen) check_limit(graph, "strassen", max_strassen_vertices);
    if (requested == TriangleMethod::bitset) check_limit(graph, "bitset", max_bitset_vertices);
    if (requested != TriangleMethod::automatic) return requested;
    return is_bitset_faster(graph) ? TriangleMethod::bitset : TriangleMethod::sparse;
}

}  // namespace detail

std::uint64_t count_triangles(const Graph& graph, TriangleMethod method) {
    const detail::VertexLists& neighbours = detail::GraphData::of(graph).neighbours;
    const TriangleMethod chosen = detail::choose_triangle_method(graph, method);
    if (chosen == TriangleMethod::bitset) return detail::triangles_bitset(neighbours);
    if (chosen == TriangleMethod::sparse) return detail::triangles_sparse(neighbours);
    const detail::TriangleCounts counts = detail::per_vertex_strassen(graph);
    return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0}) / 3;
}

std::vector<std::uint64_t> triangles_per_vertex(const Graph& graph, TriangleMethod method) {
    const detail::VertexLists& neighbours = detail::GraphData::of(graph).neighbours;
    const TriangleMethod chosen = detail::choose_triangle_method(graph, method);
    if (chosen == TriangleMethod::bitset) return detail::per_vertex_bitset(neighbours);
    if (chosen == TriangleMethod::sparse) return detail::per_vertex_sparse(neighbours);
    return detail::per_vertex_strassen(graph);
}

}  // namespace limbwise
