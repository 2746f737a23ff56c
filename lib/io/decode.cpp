#include "io/decode.hpp"

#include "io/utf8.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

using namespace std::string_view_literals;

// Files that were joined have byte-order marks in the middle, so all of them are dropped.
void append_character(std::string& text, char32_t code) {
    constexpr char32_t byte_order_mark = 0xfeff;
    if (code != byte_order_mark) append_utf8(text, code);
}

// UTF-16 or UTF-32.
struct WideEncoding {
    std::size_t unit;  // in bytes
    bool big_endian;
};

std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) noexcept {
    if (bytes.starts_with("\xff\xfe\0\0"sv)) return {{4, false}};
    if (bytes.starts_with("\0\0\xfe\xff"sv)) return {{4, true}};
    if (bytes.starts_with("\xff\xfe")) return {{2, false}};
    if (bytes.starts_with("\xfe\xff")) return {{2, true}};
    // Without a byte-order mark, UTF-16 is recognised by the zero high bytes of its digits and separators. They lie
    // almost all at even offsets, or almost all at odd ones.
    const std::string_view start = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0';
    if (8 * std::max(zeros[0], zeros[1]) <= start.size() || 8 * std::min(zeros[0], zeros[1]) > zeros[0] + zeros[1]) {
        return std::nullopt;
    }
    return {{2, zeros[0] > zeros[1]}};
}

std::string from_utf16_or_utf32(std::string_view bytes, WideEncoding encoding, const Document& document) {
    const std::string name = "the UTF-" + std::to_string(8 * encoding.unit) + " text";
    const auto take_unit = [&] {
        if (bytes.size() < encoding.unit) document.fail(name + " ends in the middle of a character");
        char32_t unit = 0;
        for (std::size_t i = 0; i < encoding.unit; ++i) {
            unit = unit << 8 | byte_at(bytes, encoding.big_endian ? i : encoding.unit - 1 - i);
        }
        bytes.remove_prefix(encoding.unit);
        return unit;
    };
    std::string text;
    text.reserve(bytes.size() / encoding.unit);
    while (!bytes.empty()) {
        char32_t code = take_unit();
        if (encoding.unit == 2 && code >> 10 == 0xd800 >> 10) {
            const char32_t low = take_unit();
            if (low >> 10 == 0xdc00 >> 10) code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
        }
        if (!is_character(code)) document.fail(name + " is damaged");
        append_character(text, code);
    }
    return text;
}

char32_t from_windows_1252(char32_t byte) noexcept {
    assert(byte >= 0x80 && byte <= 0xff);
    static constexpr std::array<char16_t, 32> from_0x80{0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021,
                                                        0x2c6,  0x2030, 0x160,  0x2039, 0x152,  0x8d,   0x17d,  0x8f,
                                                        0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                                        0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    return byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

// Bytes that are not valid UTF-8 are read as Windows-1252. If the file uses another code page, names may be garbled,
// but they stay distinct, and all code pages agree on digits and separators.
std::string from_utf8_or_code_page(std::string_view bytes, const Document& document) {
    std::string text;
    text.reserve(bytes.size());
    bool legacy = false;
    while (!bytes.empty()) {
        if (byte_at(bytes, 0) < 0x80) {
            text += bytes.front();
            bytes.remove_prefix(1);
        } else if (const auto code = take_utf8(bytes)) {
            append_character(text, *code);
        } else {
            append_utf8(text, from_windows_1252(byte_at(bytes, 0)));
            bytes.remove_prefix(1);
            legacy = true;
        }
    }
    if (legacy) document.remark("bytes that are not UTF-8 were read as Windows-1252; numbers are not affected");
    return text;
}

bool is_ascii(std::string_view bytes) noexcept {
    unsigned char all = 0;
    for (const char byte : bytes) all |= static_cast<unsigned char>(byte);
    return all < 0x80;
}

void unify_line_ends(std::string& text) {
    if (text.ends_with('\x1a')) text.pop_back();  // the end-of-file mark of DOS
    if (!contains(text, '\r')) return;
    char* kept = text.data();
    bool after_return = false;
    for (const char c : text) {
        if (c != '\n' || !after_return) *kept++ = c == '\r' ? '\n' : c;
        after_return = c == '\r';
    }
    text.resize(static_cast<std::size_t>(kept - text.data()));
}

}  // namespace

void decode_text(std::string& bytes, const Document& document) {
    if (const auto encoding = wide_encoding_of(bytes)) {
        bytes = from_utf16_or_utf32(bytes, *encoding, document);
    } else if (!is_ascii(bytes)) {
        bytes = from_utf8_or_code_page(bytes, document);
    }
    unify_line_ends(bytes);
}

}  // namespace limbwise::detail
