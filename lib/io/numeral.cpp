#include "io/numeral.hpp"

#include "io/limits.hpp"

#include <array>
#include <cassert>

namespace limbwise::detail {
namespace {

constexpr char thousands_mark = '_';

// Typographic signs and full-width digits become plain ones. Apostrophes and no-break spaces become thousands_mark,
// except that such spaces are dropped at either end.
std::string to_plain(std::string_view text) {
    static constexpr std::array<std::pair<std::string_view, char>, 10> stand_ins{{
        {"\xe2\x88\x92", '-'},             // minus sign
        {"\xe2\x80\x93", '-'},             // en dash
        {"\xef\xbc\x8d", '-'},             // full-width minus
        {"\xef\xbc\x8b", '+'},             // full-width plus
        {"\xc2\xa0", '\t'},                // no-break space
        {"\xe2\x80\xaf", '\t'},            // narrow no-break space
        {"\xe2\x80\x89", '\t'},            // thin space
        {"\xe3\x80\x80", '\t'},            // ideographic space
        {"\xe2\x80\x99", thousands_mark},  // typographic apostrophe
        {"'", thousands_mark},
    }};
    const auto needs_work = [](char c) { return c == '\'' || static_cast<unsigned char>(c) >= 0x80; };
    if (std::none_of(text.begin(), text.end(), needs_work)) return std::string{trim(text)};

    std::string plain;
    while (!text.empty()) {
        const auto* const known = std::find_if(stand_ins.begin(), stand_ins.end(),
                                               [&](const auto& entry) { return consume(text, entry.first); });
        if (known != stand_ins.end()) {
            plain += known->second;
        } else if (text.size() >= 3 && text.starts_with("\xef\xbc") && is_digit(static_cast<char>(text[2] ^ 0xa0))) {
            plain += static_cast<char>(text[2] ^ 0xa0);
            text.remove_prefix(3);
        } else {
            plain += text.front();
            text.remove_prefix(1);
        }
    }
    plain = trim(plain);
    std::replace(plain.begin(), plain.end(), '\t', thousands_mark);
    return plain;
}

std::string_view take_digits(std::string_view& text) noexcept {
    const auto length = static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_digit) - text.begin());
    const std::string_view digits = text.substr(0, length);
    text.remove_prefix(length);
    return digits;
}

// Whether the sign is a minus.
bool take_sign(std::string_view& text) noexcept { return !consume(text, "+") && consume(text, "-"); }

bool may_start_groups(std::string_view digits) noexcept {
    return !digits.empty() && digits.size() <= 3 && digits.front() != '0';
}

// Reads any further groups of digits, which must have exactly three digits each and the same separator. Returns false
// if they are malformed.
bool take_thousands(std::string_view& text, Notation notation, Numeral& numeral) {
    if (text.empty()) return true;
    const char separator = text.front();
    const bool separates = separator == thousands_mark ||
                           separator == (notation.mark == DecimalMark::comma ? '.' : ',') ||
                           (separator == ' ' && notation.spaces_separate_thousands);
    if (!separates) return true;
    if (!may_start_groups(numeral.digits)) return false;
    while (consume(text, {&separator, 1})) {
        const std::string_view group = take_digits(text);
        if (group.size() != 3) return false;
        numeral.digits += group;
    }
    numeral.has_thousands = true;
    return true;
}

// Reads what follows the exponent's letter. Returns false if that is not an integer.
bool read_exponent(std::string_view text, Numeral& numeral) noexcept {
    const bool negative = take_sign(text);
    const std::string_view digits = take_digits(text);
    if (digits.empty() || !text.empty()) return false;
    const std::int64_t size = parse_integer<std::int64_t>(digits).value_or(max_cell_exponent + 1);
    numeral.exponent_too_large = size > max_cell_exponent;
    if (!numeral.exponent_too_large) numeral.exponent += negative ? -size : size;
    return true;
}

