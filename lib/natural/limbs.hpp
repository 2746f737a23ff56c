// Natural numbers as spans of limbs, least significant first, and their linear-time arithmetic.
//
// Throughout natural/, B is 2^64, the result comes first, and a span may be empty or have leading zeros unless its
// function says otherwise.
#pragma once

#include "kernels/kernels.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <compare>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>

namespace limbwise::detail {

using Limbs = std::span<Limb>;
using ConstLimbs = std::span<const Limb>;

// Returns the low `count` limbs and the rest.
template <class L>
[[nodiscard]] constexpr std::pair<std::span<L>, std::span<L>> split(std::span<L> a, std::size_t count) noexcept {
    assert(count <= a.size());
    return {a.first(count), a.subspan(count)};
}

// Returns `a` without its leading zeros.
template <class L>
[[nodiscard]] constexpr std::span<L> trimmed(std::span<L> a) noexcept {
    std::size_t size = a.size();
    while (size > 0 && a[size - 1] == 0) --size;
    return a.first(size);
}

[[nodiscard]] inline Limb limb_or_zero(ConstLimbs a, std::size_t index) noexcept {
    return index < a.size() ? a[index] : 0;
}

[[nodiscard]] inline bool is_same_span(ConstLimbs a, ConstLimbs b) noexcept {
    return a.data() == b.data() && a.size() == b.size();
}

// The next three state, in assertions, how a result may overlap an operand.
[[nodiscard]] inline bool are_disjoint(ConstLimbs a, ConstLimbs b) noexcept {
    constexpr std::less_equal<> at_or_below;
    return a.empty() || b.empty() || at_or_below(a.data() + a.size(), b.data()) ||
           at_or_below(b.data() + b.size(), a.data());
}

// Whether the spans start at the same limb or share none.
[[nodiscard]] inline bool is_same_or_disjoint(ConstLimbs a, ConstLimbs b) noexcept {
    return a.data() == b.data() || are_disjoint(a, b);
}

// Whether `a` starts no higher in memory than `b`, or they share no limb.
[[nodiscard]] inline bool is_below_or_disjoint(ConstLimbs a, ConstLimbs b) noexcept {
    return std::less_equal<>{}(a.data(), b.data()) || are_disjoint(a, b);
}

// Asserts that a carry, a borrow or the bits shifted out are zero. It is a function, so its argument is evaluated in
// every build: expect_no_carry(add(sum, a, b)).
[[gnu::always_inline]] inline void expect_no_carry([[maybe_unused]] Limb carry) noexcept { assert(carry == 0); }

inline void set_zero(Limbs out) noexcept { std::fill(out.begin(), out.end(), Limb{0}); }

// out = a, with leading zeros to fill `out`, which may start at or below `a`.
inline void assign(Limbs out, ConstLimbs a) noexcept {
    assert(out.size() >= a.size() && is_below_or_disjoint(out, a));
    if (out.data() != a.data()) std::copy(a.begin(), a.end(), out.begin());
    set_zero(out.subspan(a.size()));
}

[[nodiscard]] inline std::strong_ordering compare(ConstLimbs a, ConstLimbs b) noexcept {
    a = trimmed(a);
    b = trimmed(b);
    if (a.size() != b.size()) return a.size() <=> b.size();
    for (std::size_t i = a.size(); i-- > 0;) {
        if (a[i] != b[i]) return a[i] <=> b[i];
    }
    return std::strong_ordering::equal;
}

// a += amount; returns the carry. Stops at the first limb that does not carry.
inline Limb increase(Limbs a, Limb amount) noexcept {
    for (std::size_t i = 0; i < a.size() && amount != 0; ++i) {
        a[i] += amount;
        amount = Limb{a[i] < amount};
    }
    return amount;
}

// a -= amount; returns the borrow.
inline Limb decrease(Limbs a, Limb amount) noexcept {
    for (std::size_t i = 0; i < a.size() && amount != 0; ++i) {
        const Limb before = a[i];
        a[i] = before - amount;
        amount = Limb{before < amount};
    }
    return amount;
}

// sum = a + b; returns the carry. `sum` is as long as `a`, `b` is no longer, and `sum` may start where either does.
inline Limb add(Limbs sum, ConstLimbs a, ConstLimbs b) noexcept {
    assert(sum.size() == a.size() && a.size() >= b.size());
    assert(is_same_or_disjoint(sum, a) && is_same_or_disjoint(sum, b));
    const Limb carry = b.empty() ? 0 : kernels().limbs.add(sum.data(), a.data(), b.data(), b.size());
    assign(sum.subspan(b.size()), a.subspan(b.size()));
    return increase(sum.subspan(b.size()), carry);
}

// difference = a - b; returns the borrow. Sizes and overlap as for add().
inline Limb subtract(Limbs difference, ConstLimbs a, ConstLimbs b) noexcept {
    assert(difference.size() == a.size() && a.size() >= b.size());
    assert(is_same_or_disjoint(difference, a) && is_same_or_disjoint(difference, b));
    const Limb borrow = b.empty() ? 0 : kernels().limbs.subtract(difference.data(), a.data(), b.data(), b.size());
    assign(difference.subspan(b.size()), a.subspan(b.size()));
    return decrease(difference.subspan(b.size()), borrow);
}

struct SignedLimbs {
    Limbs magnitude;
    bool negative;
};

// out = |a - b|; returns `out` with the sign of a - b. Sizes and overlap as for add().
inline SignedLimbs difference(Limbs out, ConstLimbs a, ConstLimbs b) noexcept {
    assert(out.size() == a.size() && a.size() >= b.size());
    const bool negative = compare(a, b) < 0;
    if (negative) {
        subtract(out.first(b.size()), b, a.first(b.size()));
        set_zero(out.subspan(b.size()));
    } else {
        subtract(out, a, b);
    }
    return {out, negative};
}

// out = a << bits for bits < 64; returns the bits shifted out. Equal sizes; `out` may start at or above `a`.
inline Limb shift_left(Limbs out, ConstLimbs a, unsigned bits) noexcept {
    assert(out.size() == a.size() && bits < limb_bits && is_below_or_disjoint(a, out));
    if (bits != 0 && !a.empty()) return kernels().limbs.shift_left(out.data(), a.data(), a.size(), bits);
    if (out.data() != a.data()) std::copy_backward(a.begin(), a.end(), out.end());
    return 0;
}

// out = a >> bits for bits < 64; returns the bits shifted out, at the top of a limb. `out` may start at or below `a`.
inline Limb shift_right(Limbs out, ConstLimbs a, unsigned bits) noexcept {
    assert(out.size() == a.size() && bits < limb_bits && is_below_or_disjoint(out, a));
    if (bits != 0 && !a.empty()) return kernels().limbs.shift_right(out.data(), a.data(), a.size(), bits);
    assign(out, a);
    return 0;
}

// out = a factor, out += a factor and out -= a factor, on equal sizes; each returns the limb carried or borrowed.
// `out` may be `a`.
inline Limb mul_limb(Limbs out, ConstLimbs a, Limb factor) noexcept {
    assert(out.size() == a.size() && is_same_or_disjoint(out, a));
    return a.empty() ? 0 : kernels().limbs.mul_limb(out.data(), a.data(), a.size(), factor);
}
inline Limb add_mul_limb(Limbs out, ConstLimbs a, Limb factor) noexcept {
    assert(out.size() == a.size() && is_same_or_disjoint(out, a));
    return a.empty() ? 0 : kernels().limbs.add_mul_limb(out.data(), a.data(), a.size(), factor);
}
inline Limb sub_mul_limb(Limbs out, ConstLimbs a, Limb factor) noexcept {
    assert(out.size() == a.size() && is_same_or_disjoint(out, a));
    return a.empty() ? 0 : kernels().limbs.sub_mul_limb(out.data(), a.data(), a.size(), factor);
}

// For a positive number without leading zeros.
[[nodiscard]] inline std::size_t significant_bits(ConstLimbs a) noexcept {
    assert(!a.empty() && a.back() != 0);
    return limb_bits * a.size() - static_cast<unsigned>(std::countl_zero(a.back()));
}

}  // namespace limbwise::detail
