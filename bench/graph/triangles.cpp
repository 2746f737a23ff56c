// Triangle counts beside igraph, with both graphs already built; and our own methods beside each other.
#include "support/comparison.hpp"

#include "graph/graph_data.hpp"

#include <fmt/core.h>
#include <igraph.h>

#include <random>

namespace limbwise::bench {
namespace {

class Peer {
public:
    explicit Peer(const Graph& graph) {
        const detail::VertexLists& neighbours = detail::GraphData::of(graph).neighbours;
        std::vector<igraph_integer_t> ends;
        for (detail::Vertex u = 0; u < neighbours.size(); ++u) {
            for (const detail::Vertex v : neighbours[u]) {
                if (v < u) ends.insert(ends.end(), {u, v});
            }
        }
        igraph_vector_int_t view;
        igraph_vector_int_view(&view, ends.data(), static_cast<igraph_integer_t>(ends.size()));
        igraph_create(&graph_, &view, static_cast<igraph_integer_t>(neighbours.size()), IGRAPH_UNDIRECTED);
        igraph_vector_init(&counts_, 0);
    }
    Peer(const Peer&) = delete;
    Peer& operator=(const Peer&) = delete;
    ~Peer() {
        igraph_vector_destroy(&counts_);
        igraph_destroy(&graph_);
    }

    // igraph 0.10 has no call for the total alone.
    std::uint64_t count_triangles() {
        igraph_adjacent_triangles(&graph_, &counts_, igraph_vss_all());
        return static_cast<std::uint64_t>(igraph_vector_sum(&counts_)) / 3;
    }

    [[nodiscard]] bool has_counts(const std::vector<std::uint64_t>& counts) const {
        return std::equal(counts.begin(), counts.end(), counts_.stor_begin, counts_.end,
                          [](std::uint64_t ours, double theirs) { return static_cast<double>(ours) == theirs; });
    }

private:
    igraph_t graph_{};
    igraph_vector_t counts_{};
};

// Each new vertex links to ends of earlier edges, so to a vertex in proportion to its degree.
Graph preferential_attachment(std::uint64_t vertices, std::size_t links_each) {
    std::mt19937_64 random{1};
    std::vector<Edge> edges{{0, 1}};
    for (std::uint64_t vertex = 2; vertex < vertices; ++vertex) {
        const std::size_t earlier = edges.size();
        for (std::size_t link = 0; link < links_each; ++link) {
            const Edge chosen = edges[random() % earlier];
            edges.emplace_back(vertex, random() % 2 == 0 ? chosen.first : chosen.second);
        }
    }
    return Graph::from_edges(edges);
}

void beside_igraph(const std::string& name, const std::function<Graph()>& make) {
    if (!selected("triangles/total/" + name) && !selected("triangles/per-vertex/" + name)) return;
    const Graph graph = make();
    Peer peer{graph};
    std::uint64_t theirs = 0;
    const Contender igraph{"igraph", [&] { theirs = peer.count_triangles(); }};

    if (std::uint64_t ours = 0; selected("triangles/total/" + name)) {
        compare("triangles/total/" + name, {{"limbwise", [&] { ours = count_triangles(graph); }}, igraph},
                [&] { return ours == theirs; });
    }
    if (std::vector<std::uint64_t> ours; selected("triangles/per-vertex/" + name)) {
        compare("triangles/per-vertex/" + name, {{"limbwise", [&] { ours = triangles_per_vertex(graph); }}, igraph},
                [&] { return peer.has_counts(ours); });
    }
}

void methods(std::size_t vertices, unsigned pairs_an_edge) {
    const std::string name = fmt::format("triangle-methods/{}/one-in-{}", vertices, pairs_an_edge);
    if (!selected(name)) return;
    const Graph graph = Graph::random(vertices, 1.0 / pairs_an_edge, 1);
    std::array<std::uint64_t, 3> counts{};
    compare(name,
            {{"automatic", [&] { counts[0] = count_triangles(graph); }},
             {"bitset", [&] { counts[1] = count_triangles(graph, TriangleMethod::bitset); }},
             {"sparse", [&] { counts[2] = count_triangles(graph, TriangleMethod::sparse); }}},
            [&] { return counts[0] == counts[1] && counts[1] == counts[2]; });
}

void on_two_threads(const std::string& name, const std::function<Graph()>& make) {
    if (!selected("triangle-threads/" + name)) return;
    const Graph graph = make();
    std::array<std::uint64_t, 2> counts{};
    compare_threads(
        "triangle-threads/" + name, [&](std::size_t i) { counts[i] = count_triangles(graph); },
        [&] { return counts[0] == counts[1]; });
}

const Suite triangles{[] {
    beside_igraph("attachment-200000x10", [] { return preferential_attachment(200'000, 10); });
    beside_igraph("attachment-77777x23", [] { return preferential_attachment(77'777, 23); });
    beside_igraph("random-2048-0.5", [] { return Graph::random(2048, 0.5, 1); });
    beside_igraph("random-1777-0.37", [] { return Graph::random(1777, 0.37, 1); });
    for (const std::size_t vertices : {2000U, 12'000U}) {
        for (const unsigned pairs_an_edge : {30U, 100U, 300U, 1000U}) methods(vertices, pairs_an_edge);
    }
    on_two_threads("attachment-200000x10", [] { return preferential_attachment(200'000, 10); });
    on_two_threads("random-4096-0.5", [] { return Graph::random(4096, 0.5, 1); });
}};

}  // namespace
}  // namespace limbwise::bench
