/// \file
/// BigInt as a backend of Boost.Multiprecision, and as the integer type of boost::rational.
///
///     using Integer = boost::multiprecision::number<limbwise::BoostBackend>;
///
/// Such a number follows cpp_int wherever that differs from BigInt: in its exceptions, in narrowing conversions, in
/// reading a leading zero as octal, and in the bits and modular powers of negative values.
#pragma once

#include <limbwise/bigint.hpp>
#include <limbwise/number_theory.hpp>

#include <boost/multiprecision/number.hpp>
// These need the one above.
#include <boost/multiprecision/detail/integer_ops.hpp>
#include <boost/multiprecision/rational_adaptor.hpp>
#include <boost/rational.hpp>
#include <boost/version.hpp>

#if BOOST_VERSION < 107600
#include <boost/mpl/list.hpp>
#endif

#include <algorithm>
#include <cmath>
#include <ios>
#include <stdexcept>
#include <string>
#include <tuple>

// Boost finds the eval_* functions by argument-dependent lookup. It builds each one that is not here, such as those
// with a built-in operand, from those that are.
namespace limbwise::detail::for_boost {

#if BOOST_VERSION < 107600
template <class... Types>
using TypeList = boost::mpl::list<Types...>;
using NoSuchBit = std::range_error;
#else
template <class... Types>
using TypeList = std::tuple<Types...>;
using NoSuchBit = std::domain_error;
#endif

struct Backend {
#if defined(BOOST_HAS_INT128)
    using signed_types = TypeList<long long, Int128>;
    using unsigned_types = TypeList<unsigned long long, UInt128>;
#else
    using signed_types = TypeList<long long>;
    using unsigned_types = TypeList<unsigned long long>;
#endif
    using float_types = TypeList<long double>;

    Backend() = default;
    Backend(std::same_as<BigInt> auto other) noexcept : value{std::move(other)} {}

    template <Number T>
    Backend& operator=(T number) {
        if constexpr (Floating<T>) {
            if (!std::isfinite(number)) throw std::runtime_error{"cannot convert NaN or infinity to an integer"};
        }
        value = BigInt{number};
        return *this;
    }

    // An optional '-', then decimal digits, 0 and octal ones, or 0x and hexadecimal ones. No digits mean zero.
    Backend& operator=(const char* text) {
        std::string_view digits = text != nullptr ? text : "";
        const bool negative = digits.starts_with('-');
        digits.remove_prefix(negative ? 1 : 0);
        const bool hexadecimal = digits.starts_with("0x") || digits.starts_with("0X");
        const int plain_base = digits.starts_with('0') ? 8 : 10;
        digits.remove_prefix(hexadecimal ? 2 : 0);

        BigInt read;
        const char* const end = digits.data() + digits.size();
        if (digits.starts_with('-') || from_chars(digits.data(), end, read, hexadecimal ? 16 : plain_base).ptr != end) {
            throw std::runtime_error{std::string{"not an integer: "}.append(text)};
        }
        value = negative ? -std::move(read) : std::move(read);
        return *this;
    }

    [[nodiscard]] std::string str(std::streamsize /*digits*/, std::ios_base::fmtflags flags) const {
        const auto has = [&](std::ios_base::fmtflags flag) { return (flags & flag) == flag; };
        if (!has(std::ios_base::oct) && !has(std::ios_base::hex)) {
            return has(std::ios_base::showpos) && value >= 0 ? '+' + value.to_string() : value.to_string();
        }
        if (value < 0) throw std::runtime_error{"a negative number cannot be written in base 8 or 16"};
        std::string text = value.to_string(has(std::ios_base::oct) ? 8 : 16);
        if (has(std::ios_base::showbase)) text.insert(0, has(std::ios_base::oct) ? "0" : "0x");
        for (char& letter : text) {
            if (has(std::ios_base::uppercase) && letter >= 'a') letter = static_cast<char>(letter - 'a' + 'A');
        }
        return text;
    }

    void swap(Backend& other) noexcept { value.swap(other.value); }
    void negate() noexcept { value = -std::move(value); }

    [[nodiscard]] int compare(const Backend& other) const noexcept {
        const auto order = value <=> other.value;
        return int{std::is_gt(order)} - int{std::is_lt(order)};
    }
    [[nodiscard]] int compare(Integer auto other) const noexcept { return compare(Backend{BigInt{other}}); }
    [[nodiscard]] int compare(Floating auto other) const { return compare(Backend{} = other); }

