#include "io/graphs/look_alike.hpp"

#include "io/strings.hpp"
#include "io/utf8.hpp"

#include <unordered_map>

namespace limbwise::detail {
namespace {

// The letters U+00C0 to U+017F without their accents; '.' where there is none to take off.
constexpr char32_t first_accented = 0xc0;
constexpr std::string_view base_letters =
    "aaaaaa.ceeeeiiii.nooooo..uuuuy..aaaaaa.ceeeeiiii.nooooo..uuuuy.y"
    "aaaaaaccccccccdd..eeeeeeeeeegggggggghh..iiiiiiiii...jjkk.llllll."
    "...nnnnnn...oooooo..rrrrrrsssssssstttt..uuuuuuuuuuuuwwyyyzzzzzz.";

char32_t plain_form(char32_t code) noexcept {
    constexpr char32_t full_width_offset = 0xfee0;
    if (code > full_width_offset + ' ' && code <= full_width_offset + '~') return code - full_width_offset;
    if (code == 0xa0 || code < ' ') return ' ';
    if (code == 0x2019) return '\'';
    const char32_t index = code - first_accented;
    return index < base_letters.size() && base_letters[index] != '.' ? static_cast<char32_t>(base_letters[index])
                                                                     : code;
}

std::string comparison_key(std::string_view name) {
    std::string key;
    while (const std::optional<char32_t> code = take_utf8(name)) {
        const bool is_accent = *code >= 0x300 && *code < 0x370;
        if (!is_accent) append_utf8(key, plain_form(*code));
    }
    key.resize(key.find_last_not_of(" .,;:!") + 1);
    return lower_case(trim(key));
}

}  // namespace

std::optional<std::pair<std::string_view, std::string_view>> find_look_alikes(std::span<const std::string_view> names) {
    std::unordered_map<std::string, std::string_view> first_with;
    for (const std::string_view name : names) {
        const auto [first, is_new] = first_with.try_emplace(comparison_key(name), name);
        if (!is_new) return {{first->second, name}};
    }
    return std::nullopt;
}

}  // namespace limbwise::detail
