// Whether a product that was computed modulo 2^64 is the true one.
#pragma once

#include "matrix/word/ranges.hpp"

namespace limbwise::detail {

// Whether depth |a| |b| < 2^63.
[[nodiscard]] constexpr bool product_surely_fits(std::size_t depth, const OperandRanges& ranges) noexcept {
    const UInt128 term = UInt128{magnitude_of(ranges.left)} * magnitude_of(ranges.right);
    return high_limb(term) == 0 && UInt128{low_limb(term)} * depth <= static_cast<Word>(full_range.max);
}

// Given c = a b modulo 2^64, throws std::overflow_error, naming an entry, unless c = a b. No side is 0.
void require_no_overflow(MatrixView<const std::int64_t> c, MatrixView<const std::int64_t> a,
                         MatrixView<const std::int64_t> b);

}  // namespace limbwise::detail
