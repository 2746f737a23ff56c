// The Baillie-PSW test of primality, for an odd n above 2 without leading zeros. Every prime passes each of these
// tests. No composite is known to pass both halves, and none below 2^64 does.
#pragma once

#include "natural/limbs.hpp"

namespace limbwise::detail {

// Miller and Rabin's test, to base 2.
[[nodiscard]] bool is_strong_probable_prime(ConstLimbs n);

// The strong Lucas test, with Selfridge's parameters.
[[nodiscard]] bool is_strong_lucas_probable_prime(ConstLimbs n);

// Both, in one context. It costs about as much as three powers modulo n, or one for most composites.
[[nodiscard]] bool passes_baillie_psw(ConstLimbs n);

}  // namespace limbwise::detail
