// Reads a tuning file:
//
//   format = 1
//   kernels = avx2
//   product.karatsuba = 28   # any number of these, in any order
//   end
//
// Releases add rows, retire them and narrow their ranges, so neither an unknown key nor a value out of range is damage.
// Without `end`, a file that was cut short could pass for one that leaves rows out.
#include "runtime/tuning/file.hpp"

#include <limbwise/detail/read_error.hpp>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <fstream>
#include <set>
#include <system_error>

namespace limbwise::detail {
namespace {

struct Token {
    std::string_view text;  // of letters, digits, '_' and '.', so it is safe in a message
    std::size_t line;
    std::size_t column;

    [[nodiscard]] std::string quoted() const {
        constexpr std::size_t longest = 60;
        return std::string{"'"}.append(text.substr(0, longest)).append(text.size() > longest ? "...'" : "'");
    }
};

class Parser {
public:
    Parser(std::string_view text, const std::string& name, std::string_view set, const Tuning& defaults)
        : rest_{text}, set_{set}, file_{name, defaults, {}, {}} {
        constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
        if (rest_.starts_with(byte_order_mark)) rest_.remove_prefix(byte_order_mark.size());
        if (rest_.starts_with("\xff\xfe") || rest_.starts_with("\xfe\xff")) fail(here(), "this is UTF-16, not UTF-8");
    }

    TuningFile parse() && {
        check_format(header("format", "this is not a tuning file: it must start with 'format = 1'"));
        check_kernels(header("kernels", "expected 'kernels = NAME' after the format"));
        for (Token key = next_key(); key.text != "end"; key = next_key()) {
            if (rest_.empty()) fail(here(), "the file is cut short: its last line must be 'end'");
            if (key.text.empty()) fail(key, "expected the name of a setting");
            assign(key, value_of(key));
        }
        skip_empty_lines();
        if (!rest_.empty()) fail(here(), "only comments may follow 'end'");
        return std::move(file_);
    }

private:
    [[noreturn]] void fail(const Token& place, const std::string& cause) const {
        throw ReadError{file_.name, place.line, place.column, cause};
    }

    void remark(const Token& place, const std::string& cause) {
        file_.remarks.emplace_back(ReadError{file_.name, place.line, place.column, cause}.what());
    }

    [[nodiscard]] Token here() const noexcept { return {{}, line_, column_}; }

    Token take(std::size_t count) noexcept {
        const Token token{rest_.substr(0, count), line_, column_};
        rest_.remove_prefix(token.text.size());
        const auto starts_character = [](char c) { return (static_cast<unsigned char>(c) & 0xc0) != 0x80; };
        column_ += static_cast<std::size_t>(std::ranges::count_if(token.text, starts_character));
        return token;
    }

    Token take_word() noexcept {
        return take(rest_.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_."));
    }

    void skip_blanks() noexcept { take(rest_.find_first_not_of(" \t")); }

    // Moves to the next line, if only blanks and a comment are left of this one.
    bool finish_line() noexcept {
        skip_blanks();
        if (rest_.starts_with('#')) take(rest_.find_first_of("\r\n"));
        if (!rest_.starts_with('\r') && !rest_.starts_with('\n')) return false;
        take(rest_.starts_with("\r\n") ? 2 : 1);
        ++line_;
        column_ = 1;
        return true;
    }

    void skip_empty_lines() noexcept {
        while (finish_line()) {
        }
    }

    Token next_key() noexcept {
        skip_empty_lines();
        return take_word();
    }

    // The rest of the key's line.
    Token value_of(const Token& key) {
        if (!keys_.insert(key.text).second) fail(key, key.quoted() + " is given twice");
        skip_blanks();
        if (!rest_.starts_with('=')) fail(here(), "expected '=' after " + key.quoted());
        take(1);
        skip_blanks();
        const Token value = take_word();
        if (value.text.empty()) {
            fail(value, key.quoted() + (rest_.starts_with('-') ? " cannot be negative" : " needs a value"));
        }
        if (!finish_line() && !rest_.empty()) fail(here(), "unexpected text after the value of " + key.quoted());
        return value;
    }

    Token header(std::string_view name, const char* otherwise) {
        const Token key = next_key();
        if (key.text != name) fail(key, otherwise);
        return value_of(key);
    }

    // One too large for a word comes out as the largest.
    [[nodiscard]] std::size_t number(const Token& value) const {
        if (value.text == "never") return never;
        std::size_t result = ~std::size_t{0};
        const char* const end = value.text.data() + value.text.size();
        if (std::from_chars(value.text.data(), end, result).ptr != end) {
            fail(value, value.quoted() + " is not a whole number");
        }
        return result;
    }

    void check_format(const Token& value) const {
        if (number(value) == tuning_format) return;
        fail(value,
             "format " + value.quoted() + " is unknown: this release reads format " + setting_text(tuning_format));
    }

    void check_kernels(const Token& value) const {
        if (value.text == set_) return;
        fail(value, "the file is for the kernel set " + value.quoted() + ", but '" + std::string{set_} + "' is in use");
    }

    void assign(const Token& key, const Token& value) {
        const std::size_t wanted = number(value);
        if (std::ranges::find(retired_settings, key.text) != retired_settings.end()) return;
        const std::optional<Row> row = row_named(file_.table, key.text);
        if (!row) return remark(key, key.quoted() + " is not a setting of this release, and is ignored");
        row->value = std::clamp(wanted, row->least, row->most);
        file_.given.push_back(row->name);
        if (row->value == wanted) return;
        remark(value, value.quoted() + " is out of range for " + key.quoted() + ", which is set to " +
                          setting_text(row->value));
    }

    std::string_view rest_;
    std::size_t line_ = 1;
    std::size_t column_ = 1;
    std::string_view set_;
    std::set<std::string_view> keys_;
    TuningFile file_;
};

}  // namespace

TuningFile parse_tuning(std::string_view text, const std::string& name, std::string_view set, const Tuning& defaults) {
    return Parser{text, name, set, defaults}.parse();
}

TuningFile read_tuning(const std::filesystem::path& file, std::string_view set, const Tuning& defaults) {
    const std::u8string utf8 = file.u8string();
    const std::string name(utf8.begin(), utf8.end());

    errno = 0;
    std::ifstream stream{file, std::ios::binary};
    std::string text;
    for (std::array<char, 4096> piece{}; stream && text.size() <= max_tuning_file_bytes;) {
        stream.read(piece.data(), piece.size());
        text.append(piece.data(), static_cast<std::size_t>(stream.gcount()));
    }
    if (text.size() > max_tuning_file_bytes) throw ReadError{name, 0, 0, "a tuning file has at most 1 MiB"};
    if (!stream.eof()) throw ReadError{name, 0, 0, std::generic_category().message(errno != 0 ? errno : EIO)};
    return parse_tuning(text, name, set, defaults);
}

std::string setting_text(std::size_t value) { return value == never ? "never" : std::to_string(value); }

}  // namespace limbwise::detail
