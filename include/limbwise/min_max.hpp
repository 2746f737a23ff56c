/// \file
/// The smallest and the largest element of a range at once.
#pragma once

#include <limbwise/detail/api.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <ranges>
#include <span>

namespace limbwise {
namespace detail {

[[noreturn]] LIMBWISE_API void throw_empty_range();
[[nodiscard]] LIMBWISE_API std::ranges::minmax_result<std::int64_t> min_max_of_words(
    std::span<const std::int64_t> words) noexcept;

template <class Range, class Less, class Projection>
concept WordsInNaturalOrder = std::ranges::contiguous_range<Range> && std::ranges::sized_range<Range> &&
    std::same_as<std::ranges::range_value_t<Range>, std::int64_t> && std::same_as<Projection, std::identity> &&
    (std::same_as<Less, std::ranges::less> || std::same_as<Less, std::less<>> ||
     std::same_as<Less, std::less<std::int64_t>>);

// Finds the extremes of the next `count` elements, and advances `next` past them.
//
// A pair costs one comparison and joining two parts costs two. Halving alone would cut 6 into 3 + 3, at 8 comparisons;
// keeping the left part even leaves at most one element unpaired, and so reaches the lower bound ceil(3n/2) - 2.
template <class Iterator>
std::ranges::minmax_result<Iterator> find_extremes(Iterator& next, std::size_t count, auto& precedes) {
    if (count <= 2) {
        const Iterator first = next++;
        if (count == 1) return {first, first};
        const Iterator second = next++;
        if (precedes(second, first)) return {second, first};
        return {first, second};
    }
    const std::size_t left_count = (count + 2) / 4 * 2;
    const auto left = detail::find_extremes(next, left_count, precedes);
    const auto right = detail::find_extremes(next, count - left_count, precedes);
    return {precedes(right.min, left.min) ? right.min : left.min, precedes(right.max, left.max) ? left.max : right.max};
}

}  // namespace detail

/// The first smallest and the last largest value, as {min, max}, in at most ceil(3n/2) - 2 calls of `less`.
/// Contiguous std::int64_t in their natural order go through vector instructions instead.
/// Throws std::invalid_argument if the range is empty.
template <std::ranges::forward_range Range, class Less = std::ranges::less, class Projection = std::identity>
[[nodiscard]] auto min_max(Range&& range, Less less = {}, Projection projection = {})
    -> std::ranges::minmax_result<std::ranges::range_value_t<Range>> {
    const auto count = static_cast<std::size_t>(std::ranges::distance(range));
    if (count == 0) detail::throw_empty_range();
    if constexpr (detail::WordsInNaturalOrder<Range, Less, Projection>) {
        return detail::min_max_of_words({std::ranges::data(range), count});
    } else {
        using Value = std::ranges::range_value_t<Range>;
        const auto precedes = [&](const auto& a, const auto& b) -> bool {
            return std::invoke(less, std::invoke(projection, *a), std::invoke(projection, *b));
        };
        auto next = std::ranges::begin(range);
        const auto [min, max] = detail::find_extremes(next, count, precedes);
        Value smallest(*min);
        if (min == max) return {smallest, smallest};
        return {std::move(smallest), Value(*max)};
    }
}

}  // namespace limbwise
