// Reads a recurrence as people write it, by recursive descent:
//
//   recurrence = ["T(n) ="] term {("+" | "-") term}
//   term       = [ratio ["*"]] "T(" size ")" | product
//   size       = [ratio ["*"]] "n" ["/" ratio] | size in brackets, floor or ceil
//   product    = power {["*" | "/"] power}
//   power      = atom ["^" ratio]
//   atom       = number | "c" | "n" | logarithm | "sqrt" atom | ["O" | "Θ"] "(" product {("+" | "-") product} ")"
//
// Constant factors do not change an asymptotic bound. So a product is represented by its Growth alone, and a sum by
// that of its fastest-growing term.
#include "recurrences/recurrence.hpp"

#include "io/strings.hpp"

#include <fmt/format.h>

#include <array>
#include <numeric>
#include <optional>
#include <utility>

namespace limbwise::cli {
namespace {

// The limit on the text's length also bounds the depth of the recursion.
constexpr std::size_t most_bytes = 500;

constexpr std::string_view accepted_form =
    "Accepted: T(n) = a T(n/b) + n^k log^p n, with numbers a >= 1, b > 1, k and p. For example\n"
    "  'T(n) = 7T(n/2) + n^2'    'T(n) = T(2n/3) + 1'    'T(n) = 2T(n/4) + sqrt(n) log^2 n'";

using Spelling = std::pair<std::string_view, std::string_view>;

constexpr auto superscripts = std::to_array<Spelling>({{"⁰", "0"},
                                                       {"¹", "1"},
                                                       {"²", "2"},
                                                       {"³", "3"},
                                                       {"⁴", "4"},
                                                       {"⁵", "5"},
                                                       {"⁶", "6"},
                                                       {"⁷", "7"},
                                                       {"⁸", "8"},
                                                       {"⁹", "9"},
                                                       {"⁻", "-"}});

// From typeset text, LaTeX and programs.
constexpr auto symbols = std::to_array<Spelling>(
    {{"**", "^"},      {"·", "*"},      {"⋅", "*"},        {"×", "*"},        {"∗", "*"},       {"\\cdot", "*"},
     {"\\times", "*"}, {"−", "-"},      {"–", "-"},        {"≤", "<="},       {"\\leq", "<="},  {"\\le ", "<="},
     {"√", "sqrt"},    {"Θ", "theta"},  {"θ", "theta"},    {"₂", "_2"},       {"⌊", "("},       {"⌋", ")"},
     {"⌈", "("},       {"⌉", ")"},      {"\\lfloor", "("}, {"\\rfloor", ")"}, {"\\lceil", "("}, {"\\rceil", ")"},
     {"\\left", ""},   {"\\right", ""}, {"{", "("},        {"}", ")"},        {"[", "("},       {"]", ")"},
     {"\\,", " "},     {"\\", " "},     {"$", " "},        {"\r", " "},       {"\u00a0", " "}});

std::optional<std::string_view> respell(std::string_view& text, const auto& spellings) {
    for (const auto& [written, plain] : spellings) {
        if (detail::consume(text, written)) return plain;
    }
    return std::nullopt;
}

std::string in_plain_symbols(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        std::string exponent;
        while (const auto digit = respell(text, superscripts)) exponent += *digit;
        if (!exponent.empty()) {
            plain += fmt::format("^({})", exponent);
        } else if (const auto symbol = respell(text, symbols)) {
            plain += *symbol;
        } else {
            plain += text.front();
            text.remove_prefix(1);
        }
    }
    return plain;
}

[[noreturn]] void refuse(const std::string& cause) { throw std::invalid_argument{cause}; }

Growth operator*(const Growth& x, const Growth& y) { return {x.k + y.k, x.p + y.p}; }
Growth to_the(const Growth& x, Fraction exponent) { return {x.k * exponent, x.p * exponent}; }

class Sum {
public:
    void include(const Growth& term, bool subtracted) {
        std::optional<Growth>& fastest = subtracted ? subtracted_ : added_;
        if (!fastest || term > *fastest) fastest = term;
    }