    BigInt value;
};

using Out = Backend&;
using In = const Backend&;

inline const BigInt& divisor(const BigInt& value) {
    if (value == 0) throw std::overflow_error{"division by zero"};
    return value;
}

inline const BigInt& positive(In a) {
    if (a.value <= 0) throw NoSuchBit{"the operand must be positive"};
    return a.value;
}

// Arithmetic.

inline void eval_add(Out out, In a, In b) { add_into(out.value, a.value, b.value); }
inline void eval_subtract(Out out, In a, In b) { subtract_into(out.value, a.value, b.value); }
inline void eval_multiply(Out out, In a, In b) { multiply_into(out.value, a.value, b.value); }
inline void eval_divide(Out out, In a, In b) { out.value = a.value / divisor(b.value); }
inline void eval_modulus(Out out, In a, In b) { out.value = a.value % divisor(b.value); }

inline void eval_add(Out a, In b) { a.value += b.value; }
inline void eval_subtract(Out a, In b) { a.value -= b.value; }
inline void eval_multiply(Out a, In b) { a.value *= b.value; }
inline void eval_divide(Out a, In b) { a.value /= divisor(b.value); }
inline void eval_modulus(Out a, In b) { a.value %= divisor(b.value); }

inline void eval_multiply_add(Out sum, In a, In b) { add_product(sum.value, a.value, b.value); }
inline void eval_increment(Out a) { ++a.value; }
inline void eval_decrement(Out a) { --a.value; }
inline void eval_abs(Out out, In a) { out.value = abs(a.value); }

inline void eval_qr(In a, In b, Out quotient, Out remainder) {
    DivRem result = div_rem(a.value, divisor(b.value));
    quotient.value = std::move(result.quotient);
    remainder.value = std::move(result.remainder);
}

template <Integer T>
T eval_integer_modulus(In a, T modulus) {
    return static_cast<T>(abs(a.value % divisor(modulus)));
}

// Bits. The functions for a single bit act on the magnitude, as cpp_int's do.

inline void eval_bitwise_and(Out a, In b) { a.value &= b.value; }
inline void eval_bitwise_or(Out a, In b) { a.value |= b.value; }
inline void eval_bitwise_xor(Out a, In b) { a.value ^= b.value; }
inline void eval_complement(Out out, In a) { out.value = ~a.value; }
void eval_left_shift(Out a, Integer auto count) { a.value <<= count; }
void eval_right_shift(Out a, Integer auto count) { a.value >>= count; }

// The type that this version of Boost counts bits in.
using BitIndex = decltype(boost::multiprecision::default_ops::eval_lsb(Backend{}));

inline std::size_t eval_lsb(In a) { return positive(a).trailing_zeros(); }
inline std::size_t eval_msb(In a) { return positive(a).bit_length() - 1; }

inline bool eval_bit_test(In a, BitIndex index) noexcept {
    const std::span<const Limb> limbs = a.value.limbs();
    return index / limb_bits < limbs.size() && (limbs[index / limb_bits] >> index % limb_bits & 1) != 0;
}

inline void put_magnitude_bit(Out a, std::uint64_t index, bool bit) {
    if (a.value >= 0) return a.value.set_bit(index, bit);
    BigInt magnitude = -a.value;
    magnitude.set_bit(index, bit);
    a.value = -std::move(magnitude);
}
inline void eval_bit_set(Out a, BitIndex index) { put_magnitude_bit(a, index, true); }
inline void eval_bit_unset(Out a, BitIndex index) { put_magnitude_bit(a, index, false); }
inline void eval_bit_flip(Out a, BitIndex index) { put_magnitude_bit(a, index, !eval_bit_test(a, index)); }

// Comparison and conversion.

inline bool eval_eq(In a, In b) noexcept { return a.value == b.value; }
inline bool eval_is_zero(In a) noexcept { return a.value.sign() == 0; }
inline int eval_get_sign(In a) noexcept { return a.value.sign(); }
inline std::size_t hash_value(In a) noexcept { return std::hash<BigInt>{}(a.value); }

// Signed types saturate; unsigned ones wrap, but refuse a negative value.
template <Number T>
void eval_convert_to(T* out, In a) {
    *out = static_cast<T>(a.value);
    if constexpr (Integer<T>) {
        if (!has_sign<T> && a.value < 0) throw std::range_error{"cannot convert a negative value to an unsigned type"};
        if (!has_sign<T> || a.value.fits<T>()) return;
        const BigInt limit = BigInt{1} << value_bits<T>;
        *out = static_cast<T>(a.value < 0 ? -limit : limit - 1);
    }
}

// Number theory.

inline void eval_gcd(Out out, In a, In b) { out.value = gcd(a.value, b.value); }
inline void eval_lcm(Out out, In a, In b) { out.value = lcm(a.value, b.value); }
inline void eval_pow(Out out, In base, const unsigned& exponent) { out.value = pow(base.value, exponent); }

inline void eval_integer_sqrt(Out root, Out remainder, In a) {
    BigInt result = a.value == 0 ? 0 : isqrt(positive(a));
    remainder.value = a.value - result * result;
    root.value = std::move(result);
}

// As base^exponent % modulus, so with the sign of the power.
inline BigInt signed_pow_mod(const BigInt& base, const BigInt& exponent, const BigInt& modulus) {
    if (exponent < 0) throw std::runtime_error{"powm needs an exponent that is not negative"};
    BigInt residue = pow_mod(abs(base), exponent, abs(divisor(modulus)));
    return base < 0 && exponent.test_bit(0) ? -std::move(residue) : std::move(residue);
}
inline void eval_powm(Out out, In a, In e, In m) { out.value = signed_pow_mod(a.value, e.value, m.value); }
void eval_powm(Out out, In a, In e, Integer auto m) { out.value = signed_pow_mod(a.value, e.value, m); }
void eval_powm(Out out, In a, Integer auto e, In m) { out.value = signed_pow_mod(a.value, e, m.value); }
void eval_powm(Out out, In a, Integer auto e, Integer auto m) { out.value = signed_pow_mod(a.value, e, m); }

}  // namespace limbwise::detail::for_boost

