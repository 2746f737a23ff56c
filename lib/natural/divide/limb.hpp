// Division by one limb.
#pragma once

#include "kernels/reciprocal.hpp"
#include "natural/divide/chooser.hpp"
#include "natural/limbs.hpp"

#include <bit>

namespace limbwise::detail {

// A limb other than zero, with its reciprocal, for any number of divisions.
class LimbDivisor {
public:
    constexpr explicit LimbDivisor(Limb divisor) noexcept
        : shift_{leading_zeros(divisor)}, reciprocal_{divisor << shift_} {
        assert(divisor != 0);
    }

    // quotient = a / divisor; returns the remainder. Equal sizes; `quotient` may be `a`.
    Limb div_rem(Limbs quotient, ConstLimbs a) const noexcept;

    [[nodiscard]] Limb rem(ConstLimbs a) const noexcept;

    // One step of long division: brings down a limb of the dividend, and returns a limb of the quotient. The running
    // remainder starts at 0, and is kept scaled, that is, shifted left as far as the normalised divisor is.
    constexpr Limb step(Limb& scaled_remainder, Limb limb) const noexcept {
        assert(scaled_remainder < reciprocal_.d);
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

// Like LimbDivisor's div_rem() and rem(), for a divisor that is used once and a dividend that is not empty.
[[gnu::always_inline]] inline Limb div_rem_by_limb(Limbs quotient, ConstLimbs a, Limb divisor) noexcept {
    assert(!a.empty() && divisor != 0 && quotient.size() == a.size() && is_same_or_disjoint(quotient, a));
    if (a.size() > max_limbs_for_instruction) return LimbDivisor{divisor}.div_rem(quotient, a);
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
    assert(!a.empty() && divisor != 0);
    if (a.size() > max_limbs_for_instruction) return LimbDivisor{divisor}.rem(a);
    std::size_t i = a.size();
    Limb remainder = a.back() < divisor ? a[--i] : 0;
    while (i-- > 0) remainder = divide_2_by_1(remainder, a[i], divisor).remainder;
    return remainder;
}

}  // namespace limbwise::detail
