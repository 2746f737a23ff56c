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

// As div_normalised(), also for a divisor of one limb.
void divide_in_place(Limbs quotient, Limbs a, ConstLimbs b, Scratch& scratch) {
    if (b.size() > 1) return div_normalised(quotient, a, Normalised::of(b), scratch);
    quotient[0] = low_limb(join_limbs(a[1], a[0]) / b[0]);
    a[0] -= quotient[0] * b[0];
}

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

    // Halves the dividend in place of doubling s', which is normalised. Only r' = 2s' would make q too large to fit.
    const Limbs r = a.first(n + 1);
    const Limbs u = r.subspan(l);
    const Limbs dividend = a.subspan(l, n);
    const Limb odd = u[0] % 2;
    shift_right(dividend, dividend, 1);
    dividend.back() |= a[l + n] << (limb_bits - 1);
    if (compare(dividend.subspan(l), top_root) < 0) {
        divide_in_place(q, dividend, top_root, scratch);
        u.back() = 0;
    } else {
        std::fill(q.begin(), q.end(), ~Limb{0});
        set_zero(u.subspan(l));
        add(u, u, top_root);
    }
    shift_left(u, u, 1);
    u[0] |= odd;

    const Scratch::Frame frame{scratch};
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
    // The conversions are all signed, since unsigned ones branch.
    const auto to_double = [](UInt128 x) {
        const auto part = [](Limb bits) { return static_cast<double>(static_cast<std::int64_t>(bits)); };
        return part(high_limb(x) >> 1) * 0x1p65 + part(low_limb(x >> 2) & ~Limb{0} >> 1) * 4;
    };
    const auto to_limb = [](double x) { return static_cast<Limb>(static_cast<std::int64_t>(x)); };
    const double guess = std::sqrt(to_double(a));
    Limb s = 2 * to_limb(guess * (0.5 - 0x1p-50));
    if (guess > 0) {
        // That falls short by less than 2^17, and one of Newton's steps, shortened a little, makes up for it.
        s += to_limb(to_double(a - UInt128{s} * s) * ((0.5 - 0x1p-30) / guess));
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
