// Karatsuba multiplication: three half-size products in place of four.
//
//   a = a1 H + a0        a b = a1 b1 H^2 + (a0 b0 + a1 b1 - (a0 - a1)(b0 - b1)) H + a0 b0
//   b = b1 H + b0
//
// Differences, unlike sums, fit in half the limbs, so no carry enters the recursion.
#include "natural/multiply/in_slices.hpp"
#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {
namespace {

// Adds the middle term to a `product` that holds a0 b0 = l1 H + l0 and a1 b1 = h1 H + h0:
//
//   before     [    h1    ][       h0       ][       l1       ][    l0    ]
//   after      [    h1    ][ (l1 + h0) + h1 ][ (l1 + h0) + l0 ][    l0    ]     and then -+ cross, at H
//
// The sum l1 + h0 is computed once. Carries out of the top are dropped, since the final value fits.
void add_middle_term(Limbs product, std::size_t half, ConstLimbs cross, bool cross_is_negative) noexcept {
    assert(product.size() >= 3 * half && product.size() <= 4 * half && cross.size() == 2 * half);
    const Limbs l0 = product.first(half);
    const Limbs l1 = product.subspan(half, half);
    const Limbs h0 = product.subspan(2 * half, half);
    const Limbs h1 = product.subspan(3 * half);

    const Limb shared_carry = add(h0, h0, l1);
    const Limb low_carry = add(l1, h0, l0);
    const Limb high_carry = add(h0, h0, h1);
    increase(product.subspan(2 * half), shared_carry + low_carry);
    increase(h1, shared_carry + high_carry);

    const Limbs upper = product.subspan(half);
    cross_is_negative ? add(upper, upper, cross) : subtract(upper, upper, cross);
}

}  // namespace

void mul_karatsuba(Limbs product, ConstLimbs a, ConstLimbs b, std::size_t threshold, Scratch& scratch) {
    assert(is_valid_product(product, a, b) && threshold >= 1);
    if (b.size() <= threshold) return mul_schoolbook(product, a, b);

    const std::size_t half = (a.size() + 1) / 2;
    if (b.size() <= half) {
        return mul_in_slices(product, a, b.size(), scratch,
                             [&](Limbs out, ConstLimbs slice) { mul_karatsuba(out, b, slice, threshold, scratch); });
    }

    const auto [a0, a1] = split(a, half);
    const auto [b0, b1] = split(b, half);
    const auto [low, high] = split(product, 2 * half);

    // The differences are stored in the limbs of the low product, which is computed last.
    const Scratch::Frame frame{scratch};
    const Limbs cross = frame.take(2 * half);
    const SignedLimbs da = difference(low.first(half), a0, a1);
    const SignedLimbs db = is_same_span(a, b) ? da : difference(low.last(half), b0, b1);

    mul_karatsuba(cross, da.magnitude, db.magnitude, threshold, scratch);
    mul_karatsuba(high, a1, b1, threshold, scratch);
    mul_karatsuba(low, a0, b0, threshold, scratch);
    add_middle_term(product, half, cross, da.negative != db.negative);
}

}  // namespace limbwise::detail
