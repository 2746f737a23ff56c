// Chooses the algorithm for a product.
#include "natural/mul.hpp"

#include "natural/mul_ntt.hpp"
#include "runtime/tuning.hpp"

namespace limbwise::detail {
namespace {

// The transform's cost goes by the sum of the sizes, so a long operand makes up for a short one, to a point.
bool is_above(std::size_t threshold, std::size_t a_size, std::size_t b_size) noexcept {
    return a_size + b_size > 2 * threshold && std::min(a_size, b_size) > threshold / 2;
}

}  // namespace

bool ntt_pays(std::size_t a_size, std::size_t b_size) noexcept {
    return is_above(tuning().product.ntt, a_size, b_size);
}

void mul(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    if (a.size() < b.size()) std::swap(a, b);
    if (b.empty()) return set_zero(product);

    const ProductTuning& above = tuning().product;
    const bool square = is_same_span(a, b);
    const std::size_t karatsuba = square ? above.karatsuba_square : above.karatsuba;
    if (b.size() <= karatsuba) return mul_schoolbook(product, a, b);
    if (is_above(square ? above.ntt_square : above.ntt, a.size(), b.size())) return mul_ntt(product, a, b, scratch);
    mul_toom3(product, a, b, {karatsuba, square ? above.toom3_square : above.toom3}, scratch);
}

}  // namespace limbwise::detail
