// The plain split into four half-size products.
//
//   a = a1 H + a0        a b = a1 b1 H^2 + (a1 b0 + a0 b1) H + a0 b0
//   b = b1 H + b0
//
// T(n) = 4 T(n/2) + O(n) is still quadratic. It is here to show that splitting alone gains nothing.
#include "natural/multiply/in_slices.hpp"
#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {

void mul_four_products(Limbs product, ConstLimbs a, ConstLimbs b, std::size_t threshold, Scratch& scratch) {
    assert(is_valid_product(product, a, b) && threshold >= 1);
    if (b.size() <= threshold) return mul_schoolbook(product, a, b);

    const auto recurse = [&](Limbs out, ConstLimbs longer, ConstLimbs shorter) {
        mul_four_products(out, longer, shorter, threshold, scratch);
    };
    const std::size_t half = (a.size() + 1) / 2;
    if (b.size() <= half) {
        return mul_in_slices(product, a, b.size(), scratch,
                             [&](Limbs out, ConstLimbs slice) { recurse(out, b, slice); });
    }

    const auto [a0, a1] = split(a, half);
    const auto [b0, b1] = split(b, half);
    recurse(product.first(2 * half), a0, b0);
    recurse(product.subspan(2 * half), a1, b1);

    const Limbs upper = product.subspan(half);
    for (const auto& [low, high] : {std::pair{b0, a1}, std::pair{a0, b1}}) {
        const Scratch::Frame frame{scratch};
        const Limbs cross = frame.take(low.size() + high.size());
        recurse(cross, low, high);
        expect_no_carry(add(upper, upper, cross));
    }
}

}  // namespace limbwise::detail
