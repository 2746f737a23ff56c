// One step of a long division, by multiplying with a precomputed reciprocal: Moller and Granlund, "Improved division by
// invariant integers" (2011). A divisor here is normalised: its top bit is set.
#pragma once

#include "kernels/double_limb.hpp"

namespace limbwise::detail {

// Divides two limbs by one.
struct Reciprocal2By1 {
    Limb d;
    Limb v;  // floor((B^2 - 1) / d) - B

    constexpr explicit Reciprocal2By1(Limb divisor) noexcept
        : d{divisor},
          v{std::is_constant_evaluated() ? low_limb(join_limbs(~divisor, ~Limb{0}) / divisor)
                                         : divide_2_by_1(~divisor, ~Limb{0}, divisor).quotient} {}

    // (u1 B + u0) / d, for u1 < d.
    [[nodiscard]] constexpr DivisionStep<Limb> divide(Limb u1, Limb u0) const noexcept {
        const UInt128 product = UInt128{v} * u1;
        const Limb fraction = low_limb(product) + u0;
        Limb q = high_limb(product) + (u1 + 1) + Limb{fraction < u0};
        Limb r = u0 - q * d;
        const Limb too_large = Limb{0} - Limb{r > fraction};
        q += too_large;
        r += too_large & d;
        if (r >= d) [[unlikely]] {
            return {q + 1, r - d};
        }
        return {q, r};
    }
};

// Divides three limbs by two.
struct Reciprocal3By2 {
    Limb d1;
    Limb d0;
    Limb v;  // floor((B^3 - 1) / d) - B

    // Starts from the reciprocal of d1, and lowers it until (B + v) d stays below B^3.
    [[nodiscard]] static constexpr Reciprocal3By2 of(Limb d1, Limb d0) noexcept {
        Limb v = Reciprocal2By1{d1}.v;
        Limb p = d1 * v + d0;
        const Limb once = Limb{0} - Limb{p < d0};
        const Limb twice = once & (Limb{0} - Limb{p >= d1});
        v += once + twice;
        p -= (once & d1) + (twice & d1);
        const UInt128 t = UInt128{v} * d0;
        p += high_limb(t);
        const Limb carried = Limb{p < high_limb(t)};
        return {d1, d0, v - carried - (carried & Limb{join_limbs(p, low_limb(t)) >= join_limbs(d1, d0)})};
    }

    // (top B + u0) / d, for top < d.
    [[nodiscard]] constexpr DivisionStep<UInt128> divide(UInt128 top, Limb u0) const noexcept {
        const UInt128 d = join_limbs(d1, d0);
        const UInt128 estimate = UInt128{v} * high_limb(top) + top;
        Limb q = high_limb(estimate);
        UInt128 r = join_limbs(low_limb(top) - q * d1, u0) - d - UInt128{q} * d0;
        const Limb too_large = Limb{0} - Limb{high_limb(r) >= low_limb(estimate)};
        q += 1 + too_large;
        r += join_limbs(too_large & d1, too_large & d0);
        if (r >= d) [[unlikely]] {
            return {q + 1, r - d};
        }
        return {q, r};
    }
};

}  // namespace limbwise::detail
