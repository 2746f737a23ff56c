#include "tune/workloads.hpp"

#include <limbwise/graph.hpp>

#include <memory>

namespace limbwise::cli::tune {
namespace {

Job triangles(std::size_t vertices, double p, TriangleMethod method) {
    return [graph = std::make_shared<const Graph>(Graph::random(vertices, p, 1)), method] {
        static_cast<void>(count_triangles(*graph, method));
    };
}

}  // namespace

// A graph is a little sparser than asked, so that chance does not put it on the near side of a threshold.
Job triangles_at_sparsity(std::size_t pairs_an_edge) {
    return triangles(3000, 1 / (static_cast<double>(pairs_an_edge) + 0.5), TriangleMethod::automatic);
}

Job triangles_among(std::size_t edges) {
    constexpr std::size_t degree = 16;
    const std::size_t vertices = 2 * edges / degree + degree + 1;
    return triangles(vertices, degree / static_cast<double>(vertices - 1), TriangleMethod::sparse);
}

}  // namespace limbwise::cli::tune
