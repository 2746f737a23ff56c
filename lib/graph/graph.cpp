#include "graph/graph_data.hpp"
#include "graph/numbering.hpp"

#include <cassert>
#include <numeric>
#include <stdexcept>

namespace limbwise {
namespace detail {
namespace {

// Builds the adjacency lists by a counting sort. Each link is entered in both directions, and loops are dropped.
VertexLists group_by_vertex(std::span<const Link> links, std::size_t vertices) {
    VertexLists lists;
    resize_large(lists.starts, vertices + 1);
    for (const auto [from, to] : links) {
        assert(from < vertices && to < vertices);
        if (from == to) continue;
        ++lists.starts[from];
        ++lists.starts[to];
    }
    std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
    resize_large(lists.members, lists.starts.back());
    // Lists fill from their ends. Going backwards keeps sorted input sorted.
    for (std::size_t i = links.size(); i-- > 0;) {
        const auto [from, to] = links[i];
        if (from == to) continue;
        lists.members[--lists.starts[from]] = to;
        lists.members[--lists.starts[to]] = from;
    }
    return lists;
}

void sort_and_deduplicate(VertexLists& lists) {
    Vertex* const members = lists.members.data();
    std::size_t kept = 0;
    for (std::size_t vertex = 0; vertex < lists.size(); ++vertex) {
        Vertex* const first = members + lists.starts[vertex];
        Vertex* const last = members + lists.starts[vertex + 1];
        if (!std::is_sorted(first, last)) std::sort(first, last);
        lists.starts[vertex] = kept;
        for (const Vertex member : std::span{first, std::unique(first, last)}) members[kept++] = member;
    }
    lists.starts.back() = kept;
    lists.members.resize(kept);
}

}  // namespace

void check_vertex_count(std::size_t count) {
    if (count <= Graph::max_vertices) return;
    throw std::length_error{std::to_string(count) + " vertices pass the limit of " +
                            std::to_string(Graph::max_vertices) + " in a graph"};
}

void append_links(std::vector<Link>& links, std::span<const Edge> edges, Numbering<std::uint64_t>& vertex_of) {
    constexpr std::size_t prefetch_distance = 12;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const Edge& upcoming = edges[std::min(i + prefetch_distance, edges.size() - 1)];
        vertex_of.prefetch(upcoming.first);
        vertex_of.prefetch(upcoming.second);
        links.push_back({vertex_of(edges[i].first), vertex_of(edges[i].second)});
    }
}

RawGraph in_order_of_ids(std::vector<Link> links, std::span<const std::uint64_t> ids) {
    std::vector<std::uint64_t> ascending;
    for (const Vertex old : sort_vertices(links, ids)) ascending.push_back(ids[old]);
    return {std::move(ascending), std::move(links)};
}

Graph GraphData::build(RawGraph raw) {
    const std::size_t vertices = std::visit([](const auto& ids) { return ids.size(); }, raw.labels);
    check_vertex_count(vertices);
    VertexLists neighbours = group_by_vertex(raw.links, vertices);
    sort_and_deduplicate(neighbours);

    Graph graph;
    graph.data_ = std::make_shared<GraphData>(GraphData{std::move(raw.labels), std::move(neighbours)});
    return graph;
}

const GraphData& GraphData::of(const Graph& graph) noexcept {
    static const GraphData empty;
    return graph.data_ ? *graph.data_ : empty;
}

}  // namespace detail

using detail::GraphData;

Graph Graph::from_edges(std::span<const Edge> edges) {
    detail::Numbering<std::uint64_t> vertex_of;
    std::vector<detail::Link> links;
    detail::reserve_large(links, edges.size());
    detail::append_links(links, edges, vertex_of);
    return GraphData::build(detail::in_order_of_ids(std::move(links), vertex_of.keys()));
}

std::size_t Graph::vertex_count() const noexcept { return GraphData::of(*this).neighbours.size(); }

std::size_t Graph::edge_count() const noexcept { return GraphData::of(*this).neighbours.members.size() / 2; }

std::string Graph::label(std::size_t vertex) const {
    if (vertex >= vertex_count()) {
        throw std::out_of_range{"no vertex " + std::to_string(vertex) + " among " + std::to_string(vertex_count())};
    }
    const detail::Labels& labels = data_->labels;
    if (const auto* names = std::get_if<std::vector<std::string>>(&labels)) return (*names)[vertex];
    if (const auto* ids = std::get_if<std::vector<std::uint64_t>>(&labels)) return std::to_string((*ids)[vertex]);
    return std::to_string(std::get<detail::CountedIds>(labels).first + vertex);
}

Matrix<std::int64_t> Graph::adjacency() const {
    const detail::VertexLists& neighbours = GraphData::of(*this).neighbours;
    Matrix<std::int64_t> matrix(neighbours.size(), neighbours.size());
    for (std::size_t u = 0; u < neighbours.size(); ++u) {
        for (const detail::Vertex v : neighbours[u]) matrix(u, v) = 1;
    }
    return matrix;
}

}  // namespace limbwise
