// Intervals of indices, and ways to partition them.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>

namespace limbwise::detail {

// The indices from `first` up to, but not including, first + count.
struct Interval {
    std::size_t first;
    std::size_t count;
};

[[nodiscard]] constexpr std::size_t ceil_div(std::size_t total, std::size_t part) noexcept {
    assert(part != 0);
    return (total + part - 1) / part;
}

// Cuts `whole` into `parts` nearly equal intervals, at multiples of `unit` from its start, and returns number `index`.
// No part is empty if parts <= ceil(whole.count / unit).
[[nodiscard]] constexpr Interval nth_part(Interval whole, std::size_t unit, std::size_t index,
                                          std::size_t parts) noexcept {
    assert(unit != 0 && index < parts);
    if (parts == 1) return whole;
    const std::size_t units = ceil_div(whole.count, unit);
    const auto cut = [&](std::size_t i) {
        return std::min(whole.count, (units / parts * i + std::min(i, units % parts)) * unit);
    };
    return {whole.first + cut(index), cut(index + 1) - cut(index)};
}

// Cuts `whole` into tiles of `size` indices, of which the last may be shorter, and calls visit(tile, index) on each.
void for_each_tile(Interval whole, std::size_t size, auto&& visit) {
    assert(size != 0);
    for (std::size_t done = 0, index = 0; done < whole.count; done += size, ++index) {
        visit(Interval{whole.first + done, std::min(size, whole.count - done)}, index);
    }
}

}  // namespace limbwise::detail
