// The formatter behind std::format and {fmt}, whose interfaces differ only in their types.
#pragma once

#include <limbwise/bigint.hpp>

#include <algorithm>
#include <climits>
#include <locale>
#include <optional>
#include <string>
#include <string_view>

namespace limbwise::detail {

// The digits of the magnitude, grouped as the locale says.
[[nodiscard]] LIMBWISE_API std::string format_digits(const BigInt& value, int base, bool upper_case,
                                                     const std::locale& locale);

// Reads [[fill]align][sign][#][0][width][L][type], as for built-in integers. A bad one throws Error.
template <class Error>
class BigIntFormatter {
public:
    constexpr auto parse(auto& context) {
        std::string_view rest{context.begin(), context.end()};
        parse_alignment(rest);
        sign_ = take(rest, "+- ");
        show_base_ = take(rest, "#") != 0;
        pad_with_zeros_ = take(rest, "0") != 0 && align_ == 0;
        parse_width(rest, context);
        localised_ = take(rest, "L") != 0;
        type_ = take(rest, "bBdoxX");
        if (!rest.empty() && rest.front() != '}') throw Error{"invalid format specification for a BigInt"};
        return context.end() - static_cast<std::ptrdiff_t>(rest.size());
    }

    auto format(const BigInt& value, auto& context) const {
        const std::string prefix = prefix_of(value);
        const std::string digits =
            format_digits(value, base(), type_ == 'X', localised_ ? locale_of(context) : std::locale::classic());
        const std::size_t padding =
            std::max(width(context), prefix.size() + digits.size()) - prefix.size() - digits.size();
        const std::size_t zeros = pad_with_zeros_ ? padding : 0;
        std::size_t after = 0;
        if (align_ == '<') after = padding;
        if (align_ == '^') after = padding - padding / 2;

        auto out = context.out();
        const auto put = [&](std::string_view text, std::size_t times) {
            for (; times != 0; --times) out = std::copy(text.begin(), text.end(), out);
        };
        put(fill_, padding - zeros - after);
        put(prefix, 1);
        put("0", zeros);
        put(digits, 1);
        put(fill_, after);
        return out;
    }

private:
    // Removes and returns the first character if it is one of the choices; else 0.
    static constexpr char take(std::string_view& rest, std::string_view choices) {
        if (rest.empty() || choices.find(rest.front()) == std::string_view::npos) return 0;
        const char taken = rest.front();
        rest.remove_prefix(1);
        return taken;
    }

    static constexpr std::optional<int> take_number(std::string_view& rest) {
        std::optional<int> number;
        while (const char digit = take(rest, "0123456789")) {
            if (number.value_or(0) > (INT_MAX - (digit - '0')) / 10) throw Error{"the width is too large"};
            number = 10 * number.value_or(0) + (digit - '0');
        }
        return number;
    }

    constexpr void parse_alignment(std::string_view& rest) {
        if (rest.empty() || rest.front() == '{' || rest.front() == '}') return;
        // The fill is one character of UTF-8, whose first byte has a leading 1 bit for each of its bytes.
        const auto fill_size =
            static_cast<std::size_t>(std::max(1, std::countl_one(static_cast<unsigned char>(rest[0]))));
        std::string_view after_fill = rest.substr(std::min(fill_size, rest.size()));
        align_ = take(after_fill, "<^>");
        if (align_ != 0) {
            fill_ = rest.substr(0, fill_size);
            rest = after_fill;
        } else {
            align_ = take(rest, "<^>");
        }
    }

    constexpr void parse_width(std::string_view& rest, auto& context) {
        if (take(rest, "{") == 0) {
            width_ = take_number(rest).value_or(0);
            return;
        }
        width_argument_ = take_number(rest);
        if (take(rest, "}") == 0) throw Error{"the width's argument must be given by its position"};
        if (width_argument_) {
            context.check_arg_id(static_cast<decltype(context.next_arg_id())>(*width_argument_));
        } else {
            width_argument_ = static_cast<int>(context.next_arg_id());
        }
    }

    std::size_t width(auto& context) const {
        if (!width_argument_) return static_cast<std::size_t>(width_);
        const auto read = []<class T>(T value) -> std::size_t {
            if constexpr (Integer<T> && !OneOf<T, bool, char>) {
                if (!is_negative(value) && magnitude_of(value) <= INT_MAX) return static_cast<std::size_t>(value);
            }
            throw Error{"the width must be an int and not negative"};
        };
        auto argument = context.arg(static_cast<std::uint16_t>(std::min(*width_argument_, 0xffff)));
        if constexpr (requires { argument.visit(read); }) {
            return argument.visit(read);
        } else {
            return visit_format_arg(read, argument);
        }
    }

    [[nodiscard]] int base() const noexcept {
        switch (type_) {
            case 'b':
            case 'B': return 2;
            case 'o': return 8;
            case 'x':
            case 'X': return 16;
            default: return 10;
        }
    }

    [[nodiscard]] std::string prefix_of(const BigInt& value) const {
        std::string prefix;
        if (value.sign() < 0) prefix += '-';
        if (value.sign() >= 0 && (sign_ == '+' || sign_ == ' ')) prefix += sign_;
        if (show_base_ && base() == 8 && value.sign() != 0) prefix += '0';
        if (show_base_ && (base() == 2 || base() == 16)) prefix += {'0', type_};
        return prefix;
    }

    static std::locale locale_of(auto& context) {
        if constexpr (std::is_same_v<decltype(context.locale()), std::locale>) {
            return context.locale();
        } else {
            return context.locale().template get<std::locale>();
        }
    }

    std::string_view fill_ = " ";
    char align_ = 0;
    char sign_ = 0;
    char type_ = 0;
    bool show_base_ = false;
    bool pad_with_zeros_ = false;
    bool localised_ = false;
    int width_ = 0;
    std::optional<int> width_argument_;
};

}  // namespace limbwise::detail
