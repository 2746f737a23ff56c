// The two halves of the Baillie-PSW test, for an odd n above 2.
#pragma once

#include <limbwise/bigint.hpp>

namespace limbwise::detail {

// Miller and Rabin's test, to base 2.
[[nodiscard]] bool is_strong_probable_prime(const BigInt& n);

// The strong Lucas test, with Selfridge's parameters.
[[nodiscard]] bool is_strong_lucas_probable_prime(const BigInt& n);

}  // namespace limbwise::detail
