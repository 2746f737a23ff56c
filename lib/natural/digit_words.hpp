// Eight decimal digits at a time, as the bytes of one word. The first digit is in the lowest byte.
#pragma once

#include <limbwise/detail/words.hpp>

#include <bit>
#include <cstring>

namespace limbwise::detail {

inline constexpr Limb each_byte = 0x0101'0101'0101'0101;
inline constexpr Limb ten_to_the_8 = 100'000'000;

[[nodiscard]] inline Limb little_endian(Limb word) noexcept {
    return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

[[nodiscard]] inline Limb load_characters(const char* text) noexcept {
    Limb word = 0;
    std::memcpy(&word, text, sizeof word);
    return little_endian(word);
}

inline void store_characters(char* text, Limb word) noexcept {
    word = little_endian(word);
    std::memcpy(text, &word, sizeof word);
}

// For a base of at most 10. A digit xor '0' is below the base, so it stays below 128 when 128 - base is added.
[[nodiscard]] constexpr bool are_digits(Limb characters, unsigned base) noexcept {
    const Limb values = characters ^ each_byte * '0';
    return ((values | (values + each_byte * (128 - base))) & each_byte * 128) == 0;
}

// Each product joins neighbouring fields: digits into pairs, pairs into fours, fours into the whole.
[[nodiscard]] constexpr Limb value_of_digits(Limb characters) noexcept {
    const Limb pairs = (characters & each_byte * 0x0f) * (10 << 8 | 1) >> 8 & 0x00ff'00ff'00ff'00ff;
    const Limb fours = pairs * (100 << 16 | 1) >> 16 & 0x0000'ffff'0000'ffff;
    return fours * (Limb{10'000} << 32 | 1) >> 32;
}

// The reverse, for a value below 10^8. x 10486 >> 20 is x / 100 below 10^4, and x 103 >> 10 is x / 10 below 100.
[[nodiscard]] constexpr Limb digits_of_value(std::uint32_t value) noexcept {
    const Limb fours = value / 10'000 | Limb{value % 10'000} << 32;
    const Limb hundreds = fours * 10'486 >> 20 & 0x0000'007f'0000'007f;
    const Limb pairs = hundreds | (fours - 100 * hundreds) << 16;
    const Limb tens = pairs * 103 >> 10 & 0x000f'000f'000f'000f;
    return tens | (pairs - 10 * tens) << 8 | each_byte * '0';
}

}  // namespace limbwise::detail
