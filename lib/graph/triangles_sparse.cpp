// Triangles in a sparse graph, by ordering its vertices (Chiba and Nishizeki).
//
// Each edge points to its end of greater degree. A triangle is then u -> v -> w with u -> w in exactly one way: mark
// the targets of u, and look for marks among the targets of each of them. A vertex with k targets has k neighbours of
// degree k or more, so k <= sqrt(2m), which bounds the work by O(m^1.5); a hub, however large, has few targets.

#include "graph/large_vector.hpp"
#include "graph/triangles.hpp"
#include "graph/vertex_batches.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

VertexLists orient_by_degree(const VertexLists& neighbours) {
    // Degrees are capped at 16 bits so that their table stays in cache. The count is correct for any order of the
    // vertices, and the bound on the work still holds below 2^31 edges.
    constexpr std::size_t greatest_degree = 0xffff;
    std::vector<std::uint16_t> degrees(neighbours.size());
    for (std::size_t v = 0; v < degrees.size(); ++v) {
        degrees[v] = static_cast<std::uint16_t>(std::min(neighbours[v].size(), greatest_degree));
    }
    const auto rank = [&](std::size_t v) { return std::uint64_t{degrees[v]} << 32 | v; };

    VertexLists targets;
    resize_large(targets.starts, neighbours.size() + 1);
    resize_large(targets.members, neighbours.members.size() / 2 + 1);  // The loop stores before it tests.
    std::size_t kept = 0;
    for (std::size_t u = 0; u < neighbours.size(); ++u) {
        const std::uint64_t own_rank = rank(u);
        for (const Vertex v : neighbours[u]) {
            targets.members[kept] = v;
            kept += rank(v) > own_rank;
        }
        targets.starts[u + 1] = kept;
    }
    assert(2 * kept == neighbours.members.size());  // Each edge was listed at both ends, and is kept at one.
    targets.members.pop_back();
    return targets;
}

// Calls visit(v) for each target v of u. The targets' own lists are scattered in memory, so they are prefetched.
void for_each_target(const VertexLists& targets, std::size_t u, auto visit) {
    constexpr std::size_t ahead = 8;
    const std::size_t last = targets.members.size() - 1;
    for (std::size_t edge = targets.starts[u]; edge < targets.starts[u + 1]; ++edge) {
        __builtin_prefetch(&targets.starts[targets.members[std::min(edge + 2 * ahead, last)]]);
        __builtin_prefetch(targets[targets.members[std::min(edge + ahead, last)]].data());
        visit(targets.members[edge]);
    }
}

}  // namespace

std::uint64_t triangles_sparse(const VertexLists& neighbours) {
    const VertexLists targets = orient_by_degree(neighbours);
    VertexBatches vertices{targets.size()};
    std::atomic<std::uint64_t> total{0};
    run_workers(neighbours, [&] {
        std::vector<std::uint8_t> marks(targets.size());
        std::uint64_t count = 0;
        vertices.take_each([&](std::size_t u) {
            for (const Vertex w : targets[u]) marks[w] = 1;
            for_each_target(targets, u, [&](Vertex v) {
                for (const Vertex w : targets[v]) count += marks[w];
            });
            for (const Vertex w : targets[u]) marks[w] = 0;
        });
        total += count;
    });
    return total;
}

TriangleCounts per_vertex_sparse(const VertexLists& neighbours) {
    const VertexLists targets = orient_by_degree(neighbours);
    std::vector<std::atomic<std::uint64_t>> counts(targets.size());
    VertexBatches vertices{targets.size()};
    run_workers(neighbours, [&] {
        // marks[w] is 0 unless w is a target of u, and otherwise 1 plus the triangles found on the edge u -> w. Those
        // are fewer than the vertices, so 32 bits suffice. The shared counts are thus updated once for each edge, not
        // for each triangle.
        std::vector<std::uint32_t> marks(targets.size());
        vertices.take_each([&](std::size_t u) {
            for (const Vertex w : targets[u]) marks[w] = 1;
            std::uint64_t at_u = 0;
            for_each_target(targets, u, [&](Vertex v) {
                std::uint32_t found = 0;
                for (const Vertex w : targets[v]) {
                    const bool marked = marks[w] != 0;
                    marks[w] += marked;
                    found += marked;
                }
                marks[v] += found;
                at_u += found;
            });
            for (const Vertex w : targets[u]) {
                if (marks[w] > 1) counts[w] += marks[w] - 1;
                marks[w] = 0;
            }
            counts[u] += at_u;
        });
    });
    return {counts.begin(), counts.end()};
}

}  // namespace limbwise::detail
