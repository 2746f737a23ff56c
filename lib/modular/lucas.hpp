// Lucas sequences.
#pragma once

#include "modular/exponent.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// V(k) and V(k + 1) modulo m, in m.size() limbs each, where V(0) = 2, V(1) = p and V(i + 1) = p V(i) - V(i - 1). The
// modulus is odd, above 2 and above p, and has no leading zero; p is no longer.
void lucas_pair(Limbs v, Limbs next_v, ConstLimbs p, Exponent k, ConstLimbs m, Scratch& scratch);

}  // namespace limbwise::detail
