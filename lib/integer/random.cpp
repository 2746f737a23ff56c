// Uniform random integers.
#include "integer/access.hpp"

#include <limbwise/number_theory.hpp>

#include <stdexcept>

namespace limbwise::detail {

BigInt random_bits(LimbSource source, std::uint64_t bits) {
    check_bit_length(bits, "random number");
    return value_from(limbs_for_bits(bits), false, [&](Limbs limbs) {
        source.fill(limbs);
        if (bits % limb_bits != 0) limbs.back() &= (Limb{1} << bits % limb_bits) - 1;
    });
}

// Rejection sampling, which accepts more than half of the draws.
BigInt random_below(LimbSource source, const BigInt& bound) {
    if (bound <= 0) throw std::domain_error{"the bound of a random number must be positive"};
    const bool is_power_of_two = bound.trailing_zeros() + 1 == bound.bit_length();
    const std::uint64_t bits = bound.bit_length() - (is_power_of_two ? 1 : 0);
    while (true) {
        if (BigInt value = random_bits(source, bits); value < bound) return value;
    }
}

}  // namespace limbwise::detail
