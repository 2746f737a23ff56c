// Simple undirected graphs, and their triangles.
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
    /// A larger graph is refused with std::length_error.
    static constexpr std::size_t max_vertices = std::size_t{1} << 31;

    /// No vertices.
    Graph() = default;

    /// Every id that appears is a vertex, numbered in ascending order. Drops loops, and merges repeats and reversals.
    /// O(m log m) for m edges.
    [[nodiscard]] static Graph from_edges(std::span<const Edge> edges);

    /// Each pair of vertices is an edge with probability p. A seed gives the same graph on every platform and in every
    /// release. The cost follows the edges, not the pairs. Throws std::domain_error unless 0 <= p <= 1.
    [[nodiscard]] static Graph random(std::size_t vertices, double p, std::uint64_t seed);

    /// Isolated vertices count.
    [[nodiscard]] std::size_t vertex_count() const noexcept;
    [[nodiscard]] std::size_t edge_count() const noexcept;

    /// A vertex's id or name, as given. Throws std::out_of_range.
    [[nodiscard]] std::string label(std::size_t vertex) const;

    /// Symmetric, of zeros and ones, with a zero diagonal. O(n^2). Throws std::length_error above max_matrix_entries.
    [[nodiscard]] Matrix<std::int64_t> adjacency() const;

private:
    friend struct detail::GraphData;
    std::shared_ptr<const detail::GraphData> data_;
};

/// With n vertices and m edges:
enum class TriangleMethod {
    automatic,  ///< `bitset` or `sparse`, by size and density.
    strassen,   ///< trace(A^3) / 6 with Strassen's product: O(n^2.81), for up to 32,768 vertices.
    bitset,     ///< Popcounts over the bit matrix: O(m n / 512), for up to 262,144 vertices.
    sparse,     ///< Edges ordered by degree: O(m^1.5) at worst, in memory linear in the graph.
};

/// The number of triangles. Throws std::length_error if the graph has too many vertices for the method.
[[nodiscard]] LIMBWISE_API std::uint64_t count_triangles(const Graph& graph,
                                                         TriangleMethod method = TriangleMethod::automatic);

/// How many triangles each vertex lies in. Their sum is three times count_triangles(), and it throws as that does.
[[nodiscard]] LIMBWISE_API std::vector<std::uint64_t> triangles_per_vertex(
    const Graph& graph, TriangleMethod method = TriangleMethod::automatic);

}  // namespace limbwise
