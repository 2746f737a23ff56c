// What a Graph holds, and how one is put together.
#pragma once

#include <limbwise/graph.hpp>

#include <cassert>
#include <variant>

namespace limbwise::detail {

using Vertex = std::uint32_t;

// An edge between vertex numbers, which run from 0. An Edge, by contrast, joins the caller's ids.
struct Link {
    Vertex from;
    Vertex to;
};

// One list of vertices for each vertex, in compressed sparse row form.
struct VertexLists {
    std::vector<std::size_t> starts;  // where each list begins in `members`, and then where the last ends
    std::vector<Vertex> members;

    [[nodiscard]] std::size_t size() const noexcept { return starts.empty() ? 0 : starts.size() - 1; }
    [[nodiscard]] std::span<const Vertex> operator[](std::size_t vertex) const noexcept {
        assert(vertex < size());
        return {members.data() + starts[vertex], starts[vertex + 1] - starts[vertex]};
    }
};

// Consecutive ids, such as the row numbers of an adjacency matrix.
struct CountedIds {
    std::size_t first = 0;
    std::size_t count = 0;

    [[nodiscard]] std::size_t size() const noexcept { return count; }
};
using Labels = std::variant<CountedIds, std::vector<std::uint64_t>, std::vector<std::string>>;

// A graph as it was given, which may still have loops, duplicate edges and edges in both directions.
struct RawGraph {
    Labels labels;  // one for each vertex
    std::vector<Link> links;
};

struct GraphData {
    Labels labels;
    VertexLists neighbours;  // symmetric and without loops; each list is strictly increasing

    [[nodiscard]] static Graph build(RawGraph raw);
    [[nodiscard]] static const GraphData& of(const Graph& graph) noexcept;
};

// Throws std::length_error above Graph::max_vertices.
void check_vertex_count(std::size_t count);

}  // namespace limbwise::detail
