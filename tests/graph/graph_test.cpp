#include "support/support.hpp"

#include <limbwise/graph.hpp>
#include <limbwise/runtime.hpp>

#include "graph/triangles.hpp"
#include "kernels/kernels.hpp"

#include <bit>
#include <cfenv>
#include <cmath>
#include <numeric>
#include <set>

using namespace limbwise;
using namespace limbwise::test;

namespace {

using Counts = std::vector<std::uint64_t>;

constexpr std::array all_methods{TriangleMethod::automatic, TriangleMethod::strassen, TriangleMethod::bitset,
                                 TriangleMethod::sparse};

Counts counts_by_definition(const Graph& graph) {
    const Matrix<std::int64_t> a = graph.adjacency();
    Counts counts(a.rows());
    for (std::size_t u = 0; u < a.rows(); ++u) {
        for (std::size_t v = 0; v < u; ++v) {
            for (std::size_t w = 0; w < v && a(u, v) != 0; ++w) {
                if (a(u, w) == 0 || a(v, w) == 0) continue;
                for (const std::size_t corner : {u, v, w}) ++counts[corner];
            }
        }
    }
    return counts;
}

void check_every_method(const Graph& graph) {
    const Counts expected = counts_by_definition(graph);
    for (const TriangleMethod method : all_methods) {
        CAPTURE(graph.vertex_count(), graph.edge_count(), method);
        CHECK(3 * count_triangles(graph, method) ==
              std::accumulate(expected.begin(), expected.end(), std::uint64_t{0}));
        CHECK(triangles_per_vertex(graph, method) == expected);
    }
}

}  // namespace

TEST_CASE("loops and repeats are no triangles") {
    const Graph graph = Graph::from_edges(std::vector<Edge>{{0, 1}, {1, 0}, {1, 2}, {0, 2}, {2, 2}});
    CHECK(graph.edge_count() == 3);
    CHECK(graph.adjacency() == Matrix<std::int64_t>{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}});
    for (const TriangleMethod method : all_methods) CHECK(count_triangles(graph, method) == 1);
}

TEST_CASE("gaps in the ids make no vertices") {
    const Graph graph = Graph::from_edges(std::vector<Edge>{{20, 1000000000}, {10, 20}, {10, 1000000000}});
    CHECK(graph.vertex_count() == 3);
    CHECK(count_triangles(graph) == 1);
    CHECK(graph.label(0) == "10");
    CHECK(graph.label(2) == "1000000000");
    CHECK_THROWS_AS(graph.label(3), std::out_of_range);
}

TEST_CASE("a graph has exactly the ids and pairs of its edges") {
    rc::prop("from_edges", [] {
        const auto id = rc::gen::oneOf(rc::gen::inRange<std::uint64_t>(0, 30), rc::gen::arbitrary<std::uint64_t>());
        const auto edges = *rc::gen::container<std::vector<Edge>>(rc::gen::pair(id, id));
        std::set<std::uint64_t> ids;
        std::set<Edge> pairs;
        for (const auto& [from, to] : edges) {
            ids.insert({from, to});
            if (from != to) pairs.insert({{from, to}, {to, from}});
        }
        const Graph graph = Graph::from_edges(edges);
        RC_ASSERT(graph.vertex_count() == ids.size());
        RC_ASSERT(2 * graph.edge_count() == pairs.size());
        const std::vector<std::uint64_t> ascending(ids.begin(), ids.end());
        const Matrix<std::int64_t> a = graph.adjacency();
        for (std::size_t u = 0; u < ids.size(); ++u) RC_ASSERT(graph.label(u) == std::to_string(ascending[u]));
        const auto vertex = [&](std::uint64_t of) {
            return static_cast<std::size_t>(std::lower_bound(ascending.begin(), ascending.end(), of) -
                                            ascending.begin());
        };
        for (const auto& [from, to] : pairs) RC_ASSERT(a(vertex(from), vertex(to)) == 1);
    });
}

TEST_CASE("every method counts the triangles of the definition") {
    Random random{seed()};
    check_every_method(Graph{});
    for (std::size_t round = 0; round < repetitions(40); ++round) {
        check_every_method(Graph::random(pick(random, 0, 90), static_cast<double>(pick(random, 0, 10)) / 10, random()));
    }
}

