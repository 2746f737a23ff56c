/// \file
/// BigInt's conversions to built-in numbers, its literal and its standard traits. Include <limbwise/bigint.hpp>.
#pragma once

#include <limbwise/bigint.hpp>

#include <array>
#include <limits>
#include <string_view>

namespace limbwise {
namespace detail {

// The nearest number with `digits` significant bits, ties to even; an infinity if that is 2^max_exponent or more.
[[nodiscard]] LIMBWISE_API long double round_to_float(const BigInt& value, int digits, int max_exponent) noexcept;
// Whether round_to_float() would be finite. A program built with -ffast-math could not tell by testing its result.
[[nodiscard]] LIMBWISE_API bool rounds_to_finite(const BigInt& value, int digits, int max_exponent) noexcept;

[[noreturn]] LIMBWISE_API void throw_integer_overflow(const BigInt& value, unsigned bits, bool is_signed);
[[noreturn]] LIMBWISE_API void throw_float_overflow(const BigInt& value, int max_exponent);

[[nodiscard]] LIMBWISE_API std::size_t hash_of(const BigInt& value) noexcept;

// The compiler has checked a literal's digits, but lets floating-point ones through.
constexpr bool is_integer_literal(std::string_view text) noexcept {
    const bool hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    return text.find_first_of(hexadecimal ? ".pP" : ".eE") == std::string_view::npos;
}

}  // namespace detail

template <detail::Number T>
BigInt::operator T() const noexcept {
    if constexpr (detail::Floating<T>) {
        using Limits = std::numeric_limits<T>;
        return static_cast<T>(detail::round_to_float(*this, Limits::digits, Limits::max_exponent));
    } else if constexpr (detail::OneOf<T, bool>) {
        return !storage_.is_zero();
    } else {
        return static_cast<T>(detail::negated_if(storage_.negative(), storage_.low_bits()));
    }
}

template <detail::Number T>
bool BigInt::fits() const noexcept {
    if constexpr (detail::Floating<T>) {
        return detail::rounds_to_finite(*this, std::numeric_limits<T>::digits, std::numeric_limits<T>::max_exponent);
    } else {
        if (!storage_.is_inline()) return false;
        if (storage_.negative() && !detail::has_sign<T>) return false;
        constexpr detail::UInt128 largest = ~detail::UInt128{0} >> (2 * detail::limb_bits - detail::value_bits<T>);
        return storage_.low_bits() - Limb{storage_.negative()} <= largest;
    }
}

template <detail::Number T>
T BigInt::to() const {
    if (fits<T>()) return static_cast<T>(*this);
    if constexpr (detail::Floating<T>) {
        detail::throw_float_overflow(*this, std::numeric_limits<T>::max_exponent);
    } else {
        detail::throw_integer_overflow(*this, detail::value_bits<T>, detail::has_sign<T>);
    }
}

template <char... Characters>
BigInt literals::operator""_big() {
    constexpr std::array<char, sizeof...(Characters)> text{Characters...};
    static_assert(detail::is_integer_literal({text.data(), text.size()}), "_big takes an integer");
    auto digits = text;
    std::size_t size = 0;
    for (const char character : text) {
        if (character != '\'') digits[size++] = character;
    }
    return BigInt{std::string_view{digits.data(), size}, 0};
}

}  // namespace limbwise

/// Lets a BigInt be the key of an unordered container.
template <>
struct std::hash<limbwise::BigInt> {
    /// A hash of the sign and every limb. O(n).
    std::size_t operator()(const limbwise::BigInt& value) const noexcept { return limbwise::detail::hash_of(value); }
};

/// Describes BigInt as an exact, signed, unbounded integer type. Members not listed here are those of `long long`.
template <>
class std::numeric_limits<limbwise::BigInt> : public std::numeric_limits<long long> {
public:
    ///@{
    /// False: a BigInt has no fixed range, never wraps, and reports errors by exceptions.
    static constexpr bool is_bounded = false;
    static constexpr bool is_modulo = false;
    static constexpr bool traps = false;
    ///@}

    ///@{
    /// The largest `int`, which stands for "unbounded".
    static constexpr int digits = std::numeric_limits<int>::max();
    static constexpr int digits10 = std::numeric_limits<int>::max();
    ///@}

    ///@{
    /// Zero. This function has no meaning for an unbounded integer type.
    static constexpr limbwise::BigInt min() noexcept { return {}; }
    static constexpr limbwise::BigInt max() noexcept { return {}; }
    static constexpr limbwise::BigInt lowest() noexcept { return {}; }
    static constexpr limbwise::BigInt epsilon() noexcept { return {}; }
    static constexpr limbwise::BigInt round_error() noexcept { return {}; }
    static constexpr limbwise::BigInt infinity() noexcept { return {}; }
    static constexpr limbwise::BigInt quiet_NaN() noexcept { return {}; }
    static constexpr limbwise::BigInt signaling_NaN() noexcept { return {}; }
    static constexpr limbwise::BigInt denorm_min() noexcept { return {}; }
    ///@}
};
