// Exact fractions of a few digits, so that a = b^k and p = -1 are decided without rounding.
#pragma once

#include <compare>
#include <cstdint>
#include <numeric>
#include <stdexcept>

namespace limbwise::cli {

// In lowest terms. Both parts stay within `most`, so no product of two overflows.
class Fraction {
public:
    static constexpr std::int64_t most = 9'999'999;

    // Throws std::invalid_argument if it cannot be held.
    constexpr Fraction(std::int64_t numerator = 0, std::int64_t denominator = 1) {
        if (denominator == 0) throw std::invalid_argument{"it divides by zero"};
        const std::int64_t divisor = std::gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
        numerator_ = numerator / divisor;
        denominator_ = denominator / divisor;
        if (numerator_ < -most || numerator_ > most || denominator_ > most) throw_too_long();
    }

    [[noreturn]] static void throw_too_long() { throw std::invalid_argument{"a number passes the limit of 7 digits"}; }

    [[nodiscard]] constexpr std::int64_t numerator() const noexcept { return numerator_; }
    [[nodiscard]] constexpr std::int64_t denominator() const noexcept { return denominator_; }
    [[nodiscard]] constexpr double value() const noexcept {
        return static_cast<double>(numerator_) / static_cast<double>(denominator_);
    }

    friend constexpr Fraction operator-(Fraction x) { return {-x.numerator_, x.denominator_}; }
    friend constexpr Fraction operator+(Fraction x, Fraction y) {
        return {x.numerator_ * y.denominator_ + y.numerator_ * x.denominator_, x.denominator_ * y.denominator_};
    }
    friend constexpr Fraction operator*(Fraction x, Fraction y) {
        return {x.numerator_ * y.numerator_, x.denominator_ * y.denominator_};
    }
    friend constexpr Fraction operator/(Fraction x, Fraction y) { return x * Fraction{y.denominator_, y.numerator_}; }

    friend constexpr bool operator==(Fraction x, Fraction y) noexcept = default;
    friend constexpr std::strong_ordering operator<=>(Fraction x, Fraction y) noexcept {
        return x.numerator_ * y.denominator_ <=> y.numerator_ * x.denominator_;
    }

private:
    std::int64_t numerator_ = 0;
    std::int64_t denominator_ = 1;
};

}  // namespace limbwise::cli
