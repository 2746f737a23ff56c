// The only file that uses oneTBB. Three of its default behaviours would harm a library that runs inside other programs:
//
// - A loop belongs to the task group in which it was started, and returns unfinished if that group is cancelled. So
//   each of our loops has an isolated task_group_context.
// - A thread that waits for a loop runs any other task meanwhile, and a task of the host program might need a lock that
//   our caller holds. So the outermost loop is an isolated region: a thread that waits in it runs only that job's
//   tasks.
// - Workers start when they are first needed, and start each other. If the system refuses one, the loop hangs or the
//   process ends. So we first check with plain threads that enough can be created, and then start the workers at once.
#include "runtime/workers.hpp"

#if LIMBWISE_HAS_TBB
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdlib>
#include <future>
#include <memory>
#include <new>
#include <stdexcept>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace limbwise::detail {
namespace {

// Whether this thread is in a task of ours, and so in the arena and the isolated region of its job.
thread_local bool in_task = false;

// The largest number of threads for which workers have been started. They then live as long as the process.
std::atomic<unsigned> threads_started{1};

void run_loop(std::size_t count, const auto& body) {
    tbb::task_group_context context{tbb::task_group_context::isolated, tbb::task_group_context::fp_settings};
    const auto run_task = [&](std::size_t index) {
        const bool outer = std::exchange(in_task, true);
        body(index);
        in_task = outer;
    };
    tbb::parallel_for(std::size_t{0}, count, run_task, tbb::simple_partitioner{}, context);
}

void run_outermost_loop(unsigned threads, std::size_t count, const auto& body) {
    const auto run = [&] { tbb::this_task_arena::isolate([&] { run_loop(count, body); }); };
    const auto concurrency = static_cast<int>(threads);
    if (concurrency >= tbb::this_task_arena::max_concurrency()) return run();
    tbb::task_arena{concurrency}.execute(run);
}

// Limits `wanted` to what the host program allows. A larger arena would gain nothing, and can make oneTBB print a
// warning.
unsigned threads_allowed(unsigned wanted) {
    const std::size_t in_process = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
    const auto in_arena = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
    return static_cast<unsigned>(std::min({std::size_t{wanted}, in_process, in_arena}));
}

// Whether `count` more threads can exist at once, each with its own malloc arena and with spare memory as large as a
// worker's stack. One more allocation of that size stands for oneTBB's own tables.
bool can_start_threads(unsigned count) {
    const std::size_t stack = tbb::global_control::active_value(tbb::global_control::thread_stack_size);
    using Memory = std::unique_ptr<void, void (*)(void*)>;
    const auto spare = [stack] { return Memory{std::malloc(stack), std::free}; };
    try {
        // The promise is destroyed first, which releases the probe threads. The futures' destructors then wait for
        // them.
        std::vector<std::future<Memory>> probes;
        probes.reserve(count);
        std::promise<void> all_started;
        const std::shared_future<void> release = all_started.get_future();
        while (probes.size() < count) {
            probes.push_back(std::async(std::launch::async, [spare, release] {
                release.wait();
                return spare();
            }));
        }
        all_started.set_value();
        std::vector<Memory> held;
        held.reserve(count + 1);
        for (auto& probe : probes) held.push_back(probe.get());
        held.push_back(spare());
        return std::ranges::count(held, nullptr, &Memory::get) == 0;
    } catch (const std::system_error&) {
        return false;
    } catch (const std::bad_alloc&) {
        return false;
    }
}

// Runs tasks that wait for each other, so that each needs a thread of its own. The wait has a deadline: a worker that
// does not come in time is usually busy with the host's tasks, and so exists already.
void force_workers_to_start(unsigned threads) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point deadline = Clock::now() + std::chrono::milliseconds{20};
    std::atomic<unsigned> present{0};
    run_outermost_loop(threads, threads, [&](std::size_t /*index*/) {
        ++present;
        while (present < threads && Clock::now() < deadline) std::this_thread::yield();
    });
}

bool try_start_workers(unsigned threads) {
    unsigned started = threads_started;
    if (started >= threads) return true;
    if (!can_start_threads(threads - started)) return false;
    force_workers_to_start(threads);
    while (started < threads && !threads_started.compare_exchange_weak(started, threads)) continue;
    return true;
}

}  // namespace

unsigned available_cores() { return static_cast<unsigned>(tbb::info::default_concurrency()); }

bool try_run_on_workers(unsigned threads, std::size_t count, Task task, void* loop) try {
    const auto body = [=](std::size_t index) { task(loop, index); };
    if (in_task) {
        run_loop(count, body);
        return true;
    }
    const unsigned allowed = threads_allowed(threads);
    if (allowed <= 1 || !try_start_workers(allowed)) return false;
    run_outermost_loop(allowed, count, body);
    return true;
} catch (const std::runtime_error&) {
    // Tasks throw nothing, so this is oneTBB's report that the system refused it a thread after all.
    throw std::bad_alloc{};
}

}  // namespace limbwise::detail
#else
namespace limbwise::detail {

unsigned available_cores() { return 1; }

bool try_run_on_workers(unsigned /*threads*/, std::size_t /*count*/, Task /*task*/, void* /*loop*/) { return false; }

}  // namespace limbwise::detail
#endif
