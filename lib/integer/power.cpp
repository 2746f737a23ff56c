// Powers, by left-to-right binary exponentiation. Factors of two are removed from the base and restored by one shift.
#include "integer/access.hpp"

#include <cassert>
#include <cmath>

namespace limbwise::detail {
namespace {

// An upper bound on the bit length of odd^exponent. It is at most two bits too high for a result within
// BigInt::max_bits.
UInt128 power_bits(const BigInt& odd, std::uint64_t exponent) {
    if (odd == 1) return 1;
    if (exponent > BigInt::max_bits) return exponent;
    // The margin covers the dropped bits and every rounding, in any mode: together they are below 2^-48.
    constexpr double margin = 1 + 0x1p-44;
    return static_cast<UInt128>(binary_logarithm(odd) * static_cast<double>(exponent) * margin) + 1;
}

BigInt raise(const BigInt& base, std::uint64_t exponent) {
    assert(exponent >= 2);
    std::uint64_t bit = std::bit_floor(exponent) >> 1;
    for (BigInt power = base * base;; power = power * power) {
        if ((exponent & bit) != 0) power *= base;
        if (bit >>= 1; bit == 0) return power;
    }
}

}  // namespace

BigInt power(const BigInt& base, std::uint64_t exponent) {
    if (exponent == 0) return 1;
    if (exponent == 1 || base == 0) return base;
    const std::uint64_t twos = base.trailing_zeros();
    const bool nears_limit = UInt128{base.bit_length()} * exponent > BigInt::max_bits;
    // A few limbs of zeros are not worth two shifts.
    if (!nears_limit && twos * exponent <= 4 * limb_bits) return raise(base, exponent);

    const BigInt odd = base >> twos;
    if (nears_limit) check_bit_length(power_bits(abs(odd), exponent) + UInt128{twos} * exponent, "power");
    if (odd == 1 || odd == -1) return (exponent % 2 == 0 ? 1 : odd) << twos * exponent;
    return twos == 0 ? raise(odd, exponent) : raise(odd, exponent) << twos * exponent;
}

}  // namespace limbwise::detail
