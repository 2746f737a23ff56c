// Square roots of natural numbers, rounded down.
#pragma once

#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

[[nodiscard]] Limb sqrt_double_limb(UInt128 a) noexcept;

// `a` is not empty and has no leading zero. `root` has half as many limbs, rounded up.
void sqrt(Limbs root, ConstLimbs a, Scratch& scratch);

}  // namespace limbwise::detail
