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
        : shift_{static_cast<unsigned>(std::countl_zero(divisor))}, reciprocal_{divisor << shift_} {}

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

}  // namespace limbwise::detail
