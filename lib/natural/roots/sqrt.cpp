// Square roots by Zimmermann's "Karatsuba square root" (1999): find the root s' of the top half t, with its remainder
// r', and then take one Newton step for the low l limbs q. Here a1, a0 < B^l, and 0 <= u < 2 s':
//
//   a = t B^2l + a1 B^l + a0        t = s'^2 + r'        r' B^l + a1 = 2 s' q + u
//   s = s' B^l + q                  r = u B^l + a0 - q^2
//
// Then a = s^2 + r. Call a normalised if it has an even number of limbs, and the top one is at least B / 4. If it is,
// and s' has l limbs or more, then s is the root when r >= 0, and one too large otherwise.
//
// Example, with B = 10 and a = 6200. The top half is 62 = 7^2 + 13, and 130 = 14 * 9 + 4. So s = 79 and r = 40 - 81.
// That is negative, so the root is 78, and the remainder is -41 + 2 * 78 + 1 = 116.
#include "natural/roots/sqrt.hpp"

#include "kernels/any_limbs.hpp"
#include "natural/divide/divide.hpp"
#include "natural/multiply/chooser.hpp"

#include <bit>
#include <cmath>

namespace limbwise::detail {
namespace {

// Whether `a` is normalised, and `s` has the size of its root.
[[maybe_unused]] bool is_normalised_square_root(ConstLimbs s, ConstLimbs a) noexcept {
    return s.size() >= 2 && a.size() == 2 * s.size() && a.back() >> (limb_bits - 2) != 0 && are_disjoint(s, a);
}

// sqrt_step() for a root of two limbs, in registers. (half_high, half_low) is half of r' B + a1, and (r_top, r) is the
// remainder in two's complement.
void sqrt_rem_of_four_limbs(Limbs s, Limbs a) noexcept {
    const UInt128 top = join_limbs(a[3], a[2]);
    const Limb top_root = sqrt_double_limb(top);
    const UInt128 top_remainder = top - UInt128{top_root} * top_root;
    const Limb half_high = low_limb(top_remainder >> 1);
    const Limb half_low = shifted_low(low_limb(top_remainder), a[1], 1);
    const Limb q = half_high < top_root ? divide_2_by_1(half_high, half_low, top_root).quotient : ~Limb{0};
    const UInt128 u = 2 * (join_limbs(half_high, half_low) - UInt128{q} * top_root) + a[1] % 2;

    UInt128 root = join_limbs(top_root, q);
    UInt128 r = 0;
    Limb r_top = high_limb(u) - Limb{__builtin_sub_overflow(join_limbs(low_limb(u), a[0]), UInt128{q} * q, &r)};
    if (r_top >> (limb_bits - 1) != 0) {
        r_top += Limb{__builtin_add_overflow(r, root, &r)};
        r_top += Limb{__builtin_add_overflow(r, --root, &r)};
    }
    s[0] = low_limb(root);
    s[1] = high_limb(root);
    a[0] = low_limb(r);
    a[1] = high_limb(r);
    a[2] = r_top;
}

// Zimmermann's step, for a root of three limbs or more. `Kernels` is FewLimbs for short operands, and otherwise
// AnyLimbs.
template <class Kernels>
void sqrt_step(Limbs s, Limbs a, Scratch& scratch);

// Sets `s` to the root of `a`. The remainder replaces the low s.size() + 1 limbs of `a`.
void sqrt_rem_normalised(Limbs s, Limbs a, Scratch& scratch) {
    assert(is_normalised_square_root(s, a));
    if (s.size() == 2) return sqrt_rem_of_four_limbs(s, a);
    s.size() < FewLimbs::most ? sqrt_step<FewLimbs>(s, a, scratch) : sqrt_step<AnyLimbs>(s, a, scratch);
}

template <class Kernels>
void sqrt_step(Limbs s, Limbs a, Scratch& scratch) {
    const std::size_t n = s.size();
    const std::size_t l = n / 2;
    const auto [q, top_root] = split(s, l);
    sqrt_rem_normalised(top_root, a.subspan(2 * l), scratch);

    // To divide by 2 s', this halves the dividend and divides by s', whose top bit is set. The quotient fits l limbs
    // unless r' = 2 s', and is then capped at B^l - 1.
    const Limbs r = a.first(n + 1);
    const Limbs u = r.subspan(l);
    const Limbs dividend = a.subspan(l, n);
    const Limb odd = u[0] % 2;
    Kernels::shift_right(dividend.data(), dividend.data(), n, 1);
    dividend.back() |= a[l + n] << (limb_bits - 1);
    if (compare(dividend.subspan(l), top_root) < 0) {
        div_normalised(q, dividend, Normalised::of(top_root), scratch);
        u.back() = 0;
    } else {
        // The dividend is s' B^l plus its low l limbs, so taking s' (B^l - 1) from it leaves those limbs plus s'.
        std::fill(q.begin(), q.end(), ~Limb{0});
        set_zero(u.subspan(l));
        expect_no_carry(add(u, u, top_root));
    }
    Kernels::shift_left(u.data(), u.data(), u.size(), 1);
    u[0] |= odd;  // the bit that the halving dropped

    const Scratch::Frame frame{scratch};
    const Limbs square = frame.take(2 * l);
    mul_inline(square, q, q, scratch);
    if (decrease(r.subspan(2 * l), Kernels::template sum<true>(r.data(), r.data(), square.data(), 2 * l)) != 0) {
        // r < 0, so s is one too large: a = (s - 1)^2 + r + 2 (s - 1) + 1.
        expect_no_carry(decrease(s, 1));
        r[n] += add_mul_limb(r.first(n), s, 2);
        increase(r, 1);
    }
    assert(r[n] <= 1);  // 0 <= r <= 2 s
}

// Sets `s` to the root of `a` or one more, and destroys `a`. Returns true if `s` is proved to be the root.
//
// Without the remainder, the last step needs no q^2. The Newton step exceeds the real root by at most q^2 / (2 s),
// which is below 1 / B when s' is longer than l limbs. So q is computed to one limb after the point, and its integer
// part is right unless that limb is zero.
bool sqrt_estimate(Limbs s, Limbs a, Scratch& scratch) {
    assert(is_normalised_square_root(s, a) && s.size() >= 3);
    const std::size_t n = s.size();
    const std::size_t l = (n - 1) / 2;
    const auto [q, top_root] = split(s, l);
    sqrt_rem_normalised(top_root, a.subspan(2 * l), scratch);

    const Scratch::Frame frame{scratch};
    const Limbs fixed_point = frame.take(l + 3);
    div(fixed_point, a.subspan(l - 1, n + 2), top_root, scratch);
    shift_right(fixed_point, fixed_point, 1);
    if (fixed_point[l + 1] != 0) {
        // q has reached B^l, so the real root exceeds (s' + 1) B^l - 1 / B. It is always below (s' + 1) B^l.
        std::fill(q.begin(), q.end(), ~Limb{0});
        return true;
    }
    assign(q, fixed_point.subspan(1, l));
    return fixed_point[0] != 0;
}

// A number times 4^shift, which normalises it and multiplies its root by 2^shift.
struct Scaled {
    Limbs limbs;
    unsigned shift;
};

Scaled scale_up(ConstLimbs a, const Scratch::Frame& frame) {
    const std::size_t padding = a.size() % 2;
    const unsigned shift = leading_zeros(a.back()) / 2;
    const Limbs limbs = frame.take(a.size() + padding);
    limbs[0] = 0;
    if (a.size() <= FewLimbs::most) {
        FewLimbs::shift_left(&limbs[padding], a.data(), a.size(), 2 * shift);
    } else {
        shift_left(limbs.subspan(padding), a, 2 * shift);
    }
    return {limbs, shift + (padding != 0 ? limb_bits / 2 : 0)};
}

void scale_down(Limbs a, unsigned shift) noexcept {
    if (shift == 0) return;
    a.size() <= FewLimbs::most ? FewLimbs::shift_right(a.data(), a.data(), a.size(), shift) : shift_right(a, a, shift);
}

}  // namespace

// Floating point supplies an underestimate s, with margins that hold in any rounding mode. A loop then raises it while
// (s + 1)^2 <= a, that is, while a - s^2 > 2 s.
Limb sqrt_double_limb(UInt128 a) noexcept {
    if (high_limb(a) == 0) {
        const auto half = static_cast<double>(static_cast<std::int64_t>(low_limb(a) / 2));
        auto s = static_cast<Limb>(static_cast<std::int64_t>(std::sqrt(half * (2 - 0x1p-48))));
        assert(UInt128{s} * s <= a);
        while (low_limb(a) - s * s > 2 * s) ++s;
        return s;
    }
    // The conversions are all signed, since unsigned ones branch. So to_double() converts two parts of 63 bits, and
    // ignores the lowest two bits; and the first estimate is converted at half its value.
    const auto to_double = [](UInt128 x) {
        const auto part = [](Limb bits) { return static_cast<double>(static_cast<std::int64_t>(bits)); };
        return part(high_limb(x) >> 1) * 0x1p65 + part(low_limb(x >> 2) & ~Limb{0} >> 1) * 4;
    };
    const auto to_limb = [](double x) { return static_cast<Limb>(static_cast<std::int64_t>(x)); };
    const double guess = std::sqrt(to_double(a));
    Limb s = 2 * to_limb(guess * (0.5 - 0x1p-50));
    // Now s is below the root by less than 2^17. One Newton step, shortened so as not to overshoot, closes the gap.
    s += to_limb(to_double(a - UInt128{s} * s) * ((0.5 - 0x1p-30) / guess));
    assert(UInt128{s} * s <= a);
    while (a - UInt128{s} * s > 2 * UInt128{s}) ++s;
    return s;
}

void sqrt(Limbs root, ConstLimbs a, Scratch& scratch) {
    assert(root.size() == (a.size() + 1) / 2 && a.size() > 2 && a.back() != 0 && are_disjoint(root, a));
    const Scratch::Frame frame{scratch};
    const Scaled work = scale_up(a, frame);
    if (root.size() < FewLimbs::most) {
        sqrt_rem_normalised(root, work.limbs, scratch);
    } else if (!sqrt_estimate(root, work.limbs, scratch)) {
        // The root may be one too large, so compare its square with a fresh copy of the scaled operand.
        mul(work.limbs, root, root, scratch);
        if (compare(work.limbs, scale_up(a, frame).limbs) > 0) decrease(root, 1);
    }
    scale_down(root, work.shift);
}

// Undoing the normalisation: let 4^k a = s^2 + r, and let t be the low k bits of s. The root of a is (s - t) / 2^k, and
// its remainder is (r + 2 s t - t^2) / 4^k. That division is exact and t^2 < 4^k, so shifting r + 2 s t is enough.
void sqrt_rem(Limbs root, Limbs remainder, ConstLimbs a, Scratch& scratch) {
    const std::size_t n = root.size();
    assert(n == (a.size() + 1) / 2 && remainder.size() == n + 1 && a.size() > 2 && a.back() != 0);
    assert(are_disjoint(root, a) && are_disjoint(remainder, a) && are_disjoint(root, remainder));
    const Scratch::Frame frame{scratch};
    const auto [work, shift] = scale_up(a, frame);
    sqrt_rem_normalised(root, work, scratch);

    const Limbs r = work.first(n + 2);
    const Limb t = root[0] & ((Limb{1} << shift) - 1);
    r[n + 1] = 0;
    if (t != 0) expect_no_carry(increase(r.subspan(n), add_mul_limb(r.first(n), root, 2 * t)));
    const Limbs kept = r.subspan(2 * shift / limb_bits);
    scale_down(kept, 2 * shift % limb_bits);
    assign(remainder, kept.first(n + 1));
    scale_down(root, shift);
}

}  // namespace limbwise::detail
