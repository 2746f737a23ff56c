// The inline parts of BigInt's operations. Each computes small cases here, and calls the library for the rest. The
// result is the first parameter, `out`, which may be an operand. Part of <limbwise/bigint.hpp>.
#pragma once

#include <limbwise/bigint.hpp>

#include <compare>

namespace limbwise {
namespace detail {

constexpr Storage& storage_of(BigInt& value) noexcept { return BigIntAccess::storage(value); }
constexpr const Storage& storage_of(const BigInt& value) noexcept { return BigIntAccess::storage(value); }

LIMBWISE_API void add_product_general(BigInt& sum, const BigInt& a, const BigInt& b, bool subtract);
[[nodiscard]] LIMBWISE_API BigInt power(const BigInt& base, std::uint64_t exponent);

// Compares two values that are both on the heap, and returns -1, 0 or 1.
[[nodiscard, gnu::pure]] LIMBWISE_API int compare_on_heap(const Storage& a, const Storage& b) noexcept;

// Whether both values are inline and have magnitudes below 2^64.
constexpr bool are_single_limbs(const Storage& a, const Storage& b) noexcept {
    return usually(((a.sign_bit() | b.sign_bit()) / 2 | a.high() | b.high()) == 0);
}

// a < b, both inline. Flipping every bit of two negatives' magnitudes puts them in order.
constexpr bool less_inline(const Storage& a, const Storage& b) noexcept {
    const Limb flip = Limb{0} - a.sign_bit();
    const bool by_magnitude = join_limbs(a.high() ^ flip, a.low() ^ flip) < join_limbs(b.high() ^ flip, b.low() ^ flip);
    return b.sign_bit() < a.sign_bit() + Limb{by_magnitude};
}

// An operation is a type with these static members. create() and update() may also take `b` as one limb and its sign.
//
//   try_inline(out, a, b)    computes a small case into an inline `out`, or returns false and changes nothing
//   create(out, a, b)        computes any case into an `out` that is inline or unset, and is not an operand
//   update(out, a, b)        computes any case into any `out`, reusing its block if that is long enough
//
// The optional member type `Swapped` computes the same result from exchanged operands. The optional `ByPowerOfTwo`
// computes it from `count` where b = 2^count.

template <bool Subtract>
struct InlineSum {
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
};
struct Addition : InlineSum<false> {
    using Swapped = Addition;
    LIMBWISE_API static void create(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void update(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void create(Storage& out, const Storage& a, Limb b, bool negative);
    LIMBWISE_API static void update(Storage& out, const Storage& a, Limb b, bool negative);
};
struct SubtractionFromLimb {
    LIMBWISE_API static void create(Storage& out, const Storage& a, Limb b, bool negative);
    LIMBWISE_API static void update(Storage& out, const Storage& a, Limb b, bool negative);
};
struct Subtraction : InlineSum<true> {
    using Swapped = SubtractionFromLimb;
    LIMBWISE_API static void create(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void update(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void create(Storage& out, const Storage& a, Limb b, bool negative);
    LIMBWISE_API static void update(Storage& out, const Storage& a, Limb b, bool negative);
};

// a / 2^count, rounded toward zero.
struct Truncation {
    LIMBWISE_API static void create(Storage& out, const Storage& a, std::uint64_t count);
    LIMBWISE_API static void update(Storage& out, const Storage& a, std::uint64_t count);
};
struct LeftShift;

struct Multiplication {
    using ByPowerOfTwo = LeftShift;
    using Swapped = Multiplication;
    static constexpr bool try_inline(Storage& out, const Storage& a, const Storage& b) noexcept {
        if (!are_single_limbs(a, b)) return false;
        const UInt128 product = UInt128{a.low()} * b.low();
        out.set_words(low_limb(product), high_limb(product), product != 0 ? a.sign_bit() ^ b.sign_bit() : 0);
        return true;
    }
    LIMBWISE_API static void create(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void update(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void create(Storage& out, const Storage& a, Limb b, bool negative);
    LIMBWISE_API static void update(Storage& out, const Storage& a, Limb b, bool negative);
};

struct Division {
    using ByPowerOfTwo = Truncation;
    static constexpr bool try_inline(Storage& out, const Storage& a, const Storage& b) noexcept {
        if (!are_single_limbs(a, b) || b.low() == 0) return false;
        out.set_inline(a.low() / b.low(), a.negative() != b.negative());
        return true;
    }
    LIMBWISE_API static void create(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void update(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void create(Storage& out, const Storage& a, Limb b, bool negative);
    LIMBWISE_API static void update(Storage& out, const Storage& a, Limb b, bool negative);
};

struct Modulo {
    static constexpr bool try_inline(Storage& out, const Storage& a, const Storage& b) noexcept {
        if (!are_single_limbs(a, b) || b.low() == 0) return false;
        out.set_inline(a.low() % b.low(), a.negative());
        return true;
    }
    LIMBWISE_API static void create(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void update(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void create(Storage& out, const Storage& a, Limb b, bool negative);
    LIMBWISE_API static void update(Storage& out, const Storage& a, Limb b, bool negative);
};

template <BitOperation Operation>
struct InlineBitwise {
    static constexpr bool try_inline(Storage& out, const Storage& a, const Storage& b) noexcept {
        if (!Storage::all_inline_and_natural(a, b)) return false;
        out.set_words(apply_bits(Operation, a.low(), b.low()), apply_bits(Operation, a.high(), b.high()), 0);
        return true;
    }
};
struct BitAnd : InlineBitwise<BitOperation::bit_and> {
    using Swapped = BitAnd;
    LIMBWISE_API static void create(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void update(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void create(Storage& out, const Storage& a, Limb b, bool negative);
    LIMBWISE_API static void update(Storage& out, const Storage& a, Limb b, bool negative);
};
struct BitOr : InlineBitwise<BitOperation::bit_or> {
    using Swapped = BitOr;
    LIMBWISE_API static void create(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void update(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void create(Storage& out, const Storage& a, Limb b, bool negative);
    LIMBWISE_API static void update(Storage& out, const Storage& a, Limb b, bool negative);
};
struct BitXor : InlineBitwise<BitOperation::bit_xor> {
    using Swapped = BitXor;
    LIMBWISE_API static void create(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void update(Storage& out, const Storage& a, const Storage& b);
    LIMBWISE_API static void create(Storage& out, const Storage& a, Limb b, bool negative);
    LIMBWISE_API static void update(Storage& out, const Storage& a, Limb b, bool negative);
};

struct LeftShift {
    static constexpr bool try_inline(Storage& out, const Storage& a, std::uint64_t count) noexcept {
        if (!a.is_inline() || a.high() != 0 || count > limb_bits) return false;
        out.set_inline(UInt128{a.low()} << count, a.negative());
        return true;
    }
    LIMBWISE_API static void create(Storage& out, const Storage& a, std::uint64_t count);
    LIMBWISE_API static void update(Storage& out, const Storage& a, std::uint64_t count);
};

struct RightShift {
    // A negative rounds down: its magnitude m becomes (m - 1 >> count) + 1.
    static constexpr bool try_inline(Storage& out, const Storage& a, std::uint64_t count) noexcept {
        if (!a.is_inline() || count >= std::uint64_t{2} * limb_bits) return false;
        const Limb round = a.sign_bit();
        out.set_inline(((a.magnitude() - round) >> count) + round, a.negative());
        return true;
    }
    LIMBWISE_API static void create(Storage& out, const Storage& a, std::uint64_t count);
    LIMBWISE_API static void update(Storage& out, const Storage& a, std::uint64_t count);
};

template <class Operation>
concept HasSwapped = requires {
    typename Operation::Swapped;
};

// The second operand as try_inline() takes it.
constexpr const Storage& inner(const BigInt& value) noexcept { return storage_of(value); }
constexpr std::uint64_t inner(std::uint64_t count) noexcept { return count; }

// Whether the compiler can see that the value has one limb, as it can for a built-in integer that was just converted.
// Such an operand is then passed in a register. An overload for built-in integers would do that too, but could change
// which function a program's call selects.
[[gnu::always_inline]] inline bool is_plainly_one_limb(const Storage& value) noexcept {
    const bool is_inline = value.tag() < 2;
    const bool is_short = value.high() == 0;
    return __builtin_constant_p(is_inline) != 0 && __builtin_constant_p(is_short) != 0 && is_inline && is_short;
}

template <class Operation, bool Create>
[[gnu::always_inline]] inline void call_library(Storage& out, const Storage& a, const auto&... b) {
    Create ? Operation::create(out, a, b...) : Operation::update(out, a, b...);
}

template <class Operation, bool Create>
[[gnu::always_inline]] inline void call_with_limb(Storage& out, const Storage& a, Limb b, bool negative) {
    if constexpr (requires { typename Operation::ByPowerOfTwo; }) {
        const bool is_power = !negative && b != 0 && (b & (b - 1)) == 0;
        if (__builtin_constant_p(is_power) != 0 && is_power) {
            return call_library<typename Operation::ByPowerOfTwo, Create>(
                out, a, static_cast<std::uint64_t>(std::countr_zero(b)));
        }
    }
    call_library<Operation, Create>(out, a, b, negative);
}

// Which operands may be built-in integers. Leaving the others untested keeps an operator small enough to be inlined.
enum class BuiltIn { neither, first, second, either };

template <class Operation, bool Create, BuiltIn Which>
[[gnu::always_inline]] inline void compute_large(Storage& out, const Storage& a, const auto& b) {
    if constexpr (Which == BuiltIn::second || Which == BuiltIn::either) {
        if (is_plainly_one_limb(b)) return call_with_limb<Operation, Create>(out, a, b.low(), b.negative());
    }
    if constexpr ((Which == BuiltIn::first || Which == BuiltIn::either) && HasSwapped<Operation>) {
        using Swapped = typename Operation::Swapped;
        if (is_plainly_one_limb(a)) return call_with_limb<Swapped, Create>(out, b, a.low(), a.negative());
    }
    call_library<Operation, Create>(out, a, b);
}

template <class Operation, BuiltIn Which = BuiltIn::second>
[[gnu::always_inline]] inline void compute_into(BigInt& out, const BigInt& a, const auto& b) {
    Storage& result = storage_of(out);
    if (usually(result.is_inline() && Operation::try_inline(result, storage_of(a), inner(b)))) return;
    compute_large<Operation, false, Which>(result, storage_of(a), inner(b));
}

template <bool Subtract>
inline void accumulate_product(BigInt& sum, const BigInt& a, const BigInt& b) {
    Storage product;
    const bool done = Multiplication::try_inline(product, storage_of(a), storage_of(b)) &&
                      InlineSum<Subtract>::try_inline(storage_of(sum), storage_of(sum), product);
    if (!usually(done)) add_product_general(sum, a, b, Subtract);
}

}  // namespace detail

inline void add_into(BigInt& out, const BigInt& a, const BigInt& b) {
    detail::compute_into<detail::Addition>(out, a, b);
}

inline void subtract_into(BigInt& out, const BigInt& a, const BigInt& b) {
    detail::compute_into<detail::Subtraction>(out, a, b);
}

inline void multiply_into(BigInt& out, const BigInt& a, const BigInt& b) {
    detail::compute_into<detail::Multiplication>(out, a, b);
}

inline void add_product(BigInt& sum, const BigInt& a, const BigInt& b) { detail::accumulate_product<false>(sum, a, b); }

inline BigInt abs(BigInt value) noexcept {
    detail::storage_of(value).set_negative(false);
    return value;
}

template <detail::Integer T>
BigInt pow(const BigInt& base, T exponent) {
    return detail::power(base, detail::to_count(exponent, "exponent"));
}

}  // namespace limbwise
