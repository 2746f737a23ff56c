// BigInt's operations, result first. Each handles small inline values on the spot, and otherwise calls its general
// form in the library. `out` may be an operand throughout. Part of <limbwise/bigint.hpp>.
#pragma once

#include <limbwise/bigint.hpp>

#include <compare>

namespace limbwise {
namespace detail {

constexpr Storage& storage_of(BigInt& value) noexcept { return BigIntAccess::storage(value); }
constexpr const Storage& storage_of(const BigInt& value) noexcept { return BigIntAccess::storage(value); }

enum class BitOperation { bit_and, bit_or, bit_xor };

LIMBWISE_API void add_general(BigInt& out, const BigInt& a, const BigInt& b, bool subtract);
LIMBWISE_API void multiply_general(BigInt& out, const BigInt& a, const BigInt& b);
LIMBWISE_API void add_product_general(BigInt& sum, const BigInt& a, const BigInt& b);
LIMBWISE_API void quotient_general(BigInt& out, const BigInt& a, const BigInt& b);
LIMBWISE_API void remainder_general(BigInt& out, const BigInt& a, const BigInt& b);
LIMBWISE_API void bitwise_general(BigInt& out, const BigInt& a, const BigInt& b, BitOperation operation);
LIMBWISE_API void shift_left_general(BigInt& out, const BigInt& a, std::uint64_t count);
LIMBWISE_API void shift_right_general(BigInt& out, const BigInt& a, std::uint64_t count);
[[nodiscard]] LIMBWISE_API BigInt power(const BigInt& base, std::uint64_t exponent);
[[nodiscard, gnu::pure]] LIMBWISE_API int compare_general(const BigInt& a, const BigInt& b) noexcept;

// Inline and below 2^64.
constexpr bool are_single_limbs(const Storage& a, const Storage& b) noexcept {
    return Storage::all_inline(a, b) && (a.high() | b.high()) == 0;
}

// Inline and below 2^126, so that their sum and difference fit an Int128.
constexpr bool are_small(const Storage& a, const Storage& b) noexcept {
    return Storage::all_inline(a, b) && (a.high() | b.high()) >> (limb_bits - 2) == 0;
}

// Orders small values as they are ordered: the magnitude, with every bit flipped for a negative.
constexpr Int128 order_key(const Storage& a) noexcept {
    const Limb mask = Limb{0} - Limb{a.negative()};
    return static_cast<Int128>(join_limbs(a.high() ^ mask, a.low() ^ mask));
}

// out = a + b or a - b, for small operands and an inline `out`.
constexpr void add_small(Storage& out, const Storage& a, const Storage& b, bool subtract) noexcept {
    const bool opposed = (a.negative() != b.negative()) != subtract;
    const UInt128 total = a.magnitude() + negated_if(opposed, b.magnitude());
    const bool crossed_zero = high_limb(total) >> (limb_bits - 1) != 0;
    out.set_inline(negated_if(crossed_zero, total), a.negative() != crossed_zero);
}

inline void add_or_subtract(BigInt& out, const BigInt& a, const BigInt& b, bool subtract) {
    if (storage_of(out).is_inline() && are_small(storage_of(a), storage_of(b))) [[likely]] {
        return add_small(storage_of(out), storage_of(a), storage_of(b), subtract);
    }
    add_general(out, a, b, subtract);
}

inline void quotient_into(BigInt& out, const BigInt& a, const BigInt& b) {
    const Storage& x = storage_of(a);
    const Storage& y = storage_of(b);
    if (!storage_of(out).is_inline() || !are_single_limbs(x, y) || y.low() == 0) return quotient_general(out, a, b);
    storage_of(out).set_inline(x.low() / y.low(), x.negative() != y.negative());
}

inline void remainder_into(BigInt& out, const BigInt& a, const BigInt& b) {
    const Storage& x = storage_of(a);
    const Storage& y = storage_of(b);
    if (!storage_of(out).is_inline() || !are_single_limbs(x, y) || y.low() == 0) return remainder_general(out, a, b);
    storage_of(out).set_inline(x.low() % y.low(), x.negative());
}

template <class Word>
constexpr Word apply_bits(BitOperation operation, Word a, Word b) noexcept {
    if (operation == BitOperation::bit_and) return a & b;
    return operation == BitOperation::bit_or ? a | b : a ^ b;
}

template <BitOperation Operation>
void bitwise_into(BigInt& out, const BigInt& a, const BigInt& b) {
    const Storage& x = storage_of(a);
    const Storage& y = storage_of(b);
    if (!Storage::all_inline(storage_of(out), x, y) || x.negative() || y.negative()) {
        return bitwise_general(out, a, b, Operation);
    }
    storage_of(out).set_inline(apply_bits(Operation, x.magnitude(), y.magnitude()), false);
}

inline void shift_left_into(BigInt& out, const BigInt& a, std::uint64_t count) {
    const Storage& x = storage_of(a);
    if (!Storage::all_inline(storage_of(out), x) || x.high() != 0 || count > limb_bits) {
        return shift_left_general(out, a, count);
    }
    storage_of(out).set_inline(UInt128{x.low()} << count, x.negative());
}

inline void shift_right_into(BigInt& out, const BigInt& a, std::uint64_t count) {
    const Storage& x = storage_of(a);
    if (!Storage::all_inline(storage_of(out), x) || count >= std::uint64_t{2} * limb_bits) {
        return shift_right_general(out, a, count);
    }
    // A negative rounds down: its magnitude m becomes (m - 1 >> count) + 1.
    const Limb round = Limb{x.negative()};
    storage_of(out).set_inline(((x.magnitude() - round) >> count) + round, x.negative());
}

}  // namespace detail

inline void add_into(BigInt& out, const BigInt& a, const BigInt& b) { detail::add_or_subtract(out, a, b, false); }

inline void subtract_into(BigInt& out, const BigInt& a, const BigInt& b) { detail::add_or_subtract(out, a, b, true); }

inline void multiply_into(BigInt& out, const BigInt& a, const BigInt& b) {
    const detail::Storage& x = detail::storage_of(a);
    const detail::Storage& y = detail::storage_of(b);
    if (detail::storage_of(out).is_inline() && detail::are_single_limbs(x, y)) [[likely]] {
        return detail::storage_of(out).set_inline(detail::UInt128{x.low()} * y.low(), x.negative() != y.negative());
    }
    detail::multiply_general(out, a, b);
}

inline void add_product(BigInt& sum, const BigInt& a, const BigInt& b) {
    const detail::Storage& x = detail::storage_of(a);
    const detail::Storage& y = detail::storage_of(b);
    if (detail::are_single_limbs(x, y)) [[likely]] {
        const detail::Storage product{detail::UInt128{x.low()} * y.low(), x.negative() != y.negative()};
        detail::Storage& total = detail::storage_of(sum);
        if (detail::are_small(total, product)) [[likely]] {
            return detail::add_small(total, total, product, false);
        }
    }
    detail::add_product_general(sum, a, b);
}

inline BigInt abs(BigInt value) noexcept {
    detail::storage_of(value).set_negative(false);
    return value;
}

template <detail::Integer T>
BigInt pow(const BigInt& base, T exponent) {
    return detail::power(base, detail::to_count(exponent, "exponent"));
}

}  // namespace limbwise
