/// \file
/// BigInt, a signed integer of any size, and the basic functions on it.
///
/// Costs are for operands of n limbs, and M(n) is the cost of their product. Where no cost is stated, it is O(n) or
/// less. Any function that makes a value may throw std::bad_alloc, or std::length_error if the value could exceed
/// BigInt::max_bits. After an exception the operands are unchanged, and so is the left side of a compound assignment.
#pragma once

#include <limbwise/detail/api.hpp>
#include <limbwise/detail/built_in.hpp>
#include <limbwise/detail/mul_options.hpp>
#include <limbwise/detail/storage.hpp>

#include <bit>
#include <charconv>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace limbwise {

class BigInt;

namespace detail {
struct BigIntAccess;

// Read the parameter types OnlyBigInt and AnyInteger as `const BigInt&`: see detail/bigint_arguments.hpp.
class AnyInteger;
template <class T>
concept Fallback = std::is_void_v<T>;

// A BigInt, and nothing that merely converts to one.
class OnlyBigInt {
public:
    OnlyBigInt(const BigInt& value) noexcept : value_{value} {}
    [[nodiscard]] const BigInt& operator*() const noexcept { return value_; }

private:
    const BigInt& value_;
};

[[nodiscard]] LIMBWISE_API BigInt square_root(const BigInt& a);
}  // namespace detail

/// A signed integer that behaves as a built-in one of unbounded width.
///
/// `/` truncates, `>>` rounds down, and the bitwise operators act on the two's complement. The operators are in
/// bigint_operators.hpp, and accept a built-in integer on either side. Comparisons with floating-point values are
/// exact, and are in bigint_functions.hpp. bigint.hpp states the default costs and exceptions.
///
/// A value whose magnitude is below 2^128 needs no allocation. An object that was moved from is zero.
class BigInt {
public:
    /// The limit on bit_length().
    static constexpr std::uint64_t max_bits = std::uint64_t{1} << 36;

    /// Zero.
    constexpr BigInt() noexcept = default;

    /// The value of any built-in integer, including `__int128`.
    template <detail::Integer T>
    constexpr BigInt(T value) noexcept
        : storage_{detail::low_limb(detail::magnitude_of(value)),
                   sizeof(T) > sizeof(Limb) ? detail::high_limb(detail::magnitude_of(value)) : 0,
                   Limb{detail::is_negative(value)}} {}

    /// The value of an unscoped enumerator.
    template <detail::UnscopedEnum T>
    constexpr BigInt(T value) noexcept : BigInt{static_cast<std::underlying_type_t<T>>(value)} {}

    /// A floating-point value, rounded toward zero. Throws std::domain_error for NaN and infinity.
    template <detail::Floating T>
    explicit BigInt(T value) : BigInt{truncate(static_cast<long double>(value))} {}

    /// Parses an optional sign and then digits, in a base from 2 to 36. Letters may be in either case. Base 0 means 10,
    /// unless the prefix 0x, 0o or 0b follows the sign. O(M(n) log n). Throws std::invalid_argument for any other text
    /// or base.
    LIMBWISE_API explicit BigInt(std::string_view text, int base = 10);

    /// The value with the given magnitude, least significant limb first. Leading zero limbs are allowed.
    [[nodiscard]] LIMBWISE_API static BigInt from_limbs(std::span<const Limb> magnitude, bool negative = false);

    /// The value whose magnitude has the given bytes, in the given order. Leading zero bytes are allowed.
    [[nodiscard]] LIMBWISE_API static BigInt from_bytes(std::span<const std::byte> magnitude, std::endian order,
                                                        bool negative = false);

    /// The magnitude, least significant limb first, without leading zeros. The span is empty for zero, and is valid
    /// until the value changes or moves. O(1).
    [[nodiscard]] std::span<const Limb> limbs() const noexcept { return storage_.limbs(); }

    /// The bytes of the magnitude in the given order, without leading zeros. Zero has no bytes.
    [[nodiscard]] LIMBWISE_API std::vector<std::byte> to_bytes(std::endian order) const;

    /// The digits in lower case, after a '-' if the value is negative. O(M(n) log n), or O(n) if the base is a power of
    /// two. Throws std::invalid_argument unless the base is from 2 to 36.
    [[nodiscard]] LIMBWISE_API std::string to_string(int base = 10) const;

    /// -1 for a negative value, 0 for zero and 1 for a positive value. O(1).
    [[nodiscard]] constexpr int sign() const noexcept {
        return int{!storage_.is_zero()} - 2 * int{storage_.negative()};
    }

    /// The number of bits in the magnitude, or 0 for zero. O(1).
    [[nodiscard]] std::uint64_t bit_length() const noexcept {
        const std::span<const Limb> all = limbs();
        return all.empty() ? 0 : all.size() * detail::limb_bits - static_cast<unsigned>(std::countl_zero(all.back()));
    }

