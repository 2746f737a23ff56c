// Triangles by popcounts over the bit matrix.
//
// With L(v) the neighbours of v that are less than v, the triangle u > v > w is met once, as a member w of both L(u)
// and L(v) for a v in L(u). The matrix whose rows are the L(v) is never held whole, but one panel of 512 columns at a
// time:
//
//        first
//      .   |
//      # . |
//      # # [. ]          A row of the panel is one cache line. That of u stays in registers while those of its
//      # # [##] .        neighbours stream past, so the inner loop has one length, that of a list of neighbours.
//      # # [##] # .      The rows above `first` are empty, and are left out.
//
// To count the triangles at one vertex u, all its neighbours are used in place of L(u). Each edge v > w between two of
// them is then met once.

#include "graph/large_vector.hpp"
#include "graph/triangles.hpp"
#include "graph/vertex_batches.hpp"
#include "kernels/kernels.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

using Neighbours = std::span<const Vertex>;

Neighbours less_than(Neighbours ascending, std::size_t bound) noexcept {
    return {ascending.begin(), std::lower_bound(ascending.begin(), ascending.end(), bound)};
}

// The members of a sorted list that lie in the panel whose first column is `first`.
Neighbours within_panel(Neighbours ascending, std::size_t first) noexcept {
    assert(ascending.empty() || ascending.front() >= first);
    if (ascending.empty() || ascending.front() >= first + BitBlock::bits) return {};
    return less_than(ascending.first(std::min(ascending.size(), BitBlock::bits)), first + BitBlock::bits);
}

// The bit mask of a sorted list whose members all lie in one panel.
BitBlock bits_of(Neighbours inside) noexcept {
    assert(inside.empty() || inside.front() / BitBlock::bits == inside.back() / BitBlock::bits);
    // Members ascend, so a word is built in a register and never read back.
    BitBlock block{};
    std::uint64_t word = 0;
    std::size_t previous = 0;
    for (const Vertex member : inside) {
        const std::size_t index = member % BitBlock::bits / 64;
        word = (index == previous ? word : 0) | std::uint64_t{1} << member % 64;
        block.words[index] = word;
        previous = index;
    }
    return block;
}

// One panel, and the part of each L(v) that lies in it or beyond.
class Panel {
public:
    explicit Panel(const VertexLists& neighbours) : lower_(neighbours.size()), inside_(neighbours.size()) {
        resize_large(rows_, neighbours.size());
        for (std::size_t v = 0; v < lower_.size(); ++v) lower_[v] = less_than(neighbours[v], v);
    }

    // Loads the panel whose first column is `first`. The panels must be loaded in order, and none may be skipped.
    void move_to(std::size_t first, const VertexLists& neighbours) {
        assert(first % BitBlock::bits == 0 && first < rows_.size());
        VertexBatches rows{rows_.size() - first};
        run_workers(neighbours, [&] {
            rows.take_each([&](std::size_t row) {
                const std::size_t v = first + row;
                lower_[v] = lower_[v].subspan(inside_[v]);
                const Neighbours inside = within_panel(lower_[v], first);
                inside_[v] = inside.size();
                rows_[v] = bits_of(inside);
            });
        });
    }

    // The triangles u > v > w with w in the panel.
    [[nodiscard]] std::uint64_t triangles_below(std::size_t u) const noexcept {
        return inside_[u] == 0 ? 0 : count_common(rows_[u], lower_[u]);
    }

    // Counts the edges v > w with v among `rows` and w in `mask`. No row may be less than the panel's first column,
    // since those rows are out of date.
    [[nodiscard]] std::uint64_t count_common(const BitBlock& mask, Neighbours rows) const noexcept {
        return kernels().bits.count_common(mask, rows_.data(), rows.data(), rows.size());
    }

private:
    std::vector<Neighbours> lower_;
    std::vector<std::size_t> inside_;  // how many of each lie in the panel
    std::vector<BitBlock> rows_;
};

}  // namespace

std::uint64_t triangles_bitset(const VertexLists& neighbours) {
    Panel panel{neighbours};
    std::atomic<std::uint64_t> total{0};
    for (std::size_t first = 0; first < neighbours.size(); first += BitBlock::bits) {
        panel.move_to(first, neighbours);
        VertexBatches rows{neighbours.size() - first};
        run_workers(neighbours, [&] {
            std::uint64_t count = 0;
            rows.take_each([&](std::size_t row) { count += panel.triangles_below(first + row); });
            total += count;
        });
    }
    return total;
}

TriangleCounts per_vertex_bitset(const VertexLists& neighbours) {
    Panel panel{neighbours};
    TriangleCounts counts(neighbours.size());
    std::vector<std::size_t> passed(neighbours.size());  // neighbours in earlier panels
    for (std::size_t first = 0; first < neighbours.size(); first += BitBlock::bits) {
        panel.move_to(first, neighbours);
        VertexBatches vertices{neighbours.size()};
        run_workers(neighbours, [&] {
            vertices.take_each([&](std::size_t u) {
                const Neighbours rest = neighbours[u].subspan(passed[u]);
                const Neighbours inside = within_panel(rest, first);
                if (!inside.empty()) counts[u] += panel.count_common(bits_of(inside), rest);
                passed[u] += inside.size();
            });
        });
    }
    return counts;
}

}  // namespace limbwise::detail
