// Signed sums and comparisons.
#include "integer/operators/routes.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

// Whether a + b carries out of a's top limb. That is decided by the highest pair of limbs whose sum is not all ones.
[[gnu::cold]] bool sum_carries(ConstLimbs a, ConstLimbs b) noexcept {
    for (std::size_t i = a.size(); i-- > 0;) {
        const Limb other = limb_or_zero(b, i);
        if (other != ~a[i]) return other > ~a[i];
    }
    return false;
}

// Throws std::length_error if |a| + |b| would exceed BigInt::max_bits.
template <class Kernels>
[[gnu::always_inline]] inline void check_sum(Term a, Term b) {
    assert(a.size >= b.size);
    if (!Few<Kernels> && a.size == max_limbs && sum_carries(a.magnitude(), b.magnitude())) throw_too_long("sum");
}

// Writes the limbs from `first` up of out = |a| +- amount B^first, and returns whether a carry or borrow leaves the top
// one. If `in_place`, `out` is a's own limbs, and the work stops as soon as the carry does.
template <class Kernels, bool Subtract>
[[gnu::always_inline]] inline bool add_limb(bool in_place, Limb* out, Term a, std::size_t first, Limb amount) noexcept {
    assert(first < a.size && (!in_place || out == a.limbs));
    const auto step = [](Limb limb, Limb change, Limb* to) {
        return Subtract ? __builtin_sub_overflow(limb, change, to) : __builtin_add_overflow(limb, change, to);
    };
    Limb carry = step(a.limbs[first], amount, out + first);
    while (carry != 0) [[unlikely]] {
            if (++first == a.size) return true;
            carry = step(a.limbs[first], 1, out + first);
        }
    if (++first != a.size && !in_place) Kernels::copy(out + first, a.limbs + first, a.size - first);
    return false;
}

// out = |a| +- |b|, where `b` is shorter than `a`. Returns the carry or borrow.
template <class Kernels, bool Subtract>
[[gnu::always_inline]] inline Limb unequal_sum(bool in_place, Limb* out, Term a, Term b) noexcept {
    assert(a.size > b.size);
    if constexpr (Few<Kernels>) {
        return FewLimbs::unequal_sum<Subtract>(out, a.limbs, a.size, b.limbs, b.size);
    } else {
        const Limb carry = b.size <= FewLimbs::most ? FewLimbs::sum<Subtract>(out, a.limbs, b.limbs, b.size)
                                                    : AnyLimbs::sum<Subtract>(out, a.limbs, b.limbs, b.size);
        return Limb{add_limb<Kernels, Subtract>(in_place, out, a, b.size, carry)};
    }
}

// Swaps the two pointers without a branch, since the condition is often unpredictable.
[[gnu::always_inline]] inline void exchange_limbs_if(bool condition, Term& a, Term& b) noexcept {
    const auto x = std::bit_cast<std::uintptr_t>(a.limbs);
    const auto y = std::bit_cast<std::uintptr_t>(b.limbs);
    const std::uintptr_t change = (x ^ y) & (0 - std::uintptr_t{condition});
    a.limbs = std::bit_cast<const Limb*>(x ^ change);
    b.limbs = std::bit_cast<const Limb*>(y ^ change);
}

// Swaps the magnitudes, but not the signs, if `b` is the longer. Returns whether it did.
[[gnu::always_inline]] inline bool put_longer_first(Term& a, Term& b) noexcept {
    const bool exchanged = a.size < b.size;
    exchange_limbs_if(exchanged, a, b);
    const std::size_t both = a.size + b.size;
    a.size = std::max(a.size, b.size);
    b.size = both - a.size;
    return exchanged;
}

// result = |a| + |b|, with the sign of `a`.
template <class Kernels>
[[gnu::always_inline]] inline void add_magnitudes(auto result, Term a, Term b) {
    const auto write = [&](auto sum) __attribute__((always_inline)) {
        check_sum<Kernels>(a, b);
        result.write_large(a.size + 1, a.negative, [=](Limb* out) noexcept {
            const Limb carry = sum(out);
            out[a.size] = carry;
            return a.size + carry;
        });
    };
    if (usually(a.size == b.size))
        return write([=](Limb* out) { return Kernels::template sum<false>(out, a.limbs, b.limbs, a.size); });
    put_longer_first(a, b);
    write([=](Limb* out) { return unequal_sum<Kernels, false>(result.overwrites(a), out, a, b); });
}

