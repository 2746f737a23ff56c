// Division by one limb.
#pragma once

#include "kernels/reciprocal.hpp"
#include "natural/limbs.hpp"

#include <bit>

namespace limbwise::detail {

// A limb other than zero, prepared for any number of divisions.
class LimbDivisor {
public:
    constexpr explicit LimbDivisor(Limb divisor) noexcept
        : shift_{leading_zeros(divisor)}, reciprocal_{divisor << shift_} {}

    // quotient = a / divisor; gives the remainder. Equal sizes; `quotient` may be `a`.
    Limb div_rem(Limbs quotient, ConstLimbs a) const noexcept;

    [[nodiscard]] Limb rem(ConstLimbs a) const noexcept;

    // Brings down one limb of a dividend, and gives the quotient limb. The running remainder starts at 0, and is kept
    // scaled as the normalised divisor is.
    constexpr Limb step(Limb& scaled_remainder, Limb limb) const noexcept {
        const Limb spilled = limb >> 1 >> (limb_bits - 1 - shift_);
        const auto [quotient, remainder] = reciprocal_.divide(scaled_remainder | spilled, limb << shift_);
        scaled_remainder = remainder;
        return quotient;
    }
    [[nodiscard]] constexpr Limb scaled(Limb remainder) const noexcept { return remainder << shift_; }
    [[nodiscard]] constexpr Limb unscaled(Limb remainder) const noexcept { return remainder >> shift_; }

private:
    unsigned shift_;
    Reciprocal2By1 reciprocal_;
};

// Up to this many limbs, the CPU's own division is done before a reciprocal would have paid for itself.
inline constexpr std::size_t most_limbs_for_instruction = 8;

// The same for a divisor that is used once, and a dividend that is not empty.
[[gnu::always_inline]] inline Limb div_rem_by_limb(Limbs quotient, ConstLimbs a, Limb divisor) noexcept {
    if (a.size() > most_limbs_for_instruction) return LimbDivisor{divisor}.div_rem(quotient, a);
    std::size_t i = a.size();
    Limb remainder = 0;
    if (a.back() < divisor) {
        remainder = a[--i];
        quotient[i] = 0;
    }
    while (i-- > 0) {
        const DivisionStep<Limb> step = divide_2_by_1(remainder, a[i], divisor);
        quotient[i] = step.quotient;
        remainder = step.remainder;
    }
    return remainder;
}

[[nodiscard, gnu::always_inline]] inline Limb rem_by_limb(ConstLimbs a, Limb divisor) noexcept {
    if (a.size() > most_limbs_for_instruction) return LimbDivisor{divisor}.rem(a);
    std::size_t i = a.size();
    Limb remainder = a.back() < divisor ? a[--i] : 0;
    while (i-- > 0) remainder = divide_2_by_1(remainder, a[i], divisor).remainder;
    return remainder;
}

}  // namespace limbwise::detail
