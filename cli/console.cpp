#include "console.hpp"

#include "io/strings.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

namespace limbwise::cli {

void Console::print(std::string_view result) {
    progress_.hide();
    if (std::fwrite(result.data(), 1, result.size(), stdout) == result.size() && std::fflush(stdout) == 0) return;
    if (errno == EPIPE) throw ClosedPipe{};
    throw std::system_error{errno, std::generic_category(), "cannot write to standard output"};
}

void Console::remark(std::string_view text) noexcept {
    const auto lock = progress_.erase_and_lock();
    std::fprintf(stderr, "limbwise: %.*s\n", static_cast<int>(text.size()), text.data());
}

std::string json_string(std::string_view text) {
    std::string json = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') json += '\\';
        if (static_cast<unsigned char>(c) < 0x20) {
            json += fmt::format("\\u{:04x}", static_cast<int>(c));
        } else {
            json += c;
        }
    }
    return json + '"';
}

std::string csv_text(std::string_view text) {
    const bool is_negative_id =
        text.size() > 1 && text.front() == '-' && std::all_of(text.begin() + 1, text.end(), detail::is_digit);
    const bool is_formula = !text.empty() && detail::contains("=+-@\t\r", text.front()) && !is_negative_id;
    std::string cell = is_formula ? "'" : "";
    for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
    const bool needs_quotes = text.find_first_of(",;\t\"\r\n") != detail::nowhere || text.starts_with('#');
    return needs_quotes ? '"' + cell + '"' : cell;
}

}  // namespace limbwise::cli
