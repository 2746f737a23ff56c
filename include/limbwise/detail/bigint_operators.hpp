/// \file
/// BigInt's operators. Include <limbwise/bigint.hpp>, which also states the default costs and exceptions.
///
/// A built-in integer may stand for either operand of a binary operator. An operand that is a temporary passes its
/// storage on to the result.
#pragma once

#include <limbwise/bigint.hpp>
#include <limbwise/detail/bigint_arithmetic.hpp>

#include <compare>
#include <utility>

namespace limbwise {
namespace detail {

// Returns the result of the operation as a new value.
template <class Operation, BuiltIn Which = BuiltIn::neither>
[[gnu::always_inline]] inline BigInt result_of(const BigInt& a, const auto& b) {
    BigInt out = BigIntAccess::unset();
    if (!usually(Operation::try_inline(storage_of(out), storage_of(a), inner(b)))) {
        compute_large<Operation, true, Which>(storage_of(out), storage_of(a), inner(b));
    }
    return out;
}

// As result_of(), but reuses the heap block of `temporary`, which is one of the operands, if it has one. A built-in
// integer arrives as a temporary too.
template <class Operation, BuiltIn Which = BuiltIn::neither>
[[gnu::always_inline]] inline BigInt result_in(BigInt& temporary, const BigInt& a, const auto& b) {
    if (storage_of(temporary).is_inline()) return result_of<Operation, Which>(a, b);
    Operation::update(storage_of(temporary), storage_of(a), inner(b));
    return std::move(temporary);
}

template <class Operation>
[[gnu::always_inline]] inline BigInt result_in_either(BigInt& a, BigInt& b) {
    Storage& x = storage_of(a);
    Storage& y = storage_of(b);
    if (Storage::all_inline(x, y)) return result_of<Operation, BuiltIn::either>(a, b);
    const bool in_second = is_plainly_one_limb(x) || (!is_plainly_one_limb(y) && y.capacity() > x.capacity());
    compute_large<Operation, false, BuiltIn::either>(in_second ? y : x, x, y);
    return std::move(in_second ? b : a);
}

// Compares two values of which at least one is on the heap, and returns -1, 0 or 1. A value on the heap has a greater
// magnitude than any inline value.
inline int compare_large(const Storage& a, const Storage& b) noexcept {
    if (b.is_inline()) return a.negative() ? -1 : 1;
    if (a.is_inline()) return b.negative() ? 1 : -1;
    return compare_on_heap(a, b);
}

}  // namespace detail

// Only a macro can take an operator's name as a parameter. Inlining is not forced, because GCC would then refuse these
// operators in a function that is compiled for another CPU.
// NOLINTBEGIN(bugprone-macro-parentheses, cppcoreguidelines-macro-usage)
#define LIMBWISE_BINARY_OPERATOR(op, Operation)                                        \
    [[nodiscard]] inline BigInt operator op(const BigInt& a, const BigInt& b) {        \
        return detail::result_of<detail::Operation>(a, b);                             \
    }                                                                                  \
    [[nodiscard]] inline BigInt operator op(BigInt&& a, const BigInt& b) {             \
        return detail::result_in<detail::Operation, detail::BuiltIn::first>(a, a, b);  \
    }                                                                                  \
    [[nodiscard]] inline BigInt operator op(const BigInt& a, BigInt&& b) {             \
        return detail::result_in<detail::Operation, detail::BuiltIn::second>(b, a, b); \
    }                                                                                  \
    [[nodiscard]] inline BigInt operator op(BigInt&& a, BigInt&& b) {                  \
        return detail::result_in_either<detail::Operation>(a, b);                      \
    }                                                                                  \
    inline BigInt& operator op##=(BigInt& a, const BigInt& b) {                        \
        detail::compute_into<detail::Operation>(a, a, b);                              \
        return a;                                                                      \
    }

#define LIMBWISE_SHIFT_OPERATOR(op, Operation)                                                                     \
    [[nodiscard]] inline BigInt operator op(const BigInt& a, detail::Integer auto count) {                         \
        return detail::result_of<detail::Operation>(a, detail::to_count(count, "shift"));                          \
    }                                                                                                              \
    [[nodiscard]] inline BigInt operator op(BigInt&& a, detail::Integer auto count) {                              \
        return detail::result_in<detail::Operation>(a, a, detail::to_count(count, "shift"));                       \
    }                                                                                                              \
    inline BigInt& operator op##=(BigInt& a, detail::Integer auto count) {                                         \
        detail::compute_into<detail::Operation, detail::BuiltIn::neither>(a, a, detail::to_count(count, "shift")); \
        return a;                                                                                                  \
    }
