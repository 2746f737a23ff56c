// Conversions between BigInt and floating-point numbers or bytes, and its hash.
#include "integer/access.hpp"

#include <cassert>
#include <cmath>
#include <cstring>
#include <stdexcept>

namespace limbwise {
namespace detail {
namespace {

// The 128 bits of `a` from bit `start` up.
UInt128 bits_from(ConstLimbs a, std::uint64_t start) noexcept {
    assert(start / limb_bits < a.size());
    std::array<Limb, 3> window{};
    const ConstLimbs rest = a.subspan(start / limb_bits);
    std::copy_n(rest.begin(), std::min(rest.size(), window.size()), window.begin());
    const unsigned shift = start % limb_bits;
    return join_limbs(low_limb(join_limbs(window[2], window[1]) >> shift),
                      low_limb(join_limbs(window[1], window[0]) >> shift));
}

// For a message: the value if it is short, or else its length.
std::string describe(const BigInt& value) {
    constexpr std::uint64_t longest_shown = 256;
    if (value.bit_length() <= longest_shown) return value.to_string();
    return "a number of " + std::to_string(value.bit_length()) + " bits";
}

// The offset of the byte of weight 256^index in a number of `count` bytes.
std::size_t byte_position(std::size_t index, std::size_t count, std::endian order) noexcept {
    assert(index < count);
    return order == std::endian::little ? index : count - 1 - index;
}

// The offset of the eight bytes of limb `index` in a number of `count` bytes.
std::size_t limb_position(std::size_t index, std::size_t count, std::endian order) noexcept {
    assert((index + 1) * sizeof(Limb) <= count);
    return order == std::endian::little ? index * sizeof(Limb) : count - (index + 1) * sizeof(Limb);
}

// Converts between the native byte order and `order`, in either direction.
Limb in_order(Limb limb, std::endian order) noexcept {
    return order == std::endian::native ? limb : __builtin_bswap64(limb);
}

}  // namespace

// Rounds to the nearest number of `digits` bits, with ties to even. The rounding is done in integers, so that every
// floating-point step is exact and the rounding mode does not matter.
long double round_to_float(const BigInt& value, int digits, int max_exponent) noexcept {
    assert(digits > 0 && digits < int{2 * limb_bits});
    const long double sign = is_negative(value) ? -1 : 1;
    const std::uint64_t length = value.bit_length();
    const auto precision = static_cast<unsigned>(digits);
    if (length <= precision) return sign * static_cast<long double>(storage_of(value).low_bits());

    const std::uint64_t dropped = length - precision;
    const UInt128 with_round_bit = bits_from(value.limbs(), dropped - 1);
    UInt128 mantissa = with_round_bit >> 1;
    if (with_round_bit % 2 != 0 && (mantissa % 2 != 0 || value.trailing_zeros() < dropped - 1)) ++mantissa;

    if (length + (mantissa >> precision) > static_cast<unsigned>(max_exponent)) {
        return sign * std::numeric_limits<long double>::infinity();
    }
    return sign * std::ldexp(static_cast<long double>(mantissa), static_cast<int>(dropped));
}

bool rounds_to_finite(const BigInt& value, int digits, int max_exponent) noexcept {
    return value.bit_length() < static_cast<unsigned>(max_exponent) ||
           std::isfinite(round_to_float(value, digits, max_exponent));
}

void throw_integer_overflow(const BigInt& value, unsigned bits, bool is_signed) {
    throw std::overflow_error{describe(value) + " does not fit " + (is_signed ? "a signed " : "an unsigned ") +
                              std::to_string(is_signed ? bits + 1 : bits) + "-bit integer"};
}

void throw_float_overflow(const BigInt& value, int max_exponent) {
    throw std::overflow_error{describe(value) + " does not fit a floating-point type that ends below 2^" +
                              std::to_string(max_exponent)};
}

std::size_t hash_of(const BigInt& value) noexcept {
    // Each step is one-to-one, both in the state and in the limb. The factor is 2^64 over the golden ratio.
    constexpr Limb factor = 0x9e37'79b9'7f4a'7c15;
    const auto mix = [](Limb state) { return (state ^ state >> limb_bits / 2) * factor; };
    Limb state = mix(2 * value.limbs().size() + Limb{is_negative(value)});
    for (const Limb limb : value.limbs()) state = mix(state + limb);
    return std::rotl(mix(state), limb_bits / 2);
}

}  // namespace detail

BigInt BigInt::truncate(long double value) {
    if (!std::isfinite(value)) {
        throw std::domain_error{std::string{std::isnan(value) ? "NaN" : "infinity"} + " is not an integer"};
    }
    // No format has more than 113 significant bits, so the scaling loses none.
    int exponent = 0;
    std::frexp(value, &exponent);
    const int shift = std::max(exponent - int{2 * detail::limb_bits - 1}, 0);
    return BigInt{static_cast<detail::Int128>(std::ldexp(value, -shift))} << shift;
}

BigInt BigInt::from_bytes(std::span<const std::byte> magnitude, std::endian order, bool negative) {
    const std::size_t count = magnitude.size();
    const auto byte = [&](std::size_t i) {
        return std::to_integer<Limb>(magnitude[detail::byte_position(i, count, order)]);
    };
    std::size_t used = count;
    while (used > 0 && byte(used - 1) == 0) --used;
    detail::check_bit_length(detail::UInt128{used} * 8, "number");

    return detail::value_from(detail::limbs_for_bits(8 * used), negative, [&](detail::Limbs limbs) {
        const std::size_t whole = used / sizeof(Limb);
        for (std::size_t i = 0; i < whole; ++i) {
            std::memcpy(&limbs[i], &magnitude[detail::limb_position(i, count, order)], sizeof(Limb));
            limbs[i] = detail::in_order(limbs[i], order);
        }
        detail::set_zero(limbs.subspan(whole));
        for (std::size_t i = whole * sizeof(Limb); i < used; ++i) limbs.back() |= byte(i) << i % sizeof(Limb) * 8;
    });
}

std::vector<std::byte> BigInt::to_bytes(std::endian order) const {
    const detail::ConstLimbs magnitude = limbs();
    const std::size_t count = (bit_length() + 7) / 8;
    std::vector<std::byte> bytes(count);
    const std::size_t whole = count / sizeof(Limb);
    for (std::size_t i = 0; i < whole; ++i) {
        const Limb limb = detail::in_order(magnitude[i], order);
        std::memcpy(&bytes[detail::limb_position(i, count, order)], &limb, sizeof(Limb));
    }
    for (std::size_t i = whole * sizeof(Limb); i < count; ++i) {
        bytes[detail::byte_position(i, count, order)] =
            static_cast<std::byte>(magnitude.back() >> i % sizeof(Limb) * 8);
    }
    return bytes;
}

}  // namespace limbwise
