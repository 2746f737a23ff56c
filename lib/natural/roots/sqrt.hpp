// Square roots of natural numbers, rounded down.
#pragma once

#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

[[nodiscard]] Limb sqrt_double_limb(UInt128 a) noexcept;

// `a` has three limbs or more, and no leading zero. `root` has half as many, rounded up, and `remainder` one limb
// more than `root`. Neither overlaps `a`.
void sqrt(Limbs root, ConstLimbs a, Scratch& scratch);
void sqrt_rem(Limbs root, Limbs remainder, ConstLimbs a, Scratch& scratch);

}  // namespace limbwise::detail