// NOLINTEND(bugprone-macro-parentheses, cppcoreguidelines-macro-usage)

///@{
/// The sum or the difference. O(n). `+=` and `-=` with a short operand touch only the limbs that change.
LIMBWISE_BINARY_OPERATOR(+, Addition)
LIMBWISE_BINARY_OPERATOR(-, Subtraction)
///@}

///@{
/// The product. O(M(n)).
LIMBWISE_BINARY_OPERATOR(*, Multiplication)
///@}

///@{
/// The quotient rounded toward zero, or its remainder, which has the sign of a. O(M(n)). Throws std::domain_error if b
/// is zero.
LIMBWISE_BINARY_OPERATOR(/, Division)
LIMBWISE_BINARY_OPERATOR(%, Modulo)
///@}

///@{
/// Bitwise and, or and exclusive or of the two's complements. O(n).
LIMBWISE_BINARY_OPERATOR(&, BitAnd)
LIMBWISE_BINARY_OPERATOR(|, BitOr)
LIMBWISE_BINARY_OPERATOR(^, BitXor)
///@}

///@{
/// Multiplies by 2^count, or divides by it and rounds down. Linear in the lengths of the operand and the result. Throws
/// std::domain_error if the count is negative.
LIMBWISE_SHIFT_OPERATOR(<<, LeftShift)
LIMBWISE_SHIFT_OPERATOR(>>, RightShift)
///@}

#undef LIMBWISE_BINARY_OPERATOR
#undef LIMBWISE_SHIFT_OPERATOR

/// The value itself.
[[nodiscard]] inline BigInt operator+(BigInt a) noexcept { return a; }

/// The negated value. O(1) for a temporary.
[[nodiscard]] inline BigInt operator-(BigInt a) noexcept {
    detail::storage_of(a).set_negative(!detail::storage_of(a).negative());
    return a;
}

///@{
/// The bitwise complement, which is -1 - a. O(n).
[[nodiscard]] inline BigInt operator~(const BigInt& a) { return -1 - a; }
[[nodiscard]] inline BigInt operator~(BigInt&& a) { return -1 - std::move(a); }
///@}

///@{
/// Adds or subtracts 1, and returns a. Touches only the limbs that change.
inline BigInt& operator++(BigInt& a) { return a += 1; }
inline BigInt& operator--(BigInt& a) { return a -= 1; }
///@}

///@{
/// Adds or subtracts 1, and returns the old value. O(n).
inline BigInt operator++(BigInt& a, int) { return std::exchange(a, a + 1); }
inline BigInt operator--(BigInt& a, int) { return std::exchange(a, a - 1); }
///@}

///@{
/// Compares the values. O(n).
[[nodiscard]] inline bool operator==(const BigInt& a, const BigInt& b) noexcept {
    const detail::Storage& x = detail::storage_of(a);
    const detail::Storage& y = detail::storage_of(b);
    if (!x.is_inline() && !y.is_inline()) return detail::compare_on_heap(x, y) == 0;
    return x.tag() == y.tag() && x.low() == y.low() && x.high() == y.high();
}

[[nodiscard]] inline std::strong_ordering operator<=>(const BigInt& a, const BigInt& b) noexcept {
    const detail::Storage& x = detail::storage_of(a);
    const detail::Storage& y = detail::storage_of(b);
    if (!detail::Storage::all_inline(x, y)) return detail::compare_large(x, y) <=> 0;
    return detail::less_inline(y, x) <=> detail::less_inline(x, y);
}

// Written out, because deriving it from <=> would cost small values a second comparison.
[[nodiscard]] inline bool operator<(const BigInt& a, const BigInt& b) noexcept {
    const detail::Storage& x = detail::storage_of(a);
    const detail::Storage& y = detail::storage_of(b);
    if (detail::Storage::all_inline_and_natural(x, y)) {
        return x.high() != y.high() ? x.high() < y.high() : x.low() < y.low();
    }
    if (detail::Storage::all_inline(x, y)) [[likely]] {
        return detail::less_inline(x, y);
    }
    return detail::compare_large(x, y) < 0;
}
[[nodiscard]] inline bool operator>(const BigInt& a, const BigInt& b) noexcept { return b < a; }
[[nodiscard]] inline bool operator<=(const BigInt& a, const BigInt& b) noexcept { return !(b < a); }
[[nodiscard]] inline bool operator>=(const BigInt& a, const BigInt& b) noexcept { return !(a < b); }
///@}

inline void BigInt::swap(BigInt& other) noexcept { std::swap(storage_, other.storage_); }

/// Exchanges the two values. O(1).
inline void swap(BigInt& a, BigInt& b) noexcept { a.swap(b); }

}  // namespace limbwise