TEST_CASE("counts hold on both sides of a panel's edge, on any number of threads") {
    detail::Tuning table = detail::tuning();
    table.graph.threads = 0;
    const detail::ScopedTuning threads_for_all{table};
    for (const std::size_t vertices : {511U, 512U, 513U, 1030U}) {
        set_threads(vertices % 2 == 0 ? 1 : 3);
        check_every_method(Graph::random(vertices, 0.04, seed()));
    }
    set_threads(0);
}

TEST_CASE("a complete graph has a triangle for every three vertices") {
    const Graph graph = Graph::random(600, 1, 0);
    CHECK(graph.edge_count() == 600 * 599 / 2);
    CHECK(count_triangles(graph, TriangleMethod::sparse) == 600 * 599 * 598 / 6);
    CHECK(count_triangles(graph, TriangleMethod::bitset) == 600 * 599 * 598 / 6);
    CHECK(triangles_per_vertex(graph) == Counts(600, 599 * 598 / 2));
}

TEST_CASE("a hub with 300,000 spokes suits the sparse method alone") {
    constexpr std::uint64_t spokes = 300'000;
    std::vector<Edge> wheel;
    for (std::uint64_t v = 0; v < spokes; ++v) wheel.insert(wheel.end(), {{v, spokes}, {v, (v + 1) % spokes}});
    const Graph graph = Graph::from_edges(wheel);
    CHECK(count_triangles(graph) == spokes);
    CHECK(triangles_per_vertex(graph).back() == spokes);
    CHECK_THAT(message_of<std::length_error>([&] { return count_triangles(graph, TriangleMethod::strassen); }),
               Catch::Matchers::StartsWith("300001 vertices pass the limit of 32768"));
    CHECK_THROWS_AS(count_triangles(graph, TriangleMethod::bitset), std::length_error);
}

TEST_CASE("automatic follows the density") {
    const auto choice = [](double p) { return detail::choose_triangle_method(Graph::random(1000, p, 1), {}); };
    CHECK(choice(0.3) == TriangleMethod::bitset);
    CHECK(choice(0.0005) == TriangleMethod::sparse);
}

TEST_CASE("the popcount kernel is right for every length") {
    Random random{seed()};
    std::vector<detail::BitBlock> blocks(20);
    for (auto& block : blocks) std::copy_n(awkward_limbs(random, 8).begin(), 8, block.words);
    std::vector<std::uint32_t> chosen;
    for (std::size_t count = 0; count < 100; ++count) {
        const detail::BitBlock& mask = blocks[count % blocks.size()];
        std::uint64_t expected = 0;
        for (const std::uint32_t index : chosen) {
            for (std::size_t i = 0; i < 8; ++i)
                expected += static_cast<unsigned>(std::popcount(mask.words[i] & blocks[index].words[i]));
        }
        CHECK(detail::kernels().bits.count_common(mask, blocks.data(), chosen.data(), count) == expected);
        chosen.push_back(static_cast<std::uint32_t>(pick(random, 0, blocks.size() - 1)));
    }
}

TEST_CASE("a random graph has about the expected number of edges") {
    for (const auto& [vertices, p] : {std::pair{400.0, 0.9}, {400.0, 0.5}, {1024.0, 0.01}, {300'000.0, 1e-6}}) {
        const Graph graph = Graph::random(static_cast<std::size_t>(vertices), p, seed());
        const double mean = p * vertices * (vertices - 1) / 2;
        CHECK(static_cast<double>(graph.vertex_count()) == vertices);
        CHECK(std::abs(static_cast<double>(graph.edge_count()) - mean) < 7 * std::sqrt(mean * (1 - p)));
    }
    CHECK(Graph::random(50, 0, 1).edge_count() == 0);
    CHECK(Graph::random(50, 1e-300, 1).edge_count() == 0);
    for (const double p : {-0.1, 1.1, std::nan("")}) CHECK_THROWS_AS(Graph::random(5, p, 1), std::domain_error);
    CHECK_THROWS_AS(Graph::random(Graph::max_vertices + 1, 0, 1), std::length_error);
}

// The values are those of floor(log U / log(1 - p)) for the gaps, computed in Python.
TEST_CASE("a seed gives the same graph in every release and rounding mode") {
    for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TONEAREST}) {
        std::fesetround(mode);
        const Graph graph = Graph::random(1024, 0.03, 2024);
        CHECK(graph.edge_count() == 15832);
        CHECK(count_triangles(graph) == 4947);
    }
}
