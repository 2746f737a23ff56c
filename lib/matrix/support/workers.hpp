// How matrix operations share their work among threads. A worker is one of the threads of an operation, numbered from
// 0. An operation with one worker stays on the calling thread.
#pragma once

#include "kernels/tuning.hpp"
#include "matrix/support/intervals.hpp"
#include "runtime/threads.hpp"

#include <limbwise/detail/matrix_view.hpp>

#include <atomic>
#include <cassert>

namespace limbwise::detail {

// The number of workers for a job of `shares` pieces, each long enough to be worth a thread.
[[nodiscard]] inline std::size_t workers_for(std::size_t shares) {
    return shares < 2 ? 1 : std::min<std::size_t>(shares, thread_count());
}

// The number of workers for one pass over `entries` words.
[[nodiscard]] inline std::size_t workers_for_pass(std::size_t entries) {
    const std::size_t share = tuning().word_matrix.thread_entries;
    return entries < 2 * share ? 1 : workers_for(entries / share);
}

// The number of workers for one pass over a matrix, if each takes whole rows.
[[nodiscard]] inline std::size_t workers_for_rows(Shape shape) {
    return shape.rows < 2 ? 1 : std::min(workers_for_pass(shape.rows * shape.cols), shape.rows);
}

// Calls run(task, worker) for every task below `tasks`. Two calls that run at once have different workers, so a worker
// can own a buffer.
void run_tasks(std::size_t tasks, std::size_t workers, auto&& run) {
    assert(workers != 0 || tasks == 0);
    if (workers == 1 || tasks == 1) {
        for (std::size_t task = 0; task < tasks; ++task) run(task, std::size_t{0});
        return;
    }
    std::atomic<std::size_t> next{0};
    parallel_for(std::min(workers, tasks), [&](std::size_t worker) {
        for (std::size_t task = next++; task < tasks; task = next++) run(task, worker);
    });
}

// Cuts [0, count) into one band of consecutive indices for each worker, and calls visit(first, end) on each.
void for_each_band(std::size_t count, std::size_t workers, auto&& visit) {
    const std::size_t bands = std::min(count, workers);
    run_tasks(bands, bands, [&](std::size_t task, std::size_t /*worker*/) {
        const Interval band = nth_part({0, count}, 1, task, bands);
        visit(band.first, band.first + band.count);
    });
}

// Calls visit(row) for each row of a matrix, on as many threads as its size is worth.
void parallel_for_rows(Shape shape, auto&& visit) {
    for_each_band(shape.rows, workers_for_rows(shape), [&](std::size_t first, std::size_t end) {
        for (std::size_t i = first; i < end; ++i) visit(i);
    });
}

}  // namespace limbwise::detail
