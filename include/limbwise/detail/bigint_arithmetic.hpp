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
    return usually(((a.sign_bit() | b.sign_bit()) / 2 | a.high() | b.high()) == 0);
}

// a < b, both inline. Flipping every bit of two negatives' magnitudes puts them in order.
constexpr bool less_inline(const Storage& a, const Storage& b) noexcept {
    const Limb flip = Limb{0} - a.sign_bit();
    const bool by_magnitude = join_limbs(a.high() ^ flip, a.low() ^ flip) < join_limbs(b.high() ^ flip, b.low() ^ flip);
    return b.sign_bit() < a.sign_bit() + Limb{by_magnitude};
}

// An operation is a type with two members. try_inline(out, a, b) takes the small cases into an inline `out`, and
// otherwise gives false and changes nothing. general(out, a, b) takes any.

template <bool Subtract>
struct Addition {
    static constexpr bool try_inline(Storage& out, const Storage& a, const Storage& b) noexcept {
        if (!Storage::all_inline(a, b)) return false;
        UInt128 result = 0;
        if (usually(a.sign_bit() == b.sign_bit()) != Subtract) {
            if (!usually(!__builtin_add_overflow(a.magnitude(), b.magnitude(), &result))) return false;
        } else if (usually(a.high() > b.high()) || a.magnitude() > b.magnitude()) {
            result = a.magnitude() - b.magnitude();
        } else {
            out.set_inline(b.magnitude() - a.magnitude(), a.sign_bit() == 0);
            return true;
        }
        out.set_words(low_limb(result), high_limb(result), a.sign_bit());
        return true;
    }
    static void general(BigInt& out, const BigInt& a, const BigInt& b) { add_general(out, a, b, Subtract); }
};

struct Multiplication {
    static constexpr bool try_inline(Storage& out, const Storage& a, const Storage& b) noexcept {
        if (!are_single_limbs(a, b)) return false;
        const UInt128 product = UInt128{a.low()} * b.low();
        out.set_words(low_limb(product), high_limb(product), product != 0 ? a.sign_bit() ^ b.sign_bit() : 0);
        return true;
    }
    static void general(BigInt& out, const BigInt& a, const BigInt& b) { multiply_general(out, a, b); }
};

struct Division {
    static constexpr bool try_inline(Storage& out, const Storage& a, const Storage& b) noexcept {
        if (!are_single_limbs(a, b) || b.low() == 0) return false;
        out.set_inline(a.low() / b.low(), a.negative() != b.negative());
        return true;
    }
    static void general(BigInt& out, const BigInt& a, const BigInt& b) { quotient_general(out, a, b); }
};

struct Modulo {
    static constexpr bool try_inline(Storage& out, const Storage& a, const Storage& b) noexcept {
        if (!are_single_limbs(a, b) || b.low() == 0) return false;
        out.set_inline(a.low() % b.low(), a.negative());
        return true;
    }
    static void general(BigInt& out, const BigInt& a, const BigInt& b) { remainder_general(out, a, b); }
};

template <class Word>
constexpr Word apply_bits(BitOperation operation, Word a, Word b) noexcept {
    if (operation == BitOperation::bit_and) return a & b;
    return operation == BitOperation::bit_or ? a | b : a ^ b;
}

template <BitOperation Operation>
struct Bitwise {
    static constexpr bool try_inline(Storage& out, const Storage& a, const Storage& b) noexcept {
        if (!Storage::all_inline_and_natural(a, b)) return false;
        out.set_words(apply_bits(Operation, a.low(), b.low()), apply_bits(Operation, a.high(), b.high()), 0);
        return true;
    }
    static void general(BigInt& out, const BigInt& a, const BigInt& b) { bitwise_general(out, a, b, Operation); }
};

struct LeftShift {
    static constexpr bool try_inline(Storage& out, const Storage& a, std::uint64_t count) noexcept {
        if (!a.is_inline() || a.high() != 0 || count > limb_bits) return false;
        out.set_inline(UInt128{a.low()} << count, a.negative());
        return true;
    }
    static void general(BigInt& out, const BigInt& a, std::uint64_t count) { shift_left_general(out, a, count); }
};

struct RightShift {
    // A negative rounds down: its magnitude m becomes (m - 1 >> count) + 1.
    static constexpr bool try_inline(Storage& out, const Storage& a, std::uint64_t count) noexcept {
        if (!a.is_inline() || count >= std::uint64_t{2} * limb_bits) return false;
        const Limb round = a.sign_bit();
        out.set_inline(((a.magnitude() - round) >> count) + round, a.negative());
        return true;
    }
    static void general(BigInt& out, const BigInt& a, std::uint64_t count) { shift_right_general(out, a, count); }
};

// The second operand as try_inline() takes it.
constexpr const Storage& inner(const BigInt& value) noexcept { return storage_of(value); }
constexpr std::uint64_t inner(std::uint64_t count) noexcept { return count; }

template <class Operation>
constexpr bool try_inline(BigInt& out, const BigInt& a, const auto& b) noexcept {
    return storage_of(out).is_inline() && Operation::try_inline(storage_of(out), storage_of(a), inner(b));
}

template <class Operation>
inline void compute_into(BigInt& out, const BigInt& a, const auto& b) {
    if (!usually(try_inline<Operation>(out, a, b))) Operation::general(out, a, b);
}

}  // namespace detail

inline void add_into(BigInt& out, const BigInt& a, const BigInt& b) {
    detail::compute_into<detail::Addition<false>>(out, a, b);
}

inline void subtract_into(BigInt& out, const BigInt& a, const BigInt& b) {
    detail::compute_into<detail::Addition<true>>(out, a, b);
}

inline void multiply_into(BigInt& out, const BigInt& a, const BigInt& b) {
    detail::compute_into<detail::Multiplication>(out, a, b);
}

inline void add_product(BigInt& sum, const BigInt& a, const BigInt& b) {
    using namespace detail;
    Storage product;
    const bool done = Multiplication::try_inline(product, storage_of(a), storage_of(b)) &&
                      Addition<false>::try_inline(storage_of(sum), storage_of(sum), product);
    if (!usually(done)) add_product_general(sum, a, b);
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
