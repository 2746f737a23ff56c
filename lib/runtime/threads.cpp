#include "runtime/threads.hpp"

#include "runtime/cpu_quota.hpp"
#include "runtime/workers.hpp"

#include <limbwise/runtime.hpp>

#include <algorithm>
#include <atomic>
#include <charconv>
#include <cstdlib>
#include <exception>
#include <new>

namespace limbwise::detail {
namespace {

std::atomic<unsigned>& wanted_threads() noexcept {
    static std::atomic<unsigned> wanted = [] {
        const char* const text = std::getenv(threads_variable);
        return parse_thread_count(text != nullptr ? text : "").value_or(0);
    }();
    return wanted;
}

// More threads than the CPU quota would use it up early in each period, and then all be throttled.
unsigned default_threads() noexcept try {
    static const unsigned count = std::min(available_cores(), cpu_quota().value_or(max_threads));
    return count;
} catch (const std::bad_alloc&) {
    return 1;
}

// The state that the tasks of one loop share. The tasks catch their own exceptions, because oneTBB would have to
// allocate to pass one on.
//
// The release and acquire operations on the two counters make the caller's earlier writes visible to the tasks, and the
// tasks' writes visible to the caller. oneTBB orders these accesses too, but in code that ThreadSanitizer cannot see.
class SharedLoop {
public:
    SharedLoop(std::size_t count, LoopBody call, const void* body) noexcept : call_{call}, body_{body} {
        count_.store(count, std::memory_order_release);
    }

    static void run_task(void* erased, std::size_t index) noexcept {
        SharedLoop& loop = *static_cast<SharedLoop*>(erased);
        if (index >= loop.count_.load(std::memory_order_acquire)) return;
        try {
            loop.call_(loop.body_, index);
        } catch (...) {
            if (loop.count_.exchange(0, std::memory_order_relaxed) != 0) loop.error_ = std::current_exception();
        }
        loop.ended_.fetch_add(1, std::memory_order_release);
    }

    void rethrow_any_error() const {
        if (ended_.load(std::memory_order_acquire) != 0 && error_) std::rethrow_exception(error_);
    }

private:
    LoopBody call_;
    const void* body_;
    std::exception_ptr error_;
    std::atomic<std::size_t> count_;  // 0 once a task has thrown, so that no more start
    std::atomic<std::size_t> ended_{0};
};

}  // namespace

std::optional<unsigned> parse_thread_count(std::string_view text) noexcept {
    unsigned count = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, count);
    if (error != std::errc{} || stop != end) return std::nullopt;
    return count;
}

unsigned thread_count() noexcept {
    if (LIMBWISE_HAS_TBB == 0) return 1;
    const unsigned wanted = wanted_threads().load(std::memory_order_relaxed);
    return std::min(wanted != 0 ? wanted : default_threads(), max_threads);
}

void run_in_parallel(std::size_t count, LoopBody call, const void* body) {
    if (const unsigned threads = count > 1 ? thread_count() : 1; threads > 1) {
        SharedLoop loop{count, call, body};
        if (try_run_on_workers(threads, count, SharedLoop::run_task, &loop)) return loop.rethrow_any_error();
    }
    for (std::size_t index = 0; index < count; ++index) call(body, index);
}

}  // namespace limbwise::detail

void limbwise::set_threads(unsigned count) noexcept {
    detail::wanted_threads().store(count, std::memory_order_relaxed);
}
