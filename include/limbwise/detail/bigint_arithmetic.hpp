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
    return Storage::all_inline(a, b) && usually((a.high() | b.high()) == 0);
}

// out = a + b or a - b, all inline. False, with `out` unchanged, if the result has more than 128 bits.
constexpr bool add_inline(Storage& out, const Storage& a, const Storage& b, bool subtract) noexcept {
    UInt128 result = 0;
    if ((a.sign_bit() == b.sign_bit()) != subtract) {
        if (!usually(!__builtin_add_overflow(a.magnitude(), b.magnitude(), &result))) return false;
    } else if (usually(a.magnitude() > b.magnitude())) {
        result = a.magnitude() - b.magnitude();
    } else {
        out.set_inline(b.magnitude() - a.magnitude(), a.sign_bit() == 0);
        return true;
    }
    out.set_words(low_limb(result), high_limb(result), a.sign_bit());
    return true;
}

// a < b, both inline. Flipping every bit of two negatives' magnitudes puts them in order.
constexpr bool less_inline(const Storage& a, const Storage& b) noexcept {
    const Limb flip = Limb{0} - a.sign_bit();
    const bool by_magnitude = join_limbs(a.high() ^ flip, a.low() ^ flip) < join_limbs(b.high() ^ flip, b.low() ^ flip);
    return b.sign_bit() < a.sign_bit() + Limb{by_magnitude};
}

// For single limbs.
constexpr void multiply_inline(Storage& out, const Storage& a, const Storage& b) noexcept {
    const UInt128 product = UInt128{a.low()} * b.low();
    out.set_words(low_limb(product), high_limb(product), product != 0 ? a.sign_bit() ^ b.sign_bit() : 0);
}

inline void add_or_subtract(BigInt& out, const BigInt& a, const BigInt& b, bool subtract) {
    const Storage& x = storage_of(a);
    const Storage& y = storage_of(b);
    if (Storage::all_inline(storage_of(out), x, y) && add_inline(storage_of(out), x, y, subtract)) [[likely]] {
        return;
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
    if (!storage_of(out).is_inline() || !Storage::all_inline_and_natural(x, y)) {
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
    const Limb round = x.sign_bit();
    storage_of(out).set_inline(((x.magnitude() - round) >> count) + round, x.negative());
}

}  // namespace detail

inline void add_into(BigInt& out, const BigInt& a, const BigInt& b) { detail::add_or_subtract(out, a, b, false); }

inline void subtract_into(BigInt& out, const BigInt& a, const BigInt& b) { detail::add_or_subtract(out, a, b, true); }

inline void multiply_into(BigInt& out, const BigInt& a, const BigInt& b) {
    const detail::Storage& x = detail::storage_of(a);
    const detail::Storage& y = detail::storage_of(b);
    if (detail::storage_of(out).is_inline() && detail::are_single_limbs(x, y)) [[likely]] {
        return detail::multiply_inline(detail::storage_of(out), x, y);
    }
    detail::multiply_general(out, a, b);
}

inline void add_product(BigInt& sum, const BigInt& a, const BigInt& b) {
    const detail::Storage& x = detail::storage_of(a);
    const detail::Storage& y = detail::storage_of(b);
    detail::Storage& total = detail::storage_of(sum);
    if (total.is_inline() && detail::are_single_limbs(x, y)) [[likely]] {
        detail::Storage product;
        detail::multiply_inline(product, x, y);
        if (detail::add_inline(total, total, product, false)) return;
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
