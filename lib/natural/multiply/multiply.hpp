// Products of natural numbers: mul(), and the algorithms by name. chooser.hpp shows which one mul() takes.
//
// `product` has a.size() + b.size() limbs and overlaps no operand. Operands that are the same span are squared, which
// is cheaper. A function that takes scratch may throw std::bad_alloc.
#pragma once

#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// Multiplies by the fastest algorithm. The operands come in either order, and may be empty.
void mul(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// The precondition of every named algorithm, here and in ntt.hpp.
[[nodiscard]] inline bool is_valid_product(ConstLimbs product, ConstLimbs a, ConstLimbs b) noexcept {
    return a.size() >= b.size() && !b.empty() && product.size() == a.size() + b.size() && are_disjoint(product, a) &&
           are_disjoint(product, b);
}

inline void mul_schoolbook(Limbs product, ConstLimbs a, ConstLimbs b) noexcept {
    assert(is_valid_product(product, a, b));
    if (is_same_span(a, b)) return kernels().limbs.square(product.data(), a.data(), a.size());
    kernels().limbs.multiply(product.data(), a.data(), a.size(), b.data(), b.size());
}

// Both recurse until `b` has at most `threshold` limbs, which is 1 or more, and then call mul_schoolbook().
void mul_four_products(Limbs product, ConstLimbs a, ConstLimbs b, std::size_t threshold, Scratch& scratch);
void mul_karatsuba(Limbs product, ConstLimbs a, ConstLimbs b, std::size_t threshold, Scratch& scratch);

// Each algorithm applies while `b` has more limbs than its threshold. Toom-3 ends in Karatsuba's algorithm.
struct SplitThresholds {
    std::size_t karatsuba;
    std::size_t toom3;
};
void mul_toom3(Limbs product, ConstLimbs a, ConstLimbs b, const SplitThresholds& thresholds, Scratch& scratch);

}  // namespace limbwise::detail
