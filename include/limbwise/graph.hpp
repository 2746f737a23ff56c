/// \file
/// Simple undirected graphs, and their triangles.
///
/// Costs are for n vertices and m edges. Any function that allocates may throw std::bad_alloc.
#pragma once

#include <limbwise/matrix.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace limbwise {
namespace detail {
struct GraphData;
}  // namespace detail

/// The ids of an edge's two ends, in either order.
using Edge = std::pair<std::uint64_t, std::uint64_t>;

/// A simple undirected graph on the vertices 0 to vertex_count() - 1. It never changes, so copies share their memory.
class LIMBWISE_API Graph {
public:
    /// The limit on vertex_count(). A larger graph is refused with std::length_error.
    static constexpr std::size_t max_vertices = std::size_t{1} << 31;

    /// The graph with no vertices.
    Graph() = default;

    /// The graph with the given edges. Every id that appears becomes a vertex, and vertices are numbered in ascending
    /// order of id. Loops are dropped, and an edge that appears again in either direction counts once. O(m log m).
    /// Throws std::length_error above max_vertices.
    [[nodiscard]] static Graph from_edges(std::span<const Edge> edges);

    /// A random graph G(n, p), in which each pair of vertices is an edge with probability p. A seed produces the same
    /// graph on every platform and in every release. The cost grows with n + m, not with the number of pairs. Throws
    /// std::domain_error unless p is in [0, 1], and std::length_error above max_vertices.
    [[nodiscard]] static Graph random(std::size_t vertices, double p, std::uint64_t seed);

    /// The number of vertices, including isolated ones. O(1).
    [[nodiscard]] std::size_t vertex_count() const noexcept;

    /// The number of edges. O(1).
    [[nodiscard]] std::size_t edge_count() const noexcept;

    /// The id or name that the vertex had in the input. Throws std::out_of_range if there is no such vertex.
    [[nodiscard]] std::string label(std::size_t vertex) const;

    /// The adjacency matrix, which is symmetric, holds zeros and ones, and has a zero diagonal. O(n^2). Throws
    /// std::length_error if it would have more than max_matrix_entries.
    [[nodiscard]] Matrix<std::int64_t> adjacency() const;

private:
    friend struct detail::GraphData;
    std::shared_ptr<const detail::GraphData> data_;
};

/// An algorithm that counts triangles. Costs are for n vertices and m edges, and A is the adjacency matrix.
enum class TriangleMethod {
    automatic,  ///< `bitset` or `sparse`, by size and density.
    strassen,   ///< trace(A^3) / 6 with Strassen's product: O(n^2.81), for up to 32,768 vertices.
    bitset,     ///< Popcounts over the bit matrix: O(m n / 512), for up to 262,144 vertices.
    sparse,     ///< Edges ordered by degree: O(m^1.5) at worst, in memory linear in the graph.
};

/// The number of triangles. TriangleMethod lists the costs. Throws std::length_error if the graph has too many vertices
/// for the method.
[[nodiscard]] LIMBWISE_API std::uint64_t count_triangles(const Graph& graph,
                                                         TriangleMethod method = TriangleMethod::automatic);

/// For each vertex, the number of triangles that contain it. These add up to three times count_triangles(), whose costs
/// and exceptions apply here too.
[[nodiscard]] LIMBWISE_API std::vector<std::uint64_t> triangles_per_vertex(
    const Graph& graph, TriangleMethod method = TriangleMethod::automatic);

}  // namespace limbwise