    [[nodiscard]] Growth growth() const {
        if (!added_) refuse("no work is added to the recursive calls");
        if (subtracted_ && *subtracted_ >= *added_) refuse("a subtracted term must grow more slowly than the rest");
        return *added_;
    }

private:
    std::optional<Growth> added_;
    std::optional<Growth> subtracted_;
};

class Parser {
public:
    explicit Parser(std::string_view text) noexcept : rest_{text} {}

    Recurrence recurrence() {
        if (detail::contains(rest_, '=')) left_side();
        Sum work;
        for (bool subtracted = false;; subtracted = !accept("+") && accept("-")) {
            if (!calls()) {
                work.include(product(), subtracted);
            } else if (subtracted) {
                refuse("a recursive call is subtracted");
            }
            if (!sees("+") && !sees("-")) break;
        }
        if (!sees_end()) expected("'+' or the end");
        if (result_.b == 0) refuse("there is no recursive call");
        if (result_.a < 1) refuse("a is less than 1");
        result_.work = work.growth();
        static_cast<void>(result_.work.p + 1);  // the bound may need it, so it too must be within the limit
        return result_;
    }

private:
    // Words match in either case.
    bool sees(std::string_view token) {
        return !sees_end() && detail::lower_case(rest_.substr(0, token.size())) == token;
    }
    bool sees_end() {
        rest_ = detail::trim_start(rest_);
        return rest_.empty();
    }
    bool sees_number() { return !sees_end() && (detail::is_digit(rest_.front()) || rest_.front() == '.'); }

    bool accept(std::string_view token) {
        if (!sees(token)) return false;
        rest_.remove_prefix(token.size());
        return true;
    }
    void expect(std::string_view token) {
        if (!accept(token)) expected(detail::quote(token));
    }
    [[noreturn]] void expected(std::string_view what) {
        refuse(fmt::format("expected {} at {}", what, sees_end() ? "the end" : detail::quote(rest_)));
    }

    void left_side() {
        if (sees_end() || !detail::is_letter(rest_.front())) expected("'T(n) ='");
        name_ = detail::lower_case(rest_.substr(0, 1));
        if (!accept(name_) || !accept("(") || !accept("n") || !accept(")")) refuse("the left side is not T(n)");
        result_.upper_bound_only = accept("<");
        expect("=");
    }

    Fraction number() {
        if (!sees_number()) expected("a number");
        const std::string_view written = rest_.substr(0, rest_.find_first_not_of("0123456789."));
        if (written.size() > 18) Fraction::throw_too_long();
        std::string digits{written};
        std::int64_t scale = 1;
        if (const std::size_t point = digits.find('.'); point != detail::nowhere) {
            digits.erase(point, 1);
            for (std::size_t place = point; place < digits.size(); ++place) scale *= 10;
        }
        const auto value = detail::parse_integer<std::int64_t>(digits);
        if (!value) expected("a number");
        rest_.remove_prefix(written.size());
        return {*value, scale};
    }

    // 3, 1.5, -1 or (3/2).
    Fraction ratio() {
        if (accept("-")) return -ratio();
        if (!accept("(")) return number();
        Fraction value = ratio();
        if (accept("/")) value = value / number();
        expect(")");
        return value;
    }

    // Takes a constant factor and then `token`, or takes nothing.
    std::optional<Fraction> multiple_of(std::string_view token) {
        const std::size_t length = std::min(rest_.find_first_not_of("0123456789./() \t"), rest_.size());
        Parser after{rest_.substr(length)};
        after.accept("*");
        if (!after.accept(token)) return std::nullopt;
        Parser factor{rest_.substr(0, length)};
        Fraction value = factor.sees_end() ? 1 : factor.ratio();
        if (factor.accept("/")) value = value / factor.number();
        if (!factor.sees_end()) expected("a number");
        rest_ = after.rest_;
        return value;
    }

    // a T(n/b), if that is next.
    bool calls() {
        Parser ahead = *this;
        const std::optional<Fraction> count = ahead.multiple_of(name_);
        if (!count || !ahead.accept("(")) return false;
        rest_ = ahead.rest_;
        const Fraction share = size();
        if (!accept(")") || share <= 0 || share >= 1) refuse("a recursive call must divide n by a number above 1");
        if (result_.b != 0 && result_.b != 1 / share) refuse("the recursive calls differ in size");
        result_.a = result_.a + *count;
        result_.b = 1 / share;
        return true;
    }