    /// The number of 1 bits in the magnitude.
    [[nodiscard]] LIMBWISE_API std::uint64_t popcount() const noexcept;

    /// The number of 0 bits below the lowest 1 bit, or 0 for zero.
    [[nodiscard]] LIMBWISE_API std::uint64_t trailing_zeros() const noexcept;

    ///@{
    /// One bit of the two's complement, where bit 0 is the least significant. Throws std::domain_error for a negative
    /// index.
    [[nodiscard]] bool test_bit(detail::Integer auto index) const { return bit(detail::to_count(index, "bit index")); }
    template <detail::Fallback = void>
    [[nodiscard]] bool test_bit(detail::AnyInteger index) const;
    ///@}

    ///@{
    /// Sets one bit of the two's complement to `value`. Throws std::domain_error for a negative index.
    void set_bit(detail::Integer auto index, bool value = true) {
        put_bit(detail::to_count(index, "bit index"), value);
    }
    template <detail::Fallback = void>
    void set_bit(detail::AnyInteger index, bool value = true);
    ///@}

    /// Whether `to<T>()` would succeed. T is a built-in integer or floating-point type.
    template <detail::Number T>
    [[nodiscard]] bool fits() const noexcept;

    /// The value as a T: exact for an integer type, and rounded to nearest with ties to even for a floating-point type.
    /// Throws std::overflow_error if the value is beyond T's finite range.
    template <detail::Number T>
    [[nodiscard]] T to() const;

    /// Converts as built-in numbers do, and never throws. Integer types wrap, floating-point types overflow to
    /// infinity, and `bool` is true unless the value is zero.
    template <detail::Number T>
    explicit operator T() const noexcept;

    /// Exchanges the two values. O(1).
    void swap(BigInt& other) noexcept;

    /// The square root, rounded down: isqrt() under the name that generic code looks for. O(M(n)). Throws
    /// std::domain_error if a is negative.
    ///
    /// Only argument-dependent lookup finds it, so a program that passes `sqrt` as an argument still gets the C
    /// function.
    template <detail::Fallback = void>
    friend BigInt sqrt(detail::OnlyBigInt a) {
        return detail::square_root(*a);
    }

private:
    friend struct detail::BigIntAccess;

    BigInt(detail::BigIntAccess* /*tag*/, detail::Storage::Unset unset) noexcept : storage_{unset} {}

    LIMBWISE_API static BigInt truncate(long double value);
    [[nodiscard]] LIMBWISE_API bool bit(std::uint64_t index) const noexcept;
    LIMBWISE_API void put_bit(std::uint64_t index, bool value);

    detail::Storage storage_;
};

struct detail::BigIntAccess {
    static constexpr auto& storage(auto& value) noexcept { return value.storage_; }
    static BigInt unset() noexcept { return {nullptr, Storage::Unset{}}; }
};

///@{
/// Sets `out` to `a + b`, `a - b` or `a * b`, reusing its storage where that is large enough. O(n), or O(M(n)) for the
/// product. `out` may be an operand. If it is not, it holds some valid value after an exception.
inline void add_into(BigInt& out, const BigInt& a, const BigInt& b);
inline void subtract_into(BigInt& out, const BigInt& a, const BigInt& b);
inline void multiply_into(BigInt& out, const BigInt& a, const BigInt& b);
///@}

/// Adds `a * b` to `sum`, without a temporary BigInt. O(M(n)). `sum` may be an operand, and is unchanged after an
/// exception.
inline void add_product(BigInt& sum, const BigInt& a, const BigInt& b);

/// Subtracts `a * b` from `sum`, with the cost and guarantees of add_product().
template <detail::Fallback = void>
void subtract_product(BigInt& sum, detail::AnyInteger a, detail::AnyInteger b);

/// The product, by the algorithm that the options name. MulAlgorithm lists the costs. This is for study: `a * b`
/// chooses the algorithm by itself.
[[nodiscard]] LIMBWISE_API BigInt multiply(const BigInt& a, const BigInt& b, const MulOptions& options = {});

/// The result of a division of a by b, with `a == quotient * b + remainder`.
struct DivRem {
    BigInt quotient;   ///< Rounded in the direction that the function states.
    BigInt remainder;  ///< Smaller than the divisor in magnitude.
};

/// Division that rounds the quotient toward zero, as `/` and `%` do. The remainder has the sign of a. O(M(n)). Throws
/// std::domain_error if b is zero.
[[nodiscard]] LIMBWISE_API DivRem div_rem(const BigInt& a, const BigInt& b);

