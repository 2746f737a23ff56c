// The loops around the micro-kernel of a packed matrix product (Goto and van de Geijn, 2008), for any type of entry.
//
// The terms are those of BLIS. The micro-kernel updates one micro-tile of c, of tile_rows x tile_cols entries, which it
// holds in registers. It reads a micro-panel of a (tile_rows x depth) and one of b (depth x tile_cols). Packing copies
// entries into micro-panels, in the order in which the micro-kernel reads them. A block is as many micro-panels as
// should stay in one level of the cache.
//
//          c                   a                  b
//    +---+---+---+       +-----------+      +---+---+---+
//    |   |###|   |       |###########|      |   |###|   |
//    +---+---+---+  +=   +-----------+      |   |###|   |
//    |   |   |   |       |           |      |   |###|   |
//    +---+---+---+       +-----------+      +---+---+---+
//      micro-tile         micro-panel        micro-panel
//
//   for each block of rows, and of the depth        pack that block of a, for the last-level cache
//     for each block of columns, on any thread      pack that block of b, for the thread's second-level cache
//       for each micro-panel of a                   it stays in the nearest cache that holds it
//         for each micro-panel of b                 call the micro-kernel; c is walked along its rows
//
// The loops deal only in indices and bytes. A Product knows the operands and the format of a micro-panel:
//
//   pack_left(panel, rows, depth)       packs at most tile_rows rows of a into one micro-panel
//   pack_right(panels, depth, cols)     packs each tile_cols columns of b into a micro-panel, right_panel_bytes apart
//   multiply_tile(rows, depth, cols, left, right)
//                                       the micro-kernel: the terms of a micro-tile for that interval of the depth
//
// No interval is empty. The calls for one micro-tile come in order of depth and never at once, so the one with
// depth.first == 0 may assign and the others add. Calls for different tiles or panels may run on different threads.
#pragma once

#include "matrix/support/views.hpp"
#include "matrix/support/workers.hpp"
#include "runtime/scratch.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>

namespace limbwise::detail {

// The sizes that drive the loops. Every member is at least 1.
struct Blocking {
    std::size_t tile_rows;         // MR in BLIS
    std::size_t tile_cols;         // NR
    std::size_t depth;             // KC: the depth of every block but the last
    std::size_t left_panel_bytes;  // at that depth; multiples of Scratch::alignment keep every micro-panel aligned
    std::size_t right_panel_bytes;
    std::size_t left_block_bytes;  // a block is the micro-panels that fit in so many bytes, and at least one
    std::size_t right_block_bytes;
    std::size_t workers;  // 1: stay on the calling thread
};

template <class Product>
concept PackedProduct = requires(const Product& product, std::byte* out, const std::byte* in, Interval part) {
    product.pack_left(out, part, part);
    product.pack_right(out, part, part);
    product.multiply_tile(part, part, part, in, in);
};

// No side is 0. Takes from `scratch` one block of a, which the workers share, and one block of b for each worker.
template <PackedProduct Product>
void multiply_packed(const Product& product, Sides sides, const Blocking& blocking, Scratch& scratch) {
    assert(shortest_side(sides) != 0);
    assert(std::min({blocking.tile_rows, blocking.tile_cols, blocking.depth, blocking.left_panel_bytes,
                     blocking.right_panel_bytes, blocking.workers}) != 0);

    const std::size_t workers = blocking.workers;
    const auto count_blocks = [](std::size_t panels, std::size_t panel_bytes, std::size_t block_bytes) {
        return ceil_div(panels, std::max<std::size_t>(block_bytes / panel_bytes, 1));
    };
    const std::size_t row_panels = ceil_div(sides.rows, blocking.tile_rows);
    const std::size_t col_panels = ceil_div(sides.cols, blocking.tile_cols);
    const std::size_t row_blocks = count_blocks(row_panels, blocking.left_panel_bytes, blocking.left_block_bytes);
    const std::size_t min_col_blocks = count_blocks(col_panels, blocking.right_panel_bytes, blocking.right_block_bytes);
    // A task is one block of b times one band of rows of the block of a. The number of blocks of b is rounded up to a
    // multiple of the workers, to load them evenly. There are several bands only if b has fewer micro-panels than there
    // are workers, since each band packs its block of b again.
    const std::size_t col_blocks = std::min(col_panels, ceil_div(min_col_blocks, workers) * workers);
    const std::size_t bands = std::min(row_panels / row_blocks, ceil_div(workers, col_blocks));

    const std::size_t left_bytes = ceil_div(row_panels, row_blocks) * blocking.left_panel_bytes;
    const std::size_t right_bytes = ceil_div(col_panels, col_blocks) * blocking.right_panel_bytes;
    const Scratch::Frame frame{scratch};
    std::byte* const left = frame.take<std::byte>(left_bytes + workers * right_bytes).data();

    const auto multiply_block = [&](Interval rows, Interval depth) {
        assert(ceil_div(rows.count, blocking.tile_rows) * blocking.left_panel_bytes <= left_bytes);
        const auto left_panel = [&](Interval tile) {
            return left + (tile.first - rows.first) / blocking.tile_rows * blocking.left_panel_bytes;
        };
        // The workers pack the block of a together, and all finish before any of them reads it.
        run_tasks(workers, workers, [&](std::size_t task, std::size_t /*worker*/) {
            for_each_tile(
                nth_part(rows, blocking.tile_rows, task, workers), blocking.tile_rows,
                [&](Interval tile, std::size_t /*index*/) { product.pack_left(left_panel(tile), tile, depth); });
        });
        run_tasks(col_blocks * bands, workers, [&](std::size_t task, std::size_t worker) {
            const Interval cols = nth_part({0, sides.cols}, blocking.tile_cols, task / bands, col_blocks);
            const Interval band = nth_part(rows, blocking.tile_rows, task % bands, bands);
            assert(cols.count != 0 && band.count != 0 && worker < workers);
            assert(ceil_div(cols.count, blocking.tile_cols) * blocking.right_panel_bytes <= right_bytes);
            std::byte* const right = left + left_bytes + worker * right_bytes;
            product.pack_right(right, depth, cols);
            for_each_tile(band, blocking.tile_rows, [&](Interval tile_rows, std::size_t /*index*/) {
                const std::byte* const panel = left_panel(tile_rows);
                for_each_tile(cols, blocking.tile_cols, [&](Interval tile_cols, std::size_t index) {
                    product.multiply_tile(tile_rows, depth, tile_cols, panel,
                                          right + index * blocking.right_panel_bytes);
                });
            });
        });
    };
    for (std::size_t block = 0; block < row_blocks; ++block) {
        const Interval rows = nth_part({0, sides.rows}, blocking.tile_rows, block, row_blocks);
        for_each_tile({0, sides.depth}, blocking.depth,
                      [&](Interval depth, std::size_t /*index*/) { multiply_block(rows, depth); });
    }
}

}  // namespace limbwise::detail
