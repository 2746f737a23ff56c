// Products of natural numbers.
//
// `product` has a.size() + b.size() limbs and overlaps no operand. Operands that are the same span are squared, which
// is cheaper. Whatever takes scratch may throw std::bad_alloc.
#pragma once

#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// By the fastest algorithm. The operands come in either order, and may be empty.
void mul(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// The named algorithms need a.size() >= b.size() >= 1. Once `b` has `threshold` limbs or fewer, they go to schoolbook.
inline void mul_schoolbook(Limbs product, ConstLimbs a, ConstLimbs b) noexcept {
    assert(product.size() == a.size() + b.size() && a.size() >= b.size() && !b.empty());
    if (is_same_span(a, b)) return kernels().limbs.square(product.data(), a.data(), a.size());
    kernels().limbs.multiply(product.data(), a.data(), a.size(), b.data(), b.size());
}
void mul_four_products(Limbs product, ConstLimbs a, ConstLimbs b, std::size_t threshold, Scratch& scratch);
void mul_karatsuba(Limbs product, ConstLimbs a, ConstLimbs b, std::size_t threshold, Scratch& scratch);

// Toom-3 hands over to Karatsuba, and Karatsuba to schoolbook.
struct SplitThresholds {
    std::size_t karatsuba;
    std::size_t toom3;
};
[[nodiscard]] SplitThresholds tuned_splits(bool square) noexcept;
void mul_toom3(Limbs product, ConstLimbs a, ConstLimbs b, const SplitThresholds& above, Scratch& scratch);

// Whether mul() takes operands of these sizes to the transform (mul_ntt.hpp). See multiplier.hpp for wrapped products
// and for factors that are used many times.
[[nodiscard]] bool ntt_pays(std::size_t a_size, std::size_t b_size) noexcept;

}  // namespace limbwise::detail