/// Division that rounds the quotient down, as Python does. The remainder has the sign of b. O(M(n)). Throws
/// std::domain_error if b is zero.
[[nodiscard]] LIMBWISE_API DivRem div_rem_floor(const BigInt& a, const BigInt& b);

/// Division that rounds the quotient up. The remainder has the sign of -b. O(M(n)). Throws std::domain_error if b is
/// zero.
template <detail::Fallback = void>
[[nodiscard]] DivRem div_rem_ceil(detail::AnyInteger a, detail::AnyInteger b);

/// a modulo m, in [0, |m|). O(M(n)). Throws std::domain_error if m is zero.
template <detail::Fallback = void>
[[nodiscard]] BigInt mod(detail::AnyInteger a, detail::AnyInteger m);

/// Whether a is a multiple of d. The only multiple of 0 is 0. O(M(n)).
template <detail::Fallback = void>
[[nodiscard]] bool is_divisible(detail::AnyInteger a, detail::AnyInteger d);

/// Stores the results of div_rem() in two objects, reusing their storage where that is large enough. Either may be an
/// operand. O(M(n)). Throws std::domain_error if b is zero, and std::invalid_argument if `quotient` and `remainder` are
/// the same object.
LIMBWISE_API void div_rem_into(BigInt& quotient, BigInt& remainder, const BigInt& a, const BigInt& b);

/// The absolute value. A temporary argument passes its storage on to the result, in O(1).
[[nodiscard]] inline BigInt abs(BigInt value) noexcept;

///@{
/// base^exponent, with 0^0 = 1. O(M(size of the result)). Throws std::domain_error for a negative exponent.
template <detail::Integer T>
[[nodiscard]] BigInt pow(const BigInt& base, T exponent);
template <detail::Fallback = void>
[[nodiscard]] BigInt pow(detail::AnyInteger base, detail::AnyInteger exponent);
///@}

/// Compares the magnitudes, as `abs(a) <=> abs(b)` does but without copying.
template <detail::Fallback = void>
[[nodiscard]] std::strong_ordering compare_abs(detail::AnyInteger a, detail::AnyInteger b) noexcept;

/// The exact number of digits in the magnitude, or 1 for zero. O(1), or O(M(n)) if the magnitude is very close to a
/// power of the base. Throws std::invalid_argument unless the base is from 2 to 36.
template <detail::Fallback = void>
[[nodiscard]] std::uint64_t digit_count(detail::AnyInteger a, int base = 10);

/// The logarithm to base 2 of a value of any size, exact for a power of two. O(1). Throws std::domain_error unless the
/// value is positive.
template <detail::Fallback = void>
[[nodiscard]] double log2(detail::OnlyBigInt a);

/// The decimal digits, as from BigInt::to_string(), under the name that generic code looks for. O(M(n) log n).
template <detail::Fallback = void>
[[nodiscard]] std::string to_string(detail::OnlyBigInt a);

/// Writes the digits to [first, last), as std::to_chars does for a built-in integer. O(M(n) log n). Reports
/// `errc::value_too_large` if the range is too short, and `errc::invalid_argument` unless the base is from 2 to 36.
LIMBWISE_API std::to_chars_result to_chars(char* first, char* last, const BigInt& value, int base = 10);

/// Parses the start of [first, last), as std::from_chars does for a built-in integer. O(M(n) log n). Reports
/// `errc::invalid_argument` if there are no digits or the base is not from 2 to 36, and `errc::result_out_of_range` if
/// the number could exceed BigInt::max_bits. After an error `value` is unchanged.
LIMBWISE_API std::from_chars_result from_chars(const char* first, const char* last, BigInt& value, int base = 10);

/// Writes the value as the stream would write a `long`, with its flags, width and locale. A negative value has a '-' in
/// every base. O(M(n) log n).
LIMBWISE_API std::ostream& operator<<(std::ostream& stream, const BigInt& value);

/// Reads a value as the stream would read a `long`, except that a leading zero never selects octal. Malformed text sets
/// `failbit`. O(M(n) log n).
LIMBWISE_API std::istream& operator>>(std::istream& stream, BigInt& value);

/// The suffix `_big`, for a program that wants it without the rest of the namespace.
inline namespace literals {

/// A BigInt literal, such as `123_big`, `0xff_big` or `0b101_big`. Digit separators are allowed, and a leading zero
/// does not mean octal. The digits are parsed at run time, in O(M(n) log n).
template <char... Characters>
[[nodiscard]] BigInt operator""_big();

}  // namespace literals
}  // namespace limbwise

#include <limbwise/detail/bigint_arithmetic.hpp>
#include <limbwise/detail/bigint_conversions.hpp>
#include <limbwise/detail/bigint_functions.hpp>
#include <limbwise/detail/bigint_operators.hpp>
