// Toom-3 multiplication: five third-size products in place of nine.
//
//   a = a2 T^2 + a1 T + a0        As polynomials in T, the product c4 T^4 + ... + c0 follows from its values
//   b = b2 T^2 + b1 T + b0        at 0, 1, -1, 2 and infinity.
//
// The interpolation is Bodrato's, in which every intermediate value is a sum of the c_i and so never negative.
// Unbalanced operands need no code of their own: b2 is merely short or empty.
#include "natural/multiply/in_slices.hpp"
#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {
namespace {

// An operand as a polynomial. Its values have third + 1 limbs.
struct Thirds {
    Thirds(ConstLimbs whole, std::size_t third) noexcept
        : low{whole.first(third)},
          middle{whole.subspan(third, std::min(third, whole.size() - third))},
          high{whole.subspan(third + middle.size())} {}

    // Writes the values at 1 and -1, and returns the latter with its sign.
    [[nodiscard]] SignedLimbs evaluate(Limbs at_one, Limbs at_minus_one) const noexcept {
        at_one.back() = add(at_one.first(low.size()), low, high);
        const SignedLimbs result = difference(at_minus_one, at_one, middle);
        expect_no_carry(add(at_one, at_one, middle));
        return result;
    }

    // Turns the value at 1 into the value at 2: p(2) = 2 (p(1) + high) - low, which is below 7 T.
    void move_to_two(Limbs value) const noexcept {
        expect_no_carry(add(value, value, high));
        expect_no_carry(shift_left(value, value, 1));
        expect_no_carry(subtract(value, value, low));
    }

    ConstLimbs low, middle, high;
};

// Exact division by 3. With m = (B - 1) / 3, the quotient q satisfies q = q B - a m, so each limb of q follows from the
// one below it.
void divide_by_three(Limbs a) noexcept {
    constexpr Limb m = ~Limb{0} / 3;
    Limb pending = 0;
    for (Limb& limb : a) {
        const UInt128 product = UInt128{limb} * m;
        const Limb borrow = high_limb(product) + Limb{pending < low_limb(product)};
        limb = pending - low_limb(product);
        pending = limb - borrow;
    }
    expect_no_carry(pending);
}

// Completes `product` from the values at 1, -1 and 2, which it destroys. The values at 0 and infinity, c0 and c4, are
// already in place, with zeros between them.
void interpolate(Limbs product, std::size_t third, ConstLimbs c4, Limbs v1, SignedLimbs at_minus_one,
                 Limbs v2) noexcept {
    const ConstLimbs c0 = product.first(2 * third);
    const Limbs vm = at_minus_one.magnitude;
    const auto subtract_signed = at_minus_one.negative ? add : subtract;

    expect_no_carry(subtract_signed(v2, v2, vm));
    divide_by_three(v2);  // c1 + c2 + 3 c3 + 5 c4
    expect_no_carry(subtract_signed(vm, v1, vm));
    expect_no_carry(shift_right(vm, vm, 1));  // c1 + c3
    expect_no_carry(subtract(v1, v1, c0));    // c1 + c2 + c3 + c4
    expect_no_carry(subtract(v2, v2, v1));
    expect_no_carry(shift_right(v2, v2, 1));  // c3 + 2 c4
    expect_no_carry(subtract(v2, v2, c4));
    expect_no_carry(subtract(v2, v2, c4));  // c3
    expect_no_carry(subtract(v1, v1, vm));
    expect_no_carry(subtract(v1, v1, c4));  // c2
    expect_no_carry(subtract(vm, vm, v2));  // c1

    Limbs rest = product;
    for (const Limbs coefficient : {vm, v1, v2}) {
        rest = rest.subspan(third);
        expect_no_carry(add(rest, rest, trimmed(coefficient)));
    }
}

}  // namespace

void mul_toom3(Limbs product, ConstLimbs a, ConstLimbs b, const SplitThresholds& thresholds, Scratch& scratch) {
    assert(is_valid_product(product, a, b));
    // An operand of two limbs has values of two limbs, so the recursion would not end.
    if (b.size() <= thresholds.toom3 || a.size() <= 2)
        return mul_karatsuba(product, a, b, thresholds.karatsuba, scratch);

    const auto recurse = [&](Limbs out, ConstLimbs x, ConstLimbs y) { mul_toom3(out, x, y, thresholds, scratch); };
    if (2 * b.size() <= a.size()) {
        return mul_in_slices(product, a, b.size(), scratch,
                             [&](Limbs out, ConstLimbs slice) { recurse(out, b, slice); });
    }

    const std::size_t third = (a.size() + 2) / 3;
    const bool square = is_same_span(a, b);
    const Thirds x{a, third};
    const Thirds y{b, third};

    const Scratch::Frame frame{scratch};
    const Limbs v1 = frame.take(2 * third + 2);
    const Limbs vm = frame.take(2 * third + 2);
    const Limbs v2 = frame.take(2 * third + 2);
    const Limbs x_value = frame.take(third + 1);
    const Limbs y_value = square ? x_value : frame.take(third + 1);

    // The operands' values at -1 are stored in v2, which is computed later.
    const SignedLimbs xm = x.evaluate(x_value, v2.first(third + 1));
    const SignedLimbs ym = square ? xm : y.evaluate(y_value, v2.last(third + 1));
    recurse(vm, xm.magnitude, ym.magnitude);
    recurse(v1, x_value, y_value);
    x.move_to_two(x_value);
    if (!square) y.move_to_two(y_value);
    recurse(v2, x_value, y_value);

    recurse(product.first(2 * third), x.low, y.low);
    const Limbs c4 = product.last(y.high.empty() ? 0 : x.high.size() + y.high.size());
    if (!c4.empty()) recurse(c4, x.high, y.high);
    set_zero(product.subspan(2 * third, product.size() - 2 * third - c4.size()));
    interpolate(product, third, c4, v1, {vm, xm.negative != ym.negative}, v2);
}

}  // namespace limbwise::detail