// result = |a| - |b|, negated if `a` is negative.
template <class Kernels>
[[gnu::always_inline]] inline void subtract_magnitudes(auto result, Term a, Term b) {
    if (!usually(a.size == b.size)) {
        const bool negative = a.negative != put_longer_first(a, b);
        return result.write(a.size, negative, [=](Limb* out) noexcept {
            unequal_sum<Kernels, true>(result.overwrites(a), out, a, b);
            return trimmed_size(out, a.size);
        });
    }
    // Equal leading limbs cancel. The first pair that differs shows which operand is larger.
    std::size_t size = a.size;
    while (!usually(a.limbs[size - 1] != b.limbs[size - 1])) {
        if (--size == 0) return result.write_small(0, 0, false);
    }
    const bool b_is_larger = a.limbs[size - 1] < b.limbs[size - 1];
    exchange_limbs_if(b_is_larger, a, b);
    result.write(size, a.negative != b_is_larger, [=](Limb* out) noexcept {
        Kernels::template sum<true>(out, a.limbs, b.limbs, size);
        return trimmed_size(out, size);
    });
}

// result = +-a +- b
template <bool NegateA, bool NegateB>
struct SignedSum {
    // Returns its argument, with a hint to the compiler that the operands usually have equal signs.
    static bool with_hint(bool magnitudes_add) noexcept {
        return __builtin_expect(long{magnitudes_add}, long{NegateA == NegateB}) != 0;
    }

    template <class Kernels>
    [[gnu::always_inline]] static void run(auto result, Term a, Term b) {
        const bool magnitudes_add = (a.negative == b.negative) == (NegateA == NegateB);
        a.negative = a.negative != NegateA;
        with_hint(magnitudes_add) ? add_magnitudes<Kernels>(result, a, b) : subtract_magnitudes<Kernels>(result, a, b);
    }

    template <class Kernels>
    [[gnu::always_inline]] static void run(auto result, Term a, Limb b, bool b_negative) {
        const bool negative = a.negative != NegateA;
        const bool magnitudes_add = (a.negative == b_negative) == (NegateA == NegateB);
        if (with_hint(magnitudes_add)) {
            check_sum<Kernels>(a, {&b, 1, false});
            result.write_large(a.size + 1, negative, [=](Limb* out) noexcept {
                if (usually(!add_limb<Kernels, false>(result.overwrites(a), out, a, 0, b))) return a.size;
                out[a.size] = 1;
                return a.size + 1;
            });
        } else {
            result.write(a.size, negative, [=](Limb* out) noexcept {
                const bool borrows = a.limbs[0] < b;
                add_limb<Kernels, true>(result.overwrites(a), out, a, 0, b);
                return usually(!borrows) ? a.size : trimmed_size(out, a.size);
            });
        }
    }

    [[gnu::always_inline]] static void run_inline(auto result, const Storage& a, const Storage& b) {
        const Storage x{a.low(), a.high(), Limb{a.negative() != NegateA && !a.is_zero()}};
        if (Storage small; InlineSum<NegateB>::try_inline(small, x, b)) {
            return result.write_small(small.high(), small.low(), small.negative());
        }
        // The magnitudes were added, and their sum carried into a third limb.
        result.write_large(3, x.negative(), [sum = x.magnitude() + b.magnitude()](Limb* out) noexcept {
            out[0] = low_limb(sum);
            out[1] = high_limb(sum);
            out[2] = 1;
            return std::size_t{3};
        });
    }
};

using Sum = SignedSum<false, false>;
using Difference = SignedSum<false, true>;
using ReversedDifference = SignedSum<true, false>;

}  // namespace

LIMBWISE_ROUTES_BY_VALUE(Addition, Sum)
LIMBWISE_ROUTES_BY_LIMB(Addition, Sum)
LIMBWISE_ROUTES_BY_VALUE(Subtraction, Difference)
LIMBWISE_ROUTES_BY_LIMB(Subtraction, Difference)
LIMBWISE_ROUTES_BY_LIMB(SubtractionFromLimb, ReversedDifference)

int compare_magnitudes(const Storage& a, const Storage& b) noexcept {
    const auto order = [](Limb x, Limb y) { return 2 * int{x > y} - 1; };
    const Term x = heap_term(a);
    const Term y = heap_term(b);
    if (x.size != y.size) return order(x.size, y.size);
    if (usually(x.top() != y.top())) return order(x.top(), y.top());
    for (std::size_t i = x.size - 1; i-- > 0;) {
        if (x.limbs[i] != y.limbs[i]) return order(x.limbs[i], y.limbs[i]);
    }
    return 0;
}

[[gnu::flatten]] int compare_on_heap(const Storage& a, const Storage& b) noexcept {
    if (usually(((a.tag() | b.tag()) & 1) == 0)) return compare_magnitudes(a, b);
    if (a.negative() != b.negative()) return a.negative() ? -1 : 1;
    return compare_magnitudes(b, a);
}

}  // namespace limbwise::detail
