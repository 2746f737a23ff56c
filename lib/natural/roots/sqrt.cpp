// Zimmermann, "Karatsuba square root" (1999): the root of the top half, then one of Newton's steps for the rest.
//
//   a = t B^2l + a1 B^l + a0        t = s'^2 + r'        r' B^l + a1 = 2 s' q + u
//   s = s' B^l + q                  r = u B^l + a0 - q^2
//
// If the top limb of a is at least B / 4, and s' has l limbs or more, then s is the root or one too large, as the sign
// of r tells.
#include "natural/roots/sqrt.hpp"

#include "kernels/any_limbs.hpp"
#include "natural/divide/divide.hpp"
#include "natural/multiply/multiply.hpp"

#include <bit>
#include <cmath>

namespace limbwise::detail {
namespace {

// The step above for a root of two limbs, in registers.
void sqrt_rem_of_four_limbs(Limbs s, Limbs a) noexcept {
    const UInt128 top = join_limbs(a[3], a[2]);
    const Limb top_root = sqrt_double_limb(top);
    const UInt128 top_rest = top - UInt128{top_root} * top_root;
    const Limb half_high = low_limb(top_rest >> 1);
    const Limb half_low = shifted_low(low_limb(top_rest), a[1], 1);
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

// For a normalised `a` of twice the limbs of `s`, which has two or more. The remainder replaces the low s.size() + 1
// limbs of `a`. Short operands take `Kernels` FewLimbs, and others AnyLimbs.
template <class Kernels>
void sqrt_step(Limbs s, Limbs a, Scratch& scratch);

void sqrt_rem_normalised(Limbs s, Limbs a, Scratch& scratch) {
    if (s.size() == 2) return sqrt_rem_of_four_limbs(s, a);
    s.size() < FewLimbs::most ? sqrt_step<FewLimbs>(s, a, scratch) : sqrt_step<AnyLimbs>(s, a, scratch);
}

template <class Kernels>
void sqrt_step(Limbs s, Limbs a, Scratch& scratch) {
    const std::size_t n = s.size();
    const std::size_t l = n / 2;
    const auto [q, top_root] = split(s, l);
    sqrt_rem_normalised(top_root, a.subspan(2 * l), scratch);

    // Halves the dividend in place of doubling s', which is normalised. Only r' = 2s' would make q too large to fit.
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
        std::fill(q.begin(), q.end(), ~Limb{0});
        set_zero(u.subspan(l));
        add(u, u, top_root);
    }
    Kernels::shift_left(u.data(), u.data(), u.size(), 1);
    u[0] |= odd;

    const Scratch::Frame frame{scratch};
    const Limbs square = frame.take(2 * l);
    l <= LimbKernels::longest_unrolled_square ? kernels().limbs.unrolled[l - 1](square.data(), q.data(), q.data())
                                              : mul(square, q, q, scratch);
    if (decrease(r.subspan(2 * l), Kernels::template sum<true>(r.data(), r.data(), square.data(), 2 * l)) != 0) {
        decrease(s, 1);
        r[n] += add_mul_limb(r.first(n), s, 2);
        increase(r, 1);
    }
}

// The same without the remainder, so that the last level needs no square. With s' longer than l, Newton's step passes
// the true root by at most 1 / B. So q is taken to one limb after the point, and is right unless that limb is tiny.
// Gives false if `s` may be one too large.
bool sqrt_estimate(Limbs s, Limbs a, Scratch& scratch) {
    const std::size_t n = s.size();
    const std::size_t l = (n - 1) / 2;
    const auto [q, top_root] = split(s, l);
    sqrt_rem_normalised(top_root, a.subspan(2 * l), scratch);

    const Scratch::Frame frame{scratch};
    const Limbs fixed_point = frame.take(l + 3);
    div(fixed_point, a.subspan(l - 1, n + 2), top_root, scratch);
    shift_right(fixed_point, fixed_point, 1);
    if (fixed_point[l + 1] != 0) {
        std::fill(q.begin(), q.end(), ~Limb{0});
        return true;
    }
    assign(q, fixed_point.subspan(1, l));
    return fixed_point[0] != 0;
}

// `a` times 4^shift, in an even number of limbs of which the top is at least B / 4. Its root is 2^shift times as large.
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

// Floating point only guesses, from below with margins that hold in any rounding mode. The loop makes the result exact.
Limb sqrt_double_limb(UInt128 a) noexcept {
    if (high_limb(a) == 0) {
        const auto half = static_cast<double>(static_cast<std::int64_t>(low_limb(a) / 2));
        auto s = static_cast<Limb>(static_cast<std::int64_t>(std::sqrt(half * (2 - 0x1p-48))));
        while (low_limb(a) - s * s > 2 * s) ++s;
        return s;
    }
    // The conversions are all signed, since unsigned ones branch.
    const auto to_double = [](UInt128 x) {
        const auto part = [](Limb bits) { return static_cast<double>(static_cast<std::int64_t>(bits)); };
        return part(high_limb(x) >> 1) * 0x1p65 + part(low_limb(x >> 2) & ~Limb{0} >> 1) * 4;
    };
    const auto to_limb = [](double x) { return static_cast<Limb>(static_cast<std::int64_t>(x)); };
    const double guess = std::sqrt(to_double(a));
    Limb s = 2 * to_limb(guess * (0.5 - 0x1p-50));
    // That falls short by less than 2^17, and one of Newton's steps, shortened a little, makes up for it.
    s += to_limb(to_double(a - UInt128{s} * s) * ((0.5 - 0x1p-30) / guess));
    while (a - UInt128{s} * s > 2 * UInt128{s}) ++s;
    return s;
}

void sqrt(Limbs root, ConstLimbs a, Scratch& scratch) {
    assert(root.size() == (a.size() + 1) / 2 && a.size() > 2 && a.back() != 0);
    const Scratch::Frame frame{scratch};
    const Scaled work = scale_up(a, frame);
    if (root.size() < FewLimbs::most) {
        sqrt_rem_normalised(root, work.limbs, scratch);
    } else if (!sqrt_estimate(root, work.limbs, scratch)) {
        mul(work.limbs, root, root, scratch);
        if (compare(work.limbs, scale_up(a, frame).limbs) > 0) decrease(root, 1);
    }
    scale_down(root, work.shift);
}

// If 4^k a = s^2 + r, and t is the low k bits of s, then 4^k a = (s - t)^2 + (r + 2 s t - t^2). The last term is below
// 4^k, and the whole is a multiple of that, so the shift drops it.
void sqrt_rem(Limbs root, Limbs remainder, ConstLimbs a, Scratch& scratch) {
    const std::size_t n = root.size();
    assert(n == (a.size() + 1) / 2 && remainder.size() == n + 1 && a.size() > 2 && a.back() != 0);
    const Scratch::Frame frame{scratch};
    const auto [work, shift] = scale_up(a, frame);
    sqrt_rem_normalised(root, work, scratch);

    const Limbs r = work.first(n + 2);
    const Limb t = root[0] & ((Limb{1} << shift) - 1);
    r[n + 1] = 0;
    if (t != 0) increase(r.subspan(n), add_mul_limb(r.first(n), root, 2 * t));
    const Limbs kept = r.subspan(2 * shift / limb_bits);
    scale_down(kept, 2 * shift % limb_bits);
    assign(remainder, kept.first(n + 1));
    scale_down(root, shift);
}

}  // namespace limbwise::detail
