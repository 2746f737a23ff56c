#include "io/strings.hpp"

namespace limbwise::detail {

std::string lower_case(std::string_view text) {
    std::string lower{text};
    for (char& c : lower) {
        if (is_letter(c)) c |= 0x20;
    }
    return lower;
}

std::string quote(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    while (length > 0 && length < text.size() && is_utf8_continuation(text[length])) --length;
    std::string shown = "'";
    for (const char c : text.substr(0, length)) {
        const bool is_control = static_cast<unsigned char>(c) < 0x20 || c == '\x7f';
        const char stand_in = is_blank(c) ? ' ' : '?';
        shown += is_control ? stand_in : c;
    }
    return shown + (length < text.size() ? "...'" : "'");
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string name_of(const std::filesystem::path& file) {
    const std::u8string name = file.u8string();
    return {name.begin(), name.end()};
}

}  // namespace limbwise::detail
