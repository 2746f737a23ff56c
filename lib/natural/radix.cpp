#include "natural/radix.hpp"

#include <utility>

namespace limbwise::detail {
namespace {

// log2(x) 2^32, rounded down and at worst one too small. Squaring doubles a logarithm, and so brings up its next bit.
constexpr std::uint64_t scaled_log2(Limb x) noexcept {
    const auto zeros = static_cast<unsigned>(std::countl_zero(x));
    std::uint64_t log = limb_bits - 1 - zeros;
    Limb mantissa = x << zeros;
    for (int bit = 0; bit < 32; ++bit) {
        const UInt128 square = UInt128{mantissa} * mantissa;
        const Limb reaches_two = high_limb(square) >> (limb_bits - 1);
        log = 2 * log + reaches_two;
        mantissa = low_limb(square >> (limb_bits - 1 + reaches_two));
    }
    return log;
}

constexpr Radix make_radix(unsigned base) noexcept {
    unsigned digits = 1;
    Limb power = base;
    for (; power <= ~Limb{0} / base; power *= base) ++digits;
    const std::uint64_t digit_bits = scaled_log2(base) + (std::has_single_bit(base) ? 0 : 2);
    return {base, digits, power, LimbDivisor{power}, digit_bits, low_limb((UInt128{1} << 80) / scaled_log2(power)) + 1};
}

constexpr auto radices = []<unsigned... Index>(std::integer_sequence<unsigned, Index...>) {
    return std::array{make_radix(Index + 2)...};
}
(std::make_integer_sequence<unsigned, max_base - 1>{});

}  // namespace

const Radix& radix_of(unsigned base) noexcept {
    assert(base >= 2 && base <= max_base);
    return radices[base - 2];
}

}  // namespace limbwise::detail
