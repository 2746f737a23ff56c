// Small operations on text. None depends on the locale.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace limbwise::detail {

inline constexpr std::size_t nowhere = std::string_view::npos;

constexpr bool is_digit(char c) noexcept { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) noexcept { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_blank(char c) noexcept { return c == ' ' || c == '\t' || c == '\n'; }
constexpr bool is_utf8_continuation(char c) noexcept { return (static_cast<unsigned char>(c) & 0xc0) == 0x80; }
constexpr bool contains(std::string_view text, auto part) noexcept { return text.find(part) != nowhere; }

// A comment starts with '#' or '%'. The backticks of a Markdown code fence count as one too.
constexpr bool starts_with_comment(std::string_view text) noexcept {
    return !text.empty() && contains("#%`", text.front());
}

constexpr bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) noexcept {
    return std::find(choices.begin(), choices.end(), text) != choices.end();
}

constexpr std::string_view trim_start(std::string_view text) noexcept {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    return text;
}
constexpr std::string_view trim_end(std::string_view text) noexcept {
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}
constexpr std::string_view trim(std::string_view text) noexcept { return trim_end(trim_start(text)); }

// Removes `prefix` from `text` if it is there.
constexpr bool consume(std::string_view& text, std::string_view prefix) noexcept {
    if (!text.starts_with(prefix)) return false;
    text.remove_prefix(prefix.size());
    return true;
}

// Removes a line and its end from `text`.
constexpr std::string_view take_line(std::string_view& text) noexcept {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

// Removes the next word and the blanks before it from `text`, and returns the word.
constexpr std::string_view take_word(std::string_view& text) noexcept {
    text = trim_start(text);
    std::size_t length = 0;
    while (length < text.size() && !is_blank(text[length])) ++length;
    const std::string_view word = text.substr(0, length);
    text.remove_prefix(length);
    return word;
}

constexpr bool is_digits(std::string_view text) noexcept {
    return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

// Returns nothing unless the whole text is a decimal integer that fits.
template <class Integer>
std::optional<Integer> parse_integer(std::string_view text) noexcept {
    Integer value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
    return value;
}

[[nodiscard]] std::string lower_case(std::string_view text);

// For a message: in quotes, shortened, and without control characters.
[[nodiscard]] std::string quote(std::string_view text);

// "1 row", "2 rows".
[[nodiscard]] std::string counted(std::uint64_t count, std::string_view noun);

// In UTF-8 on every platform.
[[nodiscard]] std::string name_of(const std::filesystem::path& file);

}  // namespace limbwise::detail
