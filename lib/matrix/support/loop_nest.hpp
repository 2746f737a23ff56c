// The loops of a packed matrix product (Goto and van de Geijn, 2008), for any entries and any micro-kernel.
//
//   for each block of rows, and of the depth        pack that part of a: a block for the last-level cache
//     for each block of columns, on any thread      pack that part of b: a block for the thread's second-level cache
//       for each panel of a                         it stays close while
//         for each panel of b                       b streams past it, and c is walked along its rows
//
// The nest deals only in indices and bytes. A Product knows the operands, and what a panel looks like:
//
//   pack_left(panel, rows, depth)              at most tile_rows rows of a, into one panel
//   pack_right(panels, depth, cols)            each tile_cols columns of b into one panel, right_panel_bytes apart
//   multiply_tile(rows, depth, cols, left, right)
//                                              that part of the sum for a tile of c, from two panels
//
// No interval is empty. A tile's parts come in order and never at once, so the one with depth.first == 0 may assign and
// the others add. Different tiles and panels may be worked on at once, by different threads.
#pragma once

#include "runtime/scratch.hpp"
#include "runtime/threads.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>

namespace limbwise::detail {

struct Interval {
    std::size_t first;
    std::size_t count;
};

// Of a product: a is rows x depth, and b is depth x cols.
struct Sides {
    std::size_t rows;
    std::size_t depth;
    std::size_t cols;
};

// Every member is at least 1.
struct Blocking {
    std::size_t tile_rows;
    std::size_t tile_cols;
    std::size_t depth;             // of every block but the last
    std::size_t left_panel_bytes;  // at that depth; multiples of Scratch::alignment keep every panel aligned
    std::size_t right_panel_bytes;
    std::size_t left_block_bytes;  // a block is the panels that fit, and at least one
    std::size_t right_block_bytes;
    std::size_t workers;  // 1: stay on the calling thread
};

template <class Product>
concept PackedProduct = requires(const Product& product, std::byte* out, const std::byte* in, Interval part) {
    product.pack_left(out, part, part);
    product.pack_right(out, part, part);
    product.multiply_tile(part, part, part, in, in);
};

[[nodiscard]] constexpr std::size_t ceil_div(std::size_t total, std::size_t part) noexcept {
    return (total + part - 1) / part;
}

// Part `index` of `parts` nearly equal ones, cut at multiples of `unit`. None is empty if there are `parts` units.
[[nodiscard]] constexpr Interval nth_part(Interval whole, std::size_t unit, std::size_t index,
                                          std::size_t parts) noexcept {
    if (parts == 1) return whole;
    const std::size_t units = ceil_div(whole.count, unit);
    const auto cut = [&](std::size_t i) {
        return std::min(whole.count, (units / parts * i + std::min(i, units % parts)) * unit);
    };
    return {whole.first + cut(index), cut(index + 1) - cut(index)};
}

// Calls run(task, worker) for every task. No two calls at once have the same worker.
void run_tasks(std::size_t tasks, std::size_t workers, auto&& run) {
    if (workers == 1 || tasks == 1) {
        for (std::size_t task = 0; task < tasks; ++task) run(task, std::size_t{0});
        return;
    }
    std::atomic<std::size_t> next{0};
    parallel_for(std::min(workers, tasks), [&](std::size_t worker) {
        for (std::size_t task = next++; task < tasks; task = next++) run(task, worker);
    });
}

// Calls visit(first, end) for bands of [0, count).
void for_each_band(std::size_t count, std::size_t workers, auto&& visit) {
    const std::size_t bands = std::min(count, workers);
    run_tasks(bands, bands, [&](std::size_t task, std::size_t /*worker*/) {
        const Interval band = nth_part({0, count}, 1, task, bands);
        visit(band.first, band.first + band.count);
    });
}

// Calls visit(tile, index) for each `size` indices of `whole`.
void for_each_tile(Interval whole, std::size_t size, auto&& visit) {
    for (std::size_t done = 0, index = 0; done < whole.count; done += size, ++index) {
        visit(Interval{whole.first + done, std::min(size, whole.count - done)}, index);
    }
}

// No side is 0. Takes one left block, and one right block for each worker, from `scratch`.
template <PackedProduct Product>
void multiply_packed(const Product& product, Sides sides, const Blocking& blocking, Scratch& scratch) {
    const std::size_t workers = blocking.workers;
    const auto blocks_of = [](std::size_t panels, std::size_t panel_bytes, std::size_t block_bytes) {
        return ceil_div(panels, std::max<std::size_t>(block_bytes / panel_bytes, 1));
    };
    const std::size_t row_panels = ceil_div(sides.rows, blocking.tile_rows);
    const std::size_t col_panels = ceil_div(sides.cols, blocking.tile_cols);
    const std::size_t row_blocks = blocks_of(row_panels, blocking.left_panel_bytes, blocking.left_block_bytes);
    const std::size_t least_col_blocks = blocks_of(col_panels, blocking.right_panel_bytes, blocking.right_block_bytes);
    // Workers share out the columns, and the rows too if there are not enough of those.
    const std::size_t col_blocks = std::min(col_panels, ceil_div(least_col_blocks, workers) * workers);
    const std::size_t bands = std::min(row_panels / row_blocks, ceil_div(workers, col_blocks));

    const std::size_t left_bytes = ceil_div(row_panels, row_blocks) * blocking.left_panel_bytes;
    const std::size_t right_bytes = ceil_div(col_panels, col_blocks) * blocking.right_panel_bytes;
    const Scratch::Frame frame{scratch};
    std::byte* const left = frame.take<std::byte>(left_bytes + workers * right_bytes).data();

    const auto multiply_block = [&](Interval rows, Interval depth) {
        const auto left_panel = [&](Interval tile) {
            return left + (tile.first - rows.first) / blocking.tile_rows * blocking.left_panel_bytes;
        };
        run_tasks(workers, workers, [&](std::size_t task, std::size_t /*worker*/) {
            for_each_tile(
                nth_part(rows, blocking.tile_rows, task, workers), blocking.tile_rows,
                [&](Interval tile, std::size_t /*index*/) { product.pack_left(left_panel(tile), tile, depth); });
        });
        run_tasks(col_blocks * bands, workers, [&](std::size_t task, std::size_t worker) {
            const Interval cols = nth_part({0, sides.cols}, blocking.tile_cols, task / bands, col_blocks);
            const Interval band = nth_part(rows, blocking.tile_rows, task % bands, bands);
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
