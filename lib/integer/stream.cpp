// A BigInt on a stream, formatted and read as a `long` would be. The formatters take their digits from here.
#include "natural/text/text.hpp"

#include <limbwise/bigint.hpp>
#include <limbwise/detail/formatter.hpp>

#include <algorithm>
#include <climits>
#include <istream>
#include <locale>
#include <optional>
#include <ostream>

namespace limbwise {
namespace {

bool has(const std::ios& stream, std::ios::fmtflags flag) { return (stream.flags() & flag) != 0; }

int base_of(const std::ios& stream) {
    const auto field = stream.flags() & std::ios::basefield;
    if (field == std::ios::hex) return 16;
    return field == std::ios::oct ? 8 : 10;
}

// How a locale separates groups of digits.
class Grouping {
public:
    explicit Grouping(const std::locale& locale) {
        const auto& punctuation = std::use_facet<std::numpunct<char>>(locale);
        sizes_ = punctuation.grouping();
        separator_ = punctuation.thousands_sep();
    }

    [[nodiscard]] bool is_separator(char character) const { return size(0) != unlimited && character == separator_; }

    [[nodiscard]] std::string apply(std::string digits) const {
        if (size(0) >= digits.size()) return digits;
        std::string reversed;
        for (std::size_t group = 0; !digits.empty(); ++group) {
            if (group > 0) reversed += separator_;
            for (std::size_t left = size(group); left > 0 && !digits.empty(); --left) {
                reversed += digits.back();
                digits.pop_back();
            }
        }
        return {reversed.rbegin(), reversed.rend()};
    }

private:
    static constexpr std::size_t unlimited = std::string::npos;

    // The number of digits in a group, with groups counted from the right. The locale's last size repeats.
    [[nodiscard]] std::size_t size(std::size_t group) const {
        if (sizes_.empty()) return unlimited;
        const char digits = sizes_[std::min(group, sizes_.size() - 1)];
        return digits <= 0 || digits == CHAR_MAX ? unlimited : static_cast<unsigned char>(digits);
    }

    std::string sizes_;
    char separator_;
};

// Reads characters from a stream while a predicate accepts them, and records the end of input or a failure of the
// buffer.
class Scanner {
public:
    explicit Scanner(std::istream& stream) : buffer_{*stream.rdbuf()} {}

    std::optional<char> take_if(auto accepts) {
        using Traits = std::istream::traits_type;
        if (state_ != std::ios::goodbit) return std::nullopt;
        try {
            const auto next = buffer_.sgetc();
            if (next == Traits::eof()) {
                state_ = std::ios::eofbit;
            } else if (accepts(Traits::to_char_type(next))) {
                return Traits::to_char_type(buffer_.sbumpc());
            }
        } catch (const std::exception&) {
            state_ = std::ios::badbit;
        }
        return std::nullopt;
    }
    std::optional<char> take_one_of(std::string_view choices) {
        return take_if([&](char character) { return choices.find(character) != std::string_view::npos; });
    }
    [[nodiscard]] std::ios::iostate state() const { return state_; }

private:
    std::streambuf& buffer_;
    std::ios::iostate state_ = std::ios::goodbit;
};

std::ios::iostate read_number(std::istream& stream, BigInt& value) {
    Scanner scanner{stream};
    const bool negative = scanner.take_one_of("+-") == '-';

    int base = base_of(stream);
    std::string text;
    if ((base == 16 || !has(stream, std::ios::basefield)) && scanner.take_one_of("0")) {
        if (scanner.take_one_of("xX")) {
            base = 16;
        } else {
            text += '0';
        }
    }
    const Grouping grouping{stream.getloc()};
    const auto is_separator = [&](char character) { return grouping.is_separator(character); };
    const auto continues = [&](char character) {
        return int{detail::digit_value(character)} < base || (!text.empty() && is_separator(character));
    };
    while (const auto character = scanner.take_if(continues)) text += *character;
    if (scanner.state() == std::ios::badbit) return std::ios::badbit;

    std::string digits = text;
    std::erase_if(digits, is_separator);
    value = digits.empty() ? BigInt{} : BigInt{digits, base};
    if (negative) value = -std::move(value);

    const bool well_formed = !digits.empty() && (digits.size() == text.size() || grouping.apply(digits) == text);
    return (well_formed ? std::ios::goodbit : std::ios::failbit) | scanner.state();
}

}  // namespace

std::string detail::format_digits(const BigInt& value, int base, bool upper_case, const std::locale& locale) {
    std::string digits = value.to_string(base);
    if (value.sign() < 0) digits.erase(0, 1);
    if (upper_case) {
        std::use_facet<std::ctype<char>>(std::locale::classic()).toupper(digits.data(), digits.data() + digits.size());
    }
    return Grouping{locale}.apply(std::move(digits));
}

std::ostream& operator<<(std::ostream& stream, const BigInt& value) {
    const int base = base_of(stream);
    std::string digits = detail::format_digits(value, base, has(stream, std::ios::uppercase), stream.getloc());
    std::string prefix;
    if (value.sign() < 0) prefix += '-';
    if (value.sign() >= 0 && base == 10 && has(stream, std::ios::showpos)) prefix += '+';
    if (has(stream, std::ios::showbase) && value.sign() != 0) {
        if (base == 16) prefix += has(stream, std::ios::uppercase) ? "0X" : "0x";
        if (base == 8) digits.insert(0, 1, '0');
    }
    // The stream itself pads a string on the left or the right.
    const auto padding = stream.width() - std::ssize(prefix) - std::ssize(digits);
    if ((stream.flags() & std::ios::adjustfield) == std::ios::internal && padding > 0) {
        prefix.append(static_cast<std::size_t>(padding), stream.fill());
    }
    return stream << digits.insert(0, prefix);
}

std::istream& operator>>(std::istream& stream, BigInt& value) {
    const std::istream::sentry ready{stream};
    if (ready) stream.setstate(read_number(stream, value));
    return stream;
}

}  // namespace limbwise
