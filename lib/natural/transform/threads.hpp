// How the transform shares its work among threads.
#pragma once

#include "kernels/tuning.hpp"
#include "runtime/threads.hpp"

#include <algorithm>

namespace limbwise::detail {

[[nodiscard]] inline bool ntt_uses_threads(std::size_t values) noexcept {
    return values > tuning().product.threads && thread_count() > 1;
}

// Calls body(start, count) on ranges that cover [0, n), and start at multiples of 64.
template <std::invocable<std::size_t, std::size_t> Body>
void for_each_range(std::size_t n, const Body& body) {
    if (!ntt_uses_threads(n)) return body(0, n);
    const std::size_t range = (n / (4 * std::size_t{thread_count()}) / 64 + 1) * 64;
    parallel_for((n + range - 1) / range, [&](std::size_t i) { body(i * range, std::min(range, n - i * range)); });
}

}  // namespace limbwise::detail