    // Reads the argument of a recursive call. Returns it as a fraction of n, or 0 if it is not of that form.
    Fraction size() {
        const bool rounded = accept("floor") || accept("ceiling") || accept("ceil");
        const std::string_view bracket = rest_.substr(0, rest_.find(')'));
        if ((rounded || bracket.find_first_of("nN") != detail::nowhere) && accept("(")) {
            const Fraction share = size();
            return accept(")") ? share : 0;
        }
        const Fraction factor = multiple_of("n").value_or(0);
        return accept("/") ? factor / ratio() : factor;
    }

    // Refuses an ambiguous form, in which a lost superscript or bracket would change the bound.
    Growth product() {
        Growth growth = power();
        bool after_divisor = false;
        while (!sees_end() && !sees("+") && !sees("-") && !sees(")")) {
            const bool divides = accept("/");
            if (!divides && !accept("*")) {
                if (sees_number() && growth != Growth{}) refuse("'n2' can mean two things: write n^2 or 2n");
                if (after_divisor) refuse("'x / y z' can mean two things: write x / (y z) or x z / y");
            }
            const Growth factor = power();
            after_divisor = divides && factor != Growth{};
            growth = growth * to_the(factor, divides ? -1 : 1);
        }
        return growth;
    }

    Growth power() {
        const Growth base = atom();
        if (!accept("^")) return base;
        const bool bracketed = sees("(");
        const Fraction exponent = ratio();
        if (!bracketed && base != Growth{} && sees_denominator_of(exponent)) {
            refuse("'n^3/2' can mean two things: write n^(3/2) or (n^3)/2");
        }
        return to_the(base, exponent);
    }

    // Nobody writes an exponent as 2/2 or 2/4, so only a fraction in lowest terms counts.
    [[nodiscard]] bool sees_denominator_of(Fraction numerator) const {
        Parser ahead = *this;
        if (!ahead.accept("/") || !ahead.sees_number()) return false;
        const Fraction denominator = ahead.number();
        return numerator.denominator() == 1 && denominator.denominator() == 1 && denominator > 1 &&
               std::gcd(numerator.numerator(), denominator.numerator()) == 1;
    }

    Growth atom() {
        if (sees_number()) {
            if (number() == 0) refuse("the work has a factor of 0");
            return {};
        }
        if (accept("log") || accept("lg") || accept("ln")) return logarithm();
        if (accept("sqrt")) return to_the(atom(), {1, 2});
        if (accept("n")) return {1, 0};
        if (accept("c")) return {};
        if (detail::consume(rest_, "O")) {
            result_.upper_bound_only = true;
        } else if (!accept("theta") && !sees("(")) {
            expected("a number, n, log n or a recursive call");
        }
        return bracketed_sum();
    }

    Growth bracketed_sum() {
        expect("(");
        Sum sum;
        sum.include(product(), false);
        while (sees("+") || sees("-")) {
            const bool subtracted = !accept("+") && accept("-");
            sum.include(product(), subtracted);
        }
        expect(")");
        return sum.growth();
    }

    // After "log": its base, which is only a constant factor, its exponent, and its argument.
    Growth logarithm() {
        const bool has_base = accept("_") || sees_number();
        if (has_base && ratio() <= 1) refuse("a logarithm's base must be above 1");
        const Fraction exponent = accept("^") ? ratio() : 1;
        const bool bracketed = sees("(");
        if ((bracketed ? bracketed_sum() : atom()).k <= 0) refuse("a logarithm must be of n, or of a power of n");
        if (!bracketed && sees("^")) refuse("'log n^p' can mean two things: write log^p n or log(n^p)");
        return {0, exponent};
    }

    std::string_view rest_;
    std::string name_ = "t";
    Recurrence result_;
};

}  // namespace

Recurrence parse_recurrence(std::string_view text) {
    try {
        if (text.size() > most_bytes) refuse(fmt::format("it passes the limit of {} bytes", most_bytes));
        const std::string plain = in_plain_symbols(text);
        return Parser{plain}.recurrence();
    } catch (const std::invalid_argument& cause) {
        refuse(fmt::format("cannot solve {}: {}.\n{}", detail::quote(text), cause.what(), accepted_form));
    }
}

}  // namespace limbwise::cli
