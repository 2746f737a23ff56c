#include "runtime/threads.hpp"

#include <limbwise/runtime.hpp>

#include <algorithm>
#include <atomic>
#include <charconv>
#include <cstdlib>
#include <new>
#include <stdexcept>

#if LIMBWISE_HAS_TBB
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#endif

namespace limbwise::detail {
namespace {

std::atomic<unsigned>& wanted_threads() noexcept {
    static std::atomic<unsigned> wanted = [] {
        const char* const text = std::getenv(threads_variable);
        return parse_thread_count(text != nullptr ? text : "").value_or(0);
    }();
    return wanted;
}

}  // namespace

std::optional<unsigned> parse_thread_count(std::string_view text) noexcept {
    unsigned count = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, count);
    if (error != std::errc{} || stop != end) return std::nullopt;
    return count;
}

#if LIMBWISE_HAS_TBB
unsigned thread_count() noexcept {
    static const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
    const unsigned wanted = wanted_threads().load(std::memory_order_relaxed);
    return std::min(wanted != 0 ? wanted : cores, max_threads);
}
#else
unsigned thread_count() noexcept { return 1; }
#endif

void run_in_parallel(std::size_t count, void (*call)(const void* body, std::size_t index), const void* body) {
#if LIMBWISE_HAS_TBB
    if (count > 1 && thread_count() > 1) {
        const auto run = [&] {
            tbb::parallel_for(
                std::size_t{0}, count, [&](std::size_t index) { call(body, index); }, tbb::simple_partitioner{});
        };
        // An arena wider than the caller's own would gain nothing, and can make oneTBB print a warning.
        const auto threads = static_cast<int>(thread_count());
        try {
            return threads >= tbb::this_task_arena::max_concurrency() ? run() : tbb::task_arena{threads}.execute(run);
        } catch (const std::runtime_error& error) {
            // So oneTBB reports that there is no room for a thread's stack.
            if (std::string_view{error.what()}.starts_with("pthread_create")) throw std::bad_alloc{};
            throw;
        }
    }
#endif
    for (std::size_t index = 0; index < count; ++index) call(body, index);
}

}  // namespace limbwise::detail

void limbwise::set_threads(unsigned count) noexcept {
    detail::wanted_threads().store(count, std::memory_order_relaxed);
}
