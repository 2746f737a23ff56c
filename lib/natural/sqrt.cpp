// Zimmermann, "Karatsuba square root" (1999): the root of the top half, then one of Newton's steps for the rest.
//
//   a = t B^2l + a1 B^l + a0        t = s'^2 + r'        r' B^l + a1 = 2 s' q + u
//   s = s' B^l + q                  r = u B^l + a0 - q^2
//
// If the top limb of a is at least B / 4, and s' has l limbs or more, then s is the root or one too large, as the sign
// of r tells.
#include "natural/sqrt.hpp"

#include "natural/div.hpp"
#include "natural/mul.hpp"

#include <bit>
#include <cmath>

namespace limbwise::detail {
namespace {

// For a normalised `a` of twice the limbs of `s`. The remainder replaces the low s.size() + 1 limbs of `a`.
void sqrt_rem(Limbs s, Limbs a, Scratch& scratch) {
    const std::size_t n = s.size();
    if (n == 1) {
        const UInt128 value = join_limbs(a[1], a[0]);
        s[0] = sqrt_double_limb(value);
        const UInt128 r = value - UInt128{s[0]} * s[0];
        a[0] = low_limb(r);
        a[1] = high_limb(r);
        return;
    }
    const std::size_t l = n / 2;
    const auto [q, top_root] = split(s, l);
    sqrt_rem(top_root, a.subspan(2 * l), scratch);

    // Dividing by s', which is normalised, gives 2q or 2q + 1. The most that q can be is B^l, which is then too large.
    const Scratch::Frame frame{scratch};
    const Limbs twice_q = frame.take(l + 2);
    const Limbs r = a.first(n + 1);
    const Limbs u = r.subspan(l, n - l);
    div_rem(twice_q, u, a.subspan(l, n + 1), top_root, scratch);
    r[n] = twice_q[0] % 2 != 0 ? add(u, u, top_root) : 0;
    if (twice_q[l] > 1) {
        r[n] += add_mul_limb(u, top_root, 2);
        decrease(twice_q, 2);
    }
    shift_right(q, twice_q.first(l), 1);
    q.back() |= twice_q[l] << (limb_bits - 1);

    const Limbs square = frame.take(2 * l);
    mul(square, q, q, scratch);
    if (subtract(r, r, square) != 0) {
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
    sqrt_rem(top_root, a.subspan(2 * l), scratch);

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

}  // namespace

// Floating point only guesses, from below with margins that hold in any rounding mode. The loop makes the result exact.
Limb sqrt_double_limb(UInt128 a) noexcept {
    const auto to_double = [](UInt128 x) {
        return static_cast<double>(high_limb(x)) * 0x1p64 + static_cast<double>(low_limb(x));
    };
    const double guess = std::sqrt(to_double(a));
    Limb s = static_cast<Limb>(guess * (1 - 0x1p-49));
    if (high_limb(a) != 0) {
        // The guess falls short by less than 2^17, and one of Newton's steps, shortened a little, makes up for it.
        s += static_cast<Limb>(to_double(a - UInt128{s} * s) * ((0.5 - 0x1p-30) / guess));
    }
    while (a - UInt128{s} * s > 2 * UInt128{s}) ++s;
    return s;
}

void sqrt(Limbs root, ConstLimbs a, Scratch& scratch) {
    const std::size_t n = root.size();
    assert(n == (a.size() + 1) / 2 && a.back() != 0);
    const std::size_t padding = a.size() % 2;
    const auto shift = static_cast<unsigned>(std::countl_zero(a.back())) / 2;

    const Scratch::Frame frame{scratch};
    const Limbs work = frame.take(2 * n);
    const auto normalise = [&](Limbs out) {
        out[0] = 0;
        shift_left(out.subspan(padding), a, 2 * shift);
    };
    normalise(work);
    if (n < 3) {
        sqrt_rem(root, work, scratch);
    } else if (!sqrt_estimate(root, work, scratch)) {
        const Limbs square = frame.take(2 * n);
        mul(square, root, root, scratch);
        normalise(work);
        if (compare(square, work) > 0) decrease(root, 1);
    }
    shift_right(root, root, shift + (padding != 0 ? limb_bits / 2 : 0));
}

}  // namespace limbwise::detail