// Whether a number in scientific notation has probably lost digits. Spreadsheets switch to that notation at 12 digits
// and then keep 6, and a double is not exact from 17 digits on.
bool looks_rounded(const Numeral& as_written) noexcept {
    const auto written = static_cast<std::int64_t>(as_written.digits.size());
    const std::int64_t length = written + as_written.exponent;
    return length >= 17 ||
           (as_written.exponent > 0 && (length >= 12 || (written >= 5 && as_written.digits.back() != '0')));
}

void strip_zeros(Numeral& numeral) {
    const std::size_t length = numeral.digits.find_last_not_of('0') + 1;
    numeral.exponent = length == 0 ? 0 : numeral.exponent + static_cast<std::int64_t>(numeral.digits.size() - length);
    numeral.digits.resize(length);
    numeral.digits.erase(0, numeral.digits.find_first_not_of('0'));
}

}  // namespace

BigInt Numeral::whole_value() const {
    assert(is_whole());
    if (digits.empty()) return {};
    BigInt value{digits};
    if (exponent > 0) value *= pow(BigInt{10}, exponent);
    return negative ? -std::move(value) : value;
}

std::optional<Numeral> parse_numeral(std::string_view text, Notation notation) {
    const std::string plain = to_plain(text);
    if (is_one_of(plain, {"true", "True", "TRUE"})) return parse_numeral("1", notation);
    if (is_one_of(plain, {"false", "False", "FALSE"})) return Numeral{};

    text = plain;
    Numeral numeral;
    numeral.negative = take_sign(text);
    numeral.digits = take_digits(text);
    if (!take_thousands(text, notation, numeral)) return std::nullopt;
    const bool has_mark = consume(text, notation.mark == DecimalMark::comma ? "," : ".");
    if (has_mark) {
        const std::string_view fraction = take_digits(text);
        numeral.may_have_thousands =
            notation.mark_is_assumed && fraction.size() == 3 && text.empty() && may_start_groups(numeral.digits);
        numeral.digits += fraction;
        numeral.exponent = -static_cast<std::int64_t>(fraction.size());
    }
    if (numeral.digits.empty()) return std::nullopt;
    if (!text.empty()) {
        const bool is_exponent = contains(has_mark ? "eEdD" : "eE", text.front());  // Fortran writes 1.0D+00
        if (!is_exponent || !read_exponent(text.substr(1), numeral)) return std::nullopt;
        numeral.looks_rounded = (has_mark || text[1] == '+') && looks_rounded(numeral);  // 1e30 is typed, not rounded
    }
    strip_zeros(numeral);
    return numeral;
}

void warn_of_assumed_mark(const Document& document, std::string_view cell) {
    document.remark(cell, "warning: the point in " + quote(cell) +
                              " is read as a decimal mark; if it separates thousands, say --decimal-mark comma");
}

bool starts_with_spreadsheet_error(std::string_view text) noexcept {
    if (!consume(text, "#")) return false;
    for (const std::string_view name : {"N/A", "DIV/0!", "VALUE!", "REF!", "NAME?", "NUM!", "NULL!", "WERT!", "NV;"}) {
        if (text.starts_with(name)) return true;
    }
    // A number too wide for its column.
    const std::size_t after = text.find_first_not_of('#');
    return after >= 2 && after != nowhere && contains(",;", text[after]);
}

CellKind kind_of(std::string_view cell) {
    if (parse_numeral(cell, {DecimalMark::point, true}) || parse_numeral(cell, {DecimalMark::comma, true})) {
        return CellKind::number;
    }
    const std::string plain = lower_case(to_plain(cell));
    if (plain.empty()) return CellKind::empty;
    if (starts_with_spreadsheet_error(cell) ||
        is_one_of(plain, {"nan", "-nan", "na", "n/a", "<na>", "null", "none", "inf", "-inf", "infinity", "-infinity",
                          "-", "?", "..."})) {
        return CellKind::missing;
    }
    const std::size_t start = plain.find_first_not_of("+-.,([$_ ");
    return start != nowhere && is_digit(plain[start]) ? CellKind::typo : CellKind::word;
}

}  // namespace limbwise::detail
