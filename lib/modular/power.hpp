// Modular powers. `out` overlaps no operand, and the base is no longer than `out`.
#pragma once

#include "modular/exponent.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// out = base^exponent modulo m, in m.size() limbs, for base < m. The modulus is above 1 and has no leading zero. An
// even one costs a division for each product.
void pow_mod(Limbs out, ConstLimbs base, Exponent exponent, ConstLimbs m, Scratch& scratch);

// The same modulo B^out.size().
void pow_truncated(Limbs out, ConstLimbs base, Exponent exponent, Scratch& scratch);

}  // namespace limbwise::detail
