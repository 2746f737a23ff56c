// The library's only use of threads. Without oneTBB everything here runs serially.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <string_view>

namespace limbwise::detail {

inline constexpr const char* threads_variable = "LIMBWISE_THREADS";
inline constexpr unsigned max_threads = 1024;

// Parses a value of LIMBWISE_THREADS. Returns nothing unless it is a decimal number that fits.
[[nodiscard]] std::optional<unsigned> parse_thread_count(std::string_view text) noexcept;

// How many threads a large job may use: at least 1. Calling this starts no thread.
[[nodiscard]] unsigned thread_count() noexcept;

// parallel_for() with the type of its body erased.
using LoopBody = void (*)(const void* body, std::size_t index);
void run_in_parallel(std::size_t count, LoopBody call, const void* body);

// Calls body(0) ... body(count - 1), each as a task of its own, and returns when all have ended. If any throws, one of
// the exceptions reaches the caller. Calls may nest, and may all run on this thread. A Scratch must not be shared
// between tasks.
template <std::invocable<std::size_t> Body>
void parallel_for(std::size_t count, const Body& body) {
    run_in_parallel(
        count, [](const void* erased, std::size_t index) { (*static_cast<const Body*>(erased))(index); }, &body);
}

// As parallel_for() if the job is `large`, and otherwise a plain loop that starts no thread.
template <std::invocable<std::size_t> Body>
void parallel_for_if(bool large, std::size_t count, const Body& body) {
    if (large) return parallel_for(count, body);
    for (std::size_t index = 0; index < count; ++index) body(index);
}

}  // namespace limbwise::detail
