#pragma once

#include "io/strings.hpp"

#include <array>
#include <cassert>

namespace limbwise::detail {

constexpr char32_t byte_at(std::string_view bytes, std::size_t index) noexcept {
    return static_cast<unsigned char>(bytes[index]);
}

constexpr bool is_character(char32_t code) noexcept { return code < 0xd800 || (code >= 0xe000 && code <= 0x10ffff); }

inline void append_utf8(std::string& text, char32_t code) {
    assert(is_character(code));
    const auto extra = static_cast<unsigned>((code >= 0x80) + (code >= 0x800) + (code >= 0x10000));
    constexpr std::array<char32_t, 4> leads{0, 0xc0, 0xe0, 0xf0};
    text += static_cast<char>(leads[extra] | code >> (6 * extra));
    for (unsigned i = extra; i-- > 0;) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3f));
}

// Removes the first character, if it is well-formed.
constexpr std::optional<char32_t> take_utf8(std::string_view& bytes) noexcept {
    if (bytes.empty() || is_utf8_continuation(bytes.front())) return std::nullopt;
    const char32_t lead = byte_at(bytes, 0);
    const auto extra = static_cast<unsigned>((lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0));
    if (lead >= 0xf8 || bytes.size() <= extra) return std::nullopt;
    char32_t code = lead & (0x7fU >> extra);
    for (std::size_t i = 1; i <= extra; ++i) {
        if (!is_utf8_continuation(bytes[i])) return std::nullopt;
        code = code << 6 | (byte_at(bytes, i) & 0x3f);
    }
    constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
    if (code < least[extra] || !is_character(code)) return std::nullopt;
    bytes.remove_prefix(extra + 1);
    return code;
}

}  // namespace limbwise::detail
