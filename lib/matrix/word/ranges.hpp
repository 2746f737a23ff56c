// Bounds on the entries of word matrices. They decide which kernels are exact, and whether a product can overflow.
#pragma once

#include "kernels/kernels.hpp"
#include "matrix/support/views.hpp"

#include <limbwise/detail/matrix_options.hpp>

#include <limits>

namespace limbwise::detail {

inline constexpr EntryRange full_range{std::numeric_limits<std::int64_t>::min(),
                                       std::numeric_limits<std::int64_t>::max()};

// max - min, which may be too large for a signed word.
[[nodiscard]] constexpr Word spread_of(EntryRange range) noexcept {
    assert(range.min <= range.max);
    return static_cast<Word>(range.max) - static_cast<Word>(range.min);
}

// The largest absolute value.
[[nodiscard]] constexpr Word magnitude_of(EntryRange range) noexcept {
    return std::max(range.min < 0 ? -static_cast<Word>(range.min) : 0,
                    range.max > 0 ? static_cast<Word>(range.max) : 0);
}

// Whether every entry, read as signed, lies in the range. It reads them all, and is meant for assertions.
[[nodiscard]] inline bool lies_within(const ConstWordView& entries, EntryRange range) noexcept {
    const auto [min, max] = kernels().matrix.range(entries);
    return range.min <= min && max <= range.max;
}

// Bounds on the entries of a and of b, in a product a b.
struct OperandRanges {
    EntryRange left;
    EntryRange right;
};

// Whether depth max|a| max|b| < 2^63, so that every entry of the product fits a signed word.
[[nodiscard]] constexpr bool product_surely_fits(std::size_t depth, const OperandRanges& ranges) noexcept {
    const UInt128 term = UInt128{magnitude_of(ranges.left)} * magnitude_of(ranges.right);
    return high_limb(term) == 0 && UInt128{low_limb(term)} * depth <= static_cast<Word>(full_range.max);
}

// Returns the exact ranges if overflow is an error. With Overflow::wrap they serve only to choose a kernel, so the scan
// returns full ranges at once if the first few entries already need 64-bit lanes. Neither operand is empty.
[[nodiscard]] OperandRanges scan_operands(ConstWordView a, ConstWordView b, Overflow overflow);

}  // namespace limbwise::detail
