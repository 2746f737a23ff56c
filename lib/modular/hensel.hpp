// Arithmetic modulo a power of B.
#pragma once

#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// 1 / a modulo B, for an odd a. The first guess is right to 5 bits, and each of Newton's steps doubles that.
[[nodiscard]] constexpr Limb hensel_inverse(Limb a) noexcept {
    Limb x = (3 * a) ^ 2;
    for (int step = 0; step < 4; ++step) x *= 2 - a * x;
    return x;
}

// out = -1 / a modulo B^out.size(), for an odd a of any size. `out` is not empty and does not overlap `a`.
void negated_hensel_inverse(Limbs out, ConstLimbs a, Scratch& scratch);

}  // namespace limbwise::detail
