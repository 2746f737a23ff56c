// Chooses the algorithm for a product.
#include "natural/multiply/multiply.hpp"

#include "kernels/tuning.hpp"
#include "natural/multiply/ntt.hpp"

namespace limbwise::detail {
namespace {

// The transform's cost goes by the sum of the sizes, so a long operand makes up for a short one, to a point.
bool is_above(std::size_t threshold, std::size_t a_size, std::size_t b_size) noexcept {
    return a_size + b_size > 2 * threshold && std::min(a_size, b_size) > threshold / 3;
}

}  // namespace

SplitThresholds tuned_splits(bool square) noexcept {
    const ProductTuning& above = tuning().product;
    if (square) return {above.karatsuba_square, above.toom3_square};
    return {above.karatsuba, above.toom3};
}

bool ntt_pays(std::size_t a_size, std::size_t b_size) noexcept {
    return is_above(tuning().product.ntt, a_size, b_size);
}

void mul(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    if (a.size() < b.size()) std::swap(a, b);
    if (b.empty()) return set_zero(product);

    const bool square = is_same_span(a, b);
    const SplitThresholds splits = tuned_splits(square);
    if (b.size() <= splits.karatsuba) return mul_schoolbook(product, a, b);
    const std::size_t ntt = square ? tuning().product.ntt_square : tuning().product.ntt;
    is_above(ntt, a.size(), b.size()) ? mul_ntt(product, a, b, scratch) : mul_toom3(product, a, b, splits, scratch);
}

}  // namespace limbwise::detail
