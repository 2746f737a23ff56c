// What a Graph holds, and how one is put together.
#pragma once

#include <limbwise/graph.hpp>

#include <variant>

namespace limbwise::detail {

using Vertex = std::uint32_t;

struct Link {
    Vertex from;
    Vertex to;
};

// One list of vertices for each vertex, end to end.
struct VertexLists {
    std::vector<std::size_t> starts;  // with the end of the last list
    std::vector<Vertex> members;

    [[nodiscard]] std::size_t size() const noexcept { return starts.empty() ? 0 : starts.size() - 1; }
    [[nodiscard]] std::span<const Vertex> operator[](std::size_t vertex) const noexcept {
        return {members.data() + starts[vertex], starts[vertex + 1] - starts[vertex]};
    }
};

// The ids of a matrix's rows, which count up.
struct CountedIds {
    std::size_t first = 0;
    std::size_t count = 0;

    [[nodiscard]] std::size_t size() const noexcept { return count; }
};
using Labels = std::variant<CountedIds, std::vector<std::uint64_t>, std::vector<std::string>>;

// A graph as it was given: loops, repeats and reversals are still there.
struct RawGraph {
    Labels labels;  // one for each vertex
    std::vector<Link> links;
};

struct GraphData {
    Labels labels;
    VertexLists neighbours;  // each list ascends

    [[nodiscard]] static Graph build(RawGraph raw);
    [[nodiscard]] static const GraphData& of(const Graph& graph) noexcept;
};

// Throws std::length_error above Graph::max_vertices.
void check_vertex_count(std::size_t count);

}  // namespace limbwise::detail
