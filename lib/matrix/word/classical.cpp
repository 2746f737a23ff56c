#include "matrix/word/classical.hpp"

#include "matrix/support/loop_nest.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

// The Product of support/loop_nest.hpp for word matrices: the packing routines and the micro-kernel of one lane.
struct LaneProduct {
    WordView c;
    ConstWordView a;
    ConstWordView b;
    Update update;
    const LaneKernels& lane;
    const LaneFit& fit;
    std::size_t right_panel_bytes;

    void pack_left(std::byte* panel, Interval rows, Interval depth) const {
        lane.pack_left(panel, block_of(a, rows, depth), fit.offsets);
    }
    void pack_right(std::byte* panels, Interval depth, Interval cols) const {
        lane.pack_right(panels, right_panel_bytes, block_of(b, depth, cols), fit.offsets);
    }
    void multiply_tile(Interval rows, Interval depth, Interval cols, const std::byte* left,
                       const std::byte* right) const {
        lane.multiply_tile(
            {block_of(c, rows, cols), left, right, depth.count, fit.run, depth.first == 0 ? update : Update::add});
    }
};

std::size_t workers_for_cost(double femtoseconds, const WordMatrixTuning& table) {
    const double share = 1e6 * static_cast<double>(table.thread_nanoseconds);
    if (femtoseconds < 2 * share) return 1;
    return workers_for(static_cast<std::size_t>(std::min(femtoseconds / share, static_cast<double>(never))));
}

}  // namespace

void multiply_classical(WordView c, ConstWordView a, ConstWordView b, Update update, const KernelChoice& kernel,
                        Scratch& scratch) {
    assert(is_valid_product(c, a, b));
    assert(is_exact_for(kernel, a, b));
    const WordMatrixTuning& table = tuning().word_matrix;
    if (!kernel.packed) {
        return multiply_on_threads(c, a, b, workers_for_cost(kernel.cost, table),
                                   [&](const auto&... part) { kernel.direct(part..., update); });
    }

    const LaneKernels& lane = kernels().matrix[kernel.packed->lane];
    // The blocks have nearly equal depths, so that the last is not too shallow to be efficient. The workers wait for
    // each other after every block, so their number depends on the cost of one block.
    const std::size_t steps = ceil_div(a.cols(), lane.group);
    const std::size_t blocks = ceil_div(steps, table.block_steps);
    const std::size_t depth = ceil_div(steps, blocks) * lane.group;
    const Blocking blocking{.tile_rows = lane.tile_rows,
                            .tile_cols = lane.tile_cols,
                            .depth = depth,
                            .left_panel_bytes = lane.left_panel_bytes(depth),
                            .right_panel_bytes = lane.right_panel_bytes(depth),
                            .left_block_bytes = table.left_block_bytes,
                            .right_block_bytes = table.right_block_bytes,
                            .workers = workers_for_cost(kernel.cost / static_cast<double>(blocks), table)};
    multiply_packed(LaneProduct{c, a, b, update, lane, *kernel.packed, blocking.right_panel_bytes}, sides_of(a, b),
                    blocking, scratch);
}

}  // namespace limbwise::detail
