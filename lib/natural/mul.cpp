// Chooses the algorithm for a product.
#include "natural/mul.hpp"

#include "runtime/tuning.hpp"

namespace limbwise::detail {

void mul(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    if (a.size() < b.size()) std::swap(a, b);
    if (b.empty()) return set_zero(product);
    const ProductTuning& above = tuning().product;
    mul_karatsuba(product, a, b, is_same_span(a, b) ? above.karatsuba_square : above.karatsuba, scratch);
}

}  // namespace limbwise::detail
