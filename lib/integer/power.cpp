// Powers, by squaring from the exponent's top bit down. Factors of two are set aside and return as one shift.
#include "integer/access.hpp"
#include "natural/mul.hpp"

#include <cmath>

namespace limbwise::detail {
namespace {

// At least the bit length of odd^exponent, and at most two bits more for any result within BigInt::max_bits.
UInt128 power_bits(const BigInt& odd, std::uint64_t exponent) {
    if (odd == 1) return 1;
    if (exponent > BigInt::max_bits) return exponent;
    // The margin covers the dropped bits and every rounding, in any mode: together they are below 2^-48.
    constexpr std::uint64_t kept_bits = 53;
    constexpr double margin = 1 + 0x1p-44;
    const std::uint64_t dropped = odd.bit_length() - std::min(odd.bit_length(), kept_bits);
    const auto top = static_cast<double>(static_cast<std::uint64_t>(odd >> dropped));
    const double top_bits = std::log2(top) * static_cast<double>(exponent) * margin;
    return UInt128{dropped} * exponent + static_cast<std::uint64_t>(top_bits) + 1;
}

// base^exponent for exponent >= 1. It swings between two buffers, each a limb longer than the result, and ends in one.
ConstLimbs raise(Limbs buffer, Limbs other, ConstLimbs base, std::uint64_t exponent, Scratch& scratch) {
    ConstLimbs result = base;
    const auto multiply_by = [&](ConstLimbs factor) {
        const Limbs product = buffer.first(result.size() + factor.size());
        mul(product, result, factor, scratch);
        result = trimmed(product);
        std::swap(buffer, other);
    };
    for (std::uint64_t bit = std::bit_floor(exponent) >> 1; bit != 0; bit >>= 1) {
        multiply_by(result);
        if ((exponent & bit) != 0) multiply_by(base);
    }
    return result;
}

}  // namespace

BigInt power(const BigInt& base, std::uint64_t exponent) {
    if (exponent == 0) return 1;
    if (exponent == 1 || base == 0) return base;

    const std::uint64_t twos = base.trailing_zeros();
    const BigInt odd = abs(base >> twos);
    const UInt128 odd_bits = power_bits(odd, exponent);
    check_bit_length(odd_bits + UInt128{twos} * exponent, "power");

    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const std::size_t room = limbs_for_bits(low_limb(odd_bits)) + 1;
    const auto [buffer, other] = split(frame.take(2 * room), room);
    BigInt result;
    assign_limbs(result, raise(buffer, other, odd.limbs(), exponent, scratch), is_negative(base) && exponent % 2 != 0);
    if (twos != 0) result <<= twos * exponent;
    return result;
}

}  // namespace limbwise::detail
