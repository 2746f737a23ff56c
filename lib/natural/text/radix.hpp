// The bases of text, and their digits.
//
// Digits are handled in chunks: as many as fit a limb, such as 19 in base 10.
#pragma once

#include "natural/divide/limb.hpp"

#include <array>
#include <bit>
#include <string_view>

namespace limbwise::detail {

inline constexpr std::string_view digit_characters = "0123456789abcdefghijklmnopqrstuvwxyz";
inline constexpr unsigned max_base = digit_characters.size();

inline constexpr auto digit_values = [] {
    std::array<std::uint8_t, 256> values{};
    values.fill(max_base);
    for (std::uint8_t value = 0; value < max_base; ++value) {
        const auto lower = static_cast<unsigned char>(digit_characters[value]);
        values[lower] = value;
        if (lower >= 'a') values[lower - unsigned{'a' - 'A'}] = value;
    }
    return values;
}();

// The value of a digit in upper or lower case, or max_base for any other character.
[[nodiscard]] constexpr std::uint8_t digit_value(char character) noexcept {
    return digit_values[static_cast<unsigned char>(character)];
}

struct Radix {
    unsigned base;
    unsigned chunk_digits;
    Limb chunk_base;  // base^chunk_digits, below B
    LimbDivisor by_chunk_base;
    std::uint64_t bits_per_digit;  // log2(base) 2^32, rounded up
    std::uint64_t chunks_per_bit;  // 2^48 / log2(chunk_base), rounded up

    [[nodiscard]] constexpr bool is_power_of_two() const noexcept { return (base & (base - 1)) == 0; }
    [[nodiscard]] constexpr std::size_t chunks_for(std::size_t digits) const noexcept {
        return (digits + chunk_digits - 1) / chunk_digits;
    }
    // Upper bounds on the bits of a number with so many digits, and the chunks of one with so many bits.
    [[nodiscard]] constexpr UInt128 most_bits(std::size_t digits) const noexcept {
        return (UInt128{digits} * bits_per_digit + 0xffff'ffff) >> 32;
    }
    [[nodiscard]] constexpr std::size_t max_chunks(std::uint64_t bits) const noexcept {
        return low_limb(UInt128{bits} * chunks_per_bit >> 48) + 1;
    }
};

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
    const std::uint64_t bits_per_digit = scaled_log2(base) + (std::has_single_bit(base) ? 0 : 2);
    const std::uint64_t chunks_per_bit = low_limb((UInt128{1} << 80) / scaled_log2(power)) + 1;
    return {base, digits, power, LimbDivisor{power}, bits_per_digit, chunks_per_bit};
}

inline constexpr Radix decimal = make_radix(10);

// Returns make_radix(base) from a table, for a base from 2 to max_base.
[[nodiscard]] const Radix& radix_of(unsigned base) noexcept;

[[nodiscard]] constexpr bool is_base(int base) noexcept { return base >= 2 && base <= int{max_base}; }

// Like radix_of(), but throws std::invalid_argument for any other base.
[[nodiscard]] const Radix& checked_radix(int base);

}  // namespace limbwise::detail
