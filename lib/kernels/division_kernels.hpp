// Long division by a divisor of a few limbs, with each row unrolled.
#pragma once

#include <limbwise/detail/words.hpp>

#include <array>
#include <cstddef>

namespace limbwise::detail {

struct DivisionKernels {
    static constexpr std::size_t longest_divisor = 24;

    // Optional. Entry n - 2 is long_division() for a divisor of n limbs, or null if unrolling gains nothing at that
    // size.
    using Divide = void (*)(Limb* quotient, std::size_t count, Limb* a, const Limb* b, Limb reciprocal) noexcept;
    std::array<Divide, longest_divisor - 1> unrolled;

    // Optional. Entry n - 2 does a whole division, normalisation included, by n limbs without a leading zero. The
    // dividend has from n to `longest_dividend` limbs, and the quotient n - 1 fewer. `remainder` may be null. The
    // operands are read before anything is written.
    static constexpr std::size_t longest_dividend = 64;
    using DivideWhole = void (*)(Limb* quotient, Limb* remainder, const Limb* a, std::size_t a_size,
                                 const Limb* b) noexcept;
    std::array<DivideWhole, longest_divisor - 1> whole;
};

}  // namespace limbwise::detail