namespace limbwise {

/// The backend for `boost::multiprecision::number`. Such a number can be made from a BigInt, and holds it as
/// `backend().value`. Its operations cost what BigInt's do.
using BoostBackend = detail::for_boost::Backend;

}  // namespace limbwise

// The rest specialises templates of Boost and the standard library, and declares no new name.
/// \cond

template <>
struct boost::multiprecision::number_category<limbwise::BoostBackend>
    : boost::multiprecision::number_category<long long> {};

// Later versions of Boost admit 128-bit integers only if a backend assigns them without a template, or says so here.
#if defined(BOOST_HAS_INT128) && __has_include(<boost/multiprecision/traits/is_convertible_arithmetic.hpp>)
template <>
struct boost::multiprecision::detail::is_convertible_arithmetic<limbwise::detail::Int128, limbwise::BoostBackend>
    : std::true_type {};
template <>
struct boost::multiprecision::detail::is_convertible_arithmetic<limbwise::detail::UInt128, limbwise::BoostBackend>
    : std::true_type {};
#endif

// As for BigInt, the functions that return a value have no meaning, and return zero.
template <boost::multiprecision::expression_template_option templates>
class std::numeric_limits<boost::multiprecision::number<limbwise::BoostBackend, templates>>
    : public std::numeric_limits<limbwise::BigInt> {
    using Number = boost::multiprecision::number<limbwise::BoostBackend, templates>;

public:
    static Number min() { return {}; }
    static Number max() { return {}; }
    static Number lowest() { return {}; }
    static Number epsilon() { return {}; }
    static Number round_error() { return {}; }
    static Number infinity() { return {}; }
    static Number quiet_NaN() { return {}; }      // NOLINT(readability-identifier-naming)
    static Number signaling_NaN() { return {}; }  // NOLINT(readability-identifier-naming)
    static Number denorm_min() { return {}; }
};

// boost::rational<BigInt> reduces with this, in place of Boost's bit-by-bit algorithm.
template <>
inline limbwise::BigInt boost::integer::gcd(const limbwise::BigInt& a, const limbwise::BigInt& b) {
    return limbwise::gcd(a, b);
}

// Clang wants a specialisation to repeat its template's constexpr, which this one cannot live up to.
#if defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Winvalid-constexpr"
#define LIMBWISE_SPECIALISATION constexpr
#else
#define LIMBWISE_SPECIALISATION inline
#endif

// Boost's own normalize() takes max() for a bound, and so refuses every negative denominator.
template <>
LIMBWISE_SPECIALISATION void boost::rational<limbwise::BigInt>::normalize() {
    if (den == 0) throw bad_rational{};
    const limbwise::BigInt common = den.sign() * limbwise::gcd(num, den);
    num = div_exact(num, common);
    den = div_exact(den, common);
}

#undef LIMBWISE_SPECIALISATION
#if defined(__clang__)
#pragma clang diagnostic pop
#endif

/// \endcond
