// Triangles from the cube of the adjacency matrix A.
//
// (A^3)[u][u] counts the closed walks of three steps from u: each triangle at u, both ways round. So trace(A^3) is six
// times the triangles. Only the diagonal of the second product is needed, and A has ones only at neighbours:
//
//   (A^3)[u][u] = sum of (A^2)[u][v] over the neighbours v of u

#include "graph/triangles.hpp"

#include <cassert>

namespace limbwise::detail {

TriangleCounts per_vertex_strassen(const Graph& graph) {
    assert(graph.vertex_count() <= max_strassen_vertices);
    const Matrix<std::int64_t> a = graph.adjacency();
    const Matrix<std::int64_t> square = multiply(a, a, {MatrixAlgorithm::strassen});

    const VertexLists& neighbours = GraphData::of(graph).neighbours;
    TriangleCounts counts(neighbours.size());
    for (std::size_t u = 0; u < counts.size(); ++u) {
        std::int64_t closed_walks = 0;
        for (const Vertex v : neighbours[u]) closed_walks += square(u, v);
        assert(closed_walks % 2 == 0);
        counts[u] = static_cast<std::uint64_t>(closed_walks / 2);
    }
    return counts;
}

}  // namespace limbwise::detail
