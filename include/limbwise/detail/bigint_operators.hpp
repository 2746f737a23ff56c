// BigInt's operators. An operand that is a temporary lends its storage to the result. Part of <limbwise/bigint.hpp>.
#pragma once

#include <limbwise/bigint.hpp>
#include <limbwise/detail/bigint_arithmetic.hpp>

#include <compare>
#include <utility>

namespace limbwise {
namespace detail {

template <class Operation>
[[gnu::noinline]] BigInt general_result_of(const BigInt& a, const auto& b) {
    BigInt out;
    Operation::general(out, a, b);
    return out;
}

// What an operation leaves in a new value. Only the general case needs that cleared first.
template <class Operation>
inline BigInt result_of(const BigInt& a, const auto& b) {
    BigInt out;
    if (usually(try_inline<Operation>(out, a, b))) return BigInt{std::move(out)};
    return general_result_of<Operation>(a, b);
}

// The same, with the storage of `temporary`, which is one of the operands.
template <class Operation>
inline BigInt result_in(BigInt& temporary, const BigInt& a, const auto& b) {
    compute_into<Operation>(temporary, a, b);
    return std::move(temporary);
}

inline BigInt& roomier(BigInt& a, BigInt& b) noexcept {
    return storage_of(b).capacity() > storage_of(a).capacity() ? b : a;
}

}  // namespace detail

// A macro, since only that can spell an operator's name; it ends with this file.
// NOLINTBEGIN(bugprone-macro-parentheses, cppcoreguidelines-macro-usage)
#define LIMBWISE_BINARY_OPERATOR(op, Operation)                                   \
    [[nodiscard]] inline BigInt operator op(const BigInt& a, const BigInt& b) {   \
        return detail::result_of<detail::Operation>(a, b);                        \
    }                                                                             \
    [[nodiscard]] inline BigInt operator op(BigInt&& a, const BigInt& b) {        \
        return detail::result_in<detail::Operation>(a, a, b);                     \
    }                                                                             \
    [[nodiscard]] inline BigInt operator op(const BigInt& a, BigInt&& b) {        \
        return detail::result_in<detail::Operation>(b, a, b);                     \
    }                                                                             \
    [[nodiscard]] inline BigInt operator op(BigInt&& a, BigInt&& b) {             \
        return detail::result_in<detail::Operation>(detail::roomier(a, b), a, b); \
    }                                                                             \
    inline BigInt& operator op##=(BigInt& a, const BigInt& b) {                   \
        detail::compute_into<detail::Operation>(a, a, b);                         \
        return a;                                                                 \
    }

#define LIMBWISE_SHIFT_OPERATOR(op, Operation)                                               \
    [[nodiscard]] BigInt operator op(const BigInt& a, detail::Integer auto count) {          \
        return detail::result_of<detail::Operation>(a, detail::to_count(count, "shift"));    \
    }                                                                                        \
    [[nodiscard]] BigInt operator op(BigInt&& a, detail::Integer auto count) {               \
        return detail::result_in<detail::Operation>(a, a, detail::to_count(count, "shift")); \
    }                                                                                        \
    BigInt& operator op##=(BigInt& a, detail::Integer auto count) {                          \
        detail::compute_into<detail::Operation>(a, a, detail::to_count(count, "shift"));     \
        return a;                                                                            \
    }
// NOLINTEND(bugprone-macro-parentheses, cppcoreguidelines-macro-usage)

LIMBWISE_BINARY_OPERATOR(+, Addition<false>)
LIMBWISE_BINARY_OPERATOR(-, Addition<true>)
LIMBWISE_BINARY_OPERATOR(*, Multiplication)
LIMBWISE_BINARY_OPERATOR(/, Division)
LIMBWISE_BINARY_OPERATOR(%, Modulo)
LIMBWISE_BINARY_OPERATOR(&, Bitwise<detail::BitOperation::bit_and>)
LIMBWISE_BINARY_OPERATOR(|, Bitwise<detail::BitOperation::bit_or>)
LIMBWISE_BINARY_OPERATOR(^, Bitwise<detail::BitOperation::bit_xor>)
LIMBWISE_SHIFT_OPERATOR(<<, LeftShift)
LIMBWISE_SHIFT_OPERATOR(>>, RightShift)

#undef LIMBWISE_BINARY_OPERATOR
#undef LIMBWISE_SHIFT_OPERATOR

[[nodiscard]] inline BigInt operator+(BigInt a) noexcept { return a; }
[[nodiscard]] inline BigInt operator-(BigInt a) noexcept {
    detail::storage_of(a).set_negative(!detail::storage_of(a).negative());
    return a;
}
[[nodiscard]] inline BigInt operator~(const BigInt& a) { return -1 - a; }
[[nodiscard]] inline BigInt operator~(BigInt&& a) { return -1 - std::move(a); }

inline BigInt& operator++(BigInt& a) { return a += 1; }
inline BigInt& operator--(BigInt& a) { return a -= 1; }
inline BigInt operator++(BigInt& a, int) { return std::exchange(a, a + 1); }
inline BigInt operator--(BigInt& a, int) { return std::exchange(a, a - 1); }

[[nodiscard]] inline bool operator==(const BigInt& a, const BigInt& b) noexcept {
    const detail::Storage& x = detail::storage_of(a);
    const detail::Storage& y = detail::storage_of(b);
    if (!detail::Storage::all_inline(x, y)) return detail::compare_general(a, b) == 0;
    return x.low() == y.low() && x.high() == y.high() && x.sign_bit() == y.sign_bit();
}

[[nodiscard]] inline std::strong_ordering operator<=>(const BigInt& a, const BigInt& b) noexcept {
    const detail::Storage& x = detail::storage_of(a);
    const detail::Storage& y = detail::storage_of(b);
    if (!detail::Storage::all_inline(x, y)) return detail::compare_general(a, b) <=> 0;
    return detail::less_inline(y, x) <=> detail::less_inline(x, y);
}

// Spelled out, since going through <=> costs small values a second comparison.
[[nodiscard]] inline bool operator<(const BigInt& a, const BigInt& b) noexcept {
    const detail::Storage& x = detail::storage_of(a);
    const detail::Storage& y = detail::storage_of(b);
    if (detail::Storage::all_inline_and_natural(x, y)) {
        return x.high() != y.high() ? x.high() < y.high() : x.low() < y.low();
    }
    if (detail::Storage::all_inline(x, y)) [[likely]] {
        return detail::less_inline(x, y);
    }
    return detail::compare_general(a, b) < 0;
}
[[nodiscard]] inline bool operator>(const BigInt& a, const BigInt& b) noexcept { return b < a; }
[[nodiscard]] inline bool operator<=(const BigInt& a, const BigInt& b) noexcept { return !(b < a); }
[[nodiscard]] inline bool operator>=(const BigInt& a, const BigInt& b) noexcept { return !(a < b); }

inline void BigInt::swap(BigInt& other) noexcept { std::swap(storage_, other.storage_); }
inline void swap(BigInt& a, BigInt& b) noexcept { a.swap(b); }

}  // namespace limbwise
