// The choice of an algorithm for a product. Every rule is here or in chooser.cpp; the other files only compute.
//
// The operands have m >= n limbs, and in each table the first row that applies is taken. Names such as product.ntt are
// rows of the tuning table, and a square uses their _square twins. A cyclic length is a power of two from 64.
//
//   mul_inline()       m <= 15                                        mul_short()
//                      otherwise                                      mul()
//
//   mul_short()        m > n                                          the kernel for the length of one operand
//                      n <= 11, or n <= 8 for a square                the fully unrolled kernel
//                      otherwise                                      mul_schoolbook()
//
//   mul()              n <= product.karatsuba                         mul_schoolbook()
//                      (m + n) / 2 and 3 n exceed product.ntt         mul_ntt()
//                      n > product.toom3                              mul_toom3(), in slices of `a` if m >= 2 n
//                      otherwise                                      mul_karatsuba(), likewise
//
//   mul_ntt()          m + n <= 4                                     mul_schoolbook()
//                      m >= 2 L, for the least cyclic L >= 6 n        mul_ntt_in_slices()
//                      m + n is just above a power of two             mul_ntt_unwrapping()
//                      otherwise                                      mul_ntt_direct()
//
//   mul_wrapped()      the modulus suits a transform, and             mul_ntt_wrapped()
//                      mul() would transform operands 1.5 times as long
//                      otherwise                                      mul(), then wrap()
//
//   Multiplier         mul() would transform operands 1.5 times as long: the factor is transformed once, and serves the
//                      products that fill over 2/3 of its transform. Other products are as above.
//
//   mul_two_by_two()   n > number_theory.shared_transforms            mul_two_by_two_ntt()
//                      otherwise                                      mul_two_by_two_plain()
//
// BigInt's operators take values of up to two limbs, and a factor of one limb, without coming here.
#pragma once

#include "natural/multiply/multiply.hpp"

#include <limbwise/detail/mul_options.hpp>

namespace limbwise::detail {

// Writes the a.size() + b.size() limbs of a b, for LimbKernels::longest_short >= a.size() >= b.size() >= 1. These
// kernels are the fastest at such sizes in any tuning.
[[gnu::always_inline]] inline void mul_short(Limb* product, ConstLimbs a, ConstLimbs b) noexcept {
    assert(a.size() <= LimbKernels::longest_short && is_valid_product({product, a.size() + b.size()}, a, b));
    const LimbKernels& table = kernels().limbs;
    if (a.size() != b.size()) {
        // The kernel is unrolled over `a`, and loops over `b` once for each strip of `a`. Each iteration has a fixed
        // cost, so the operands change places if one loop over `a` is shorter than two over `b`.
        constexpr std::size_t strip = LimbKernels::widest_strip;
        if (a.size() > strip && b.size() <= strip && 2 * b.size() > a.size()) std::swap(a, b);
        return table.by_short[a.size() - 1](product, b.data(), b.size(), a.data());
    }
    if (a.size() <= LimbKernels::longest_unrolled_square ||
        (a.size() <= LimbKernels::longest_unrolled && a.data() != b.data())) {
        return table.unrolled[b.size() - 1](product, a.data(), b.data());
    }
    mul_schoolbook({product, a.size() + b.size()}, a, b);
}

// Like mul(), for loops whose operands are often short: those go straight to their kernel. Neither operand is empty.
[[gnu::always_inline]] inline void mul_inline(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    assert(product.size() == a.size() + b.size() && !a.empty() && !b.empty());
    if (a.size() < b.size()) std::swap(a, b);
    a.size() <= LimbKernels::longest_short ? mul_short(product.data(), a, b) : mul(product, a, b, scratch);
}

// Like mul(), for operands other than zero. It skips their low zero limbs, so a power of two costs as much as one limb.
inline void mul_skipping_zeros(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    assert(!trimmed(a).empty() && !trimmed(b).empty());
    for (ConstLimbs* const operand : {&a, &b}) {
        while (operand->front() == 0) {
            product.front() = 0;
            product = product.subspan(1);
            *operand = operand->subspan(1);
        }
    }
    mul(product, a, b, scratch);
}

// Multiplies as `options` asks, for a.size() >= b.size() >= 1. Throws std::invalid_argument for an unknown algorithm.
void mul_by_name(Limbs product, ConstLimbs a, ConstLimbs b, const MulOptions& options, Scratch& scratch);

// Multiplies by the fastest of the algorithms of ntt.hpp, for a.size() >= b.size() >= 1.
void mul_ntt(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// Whether operands of these sizes are above the threshold for the transform.
[[nodiscard]] bool is_in_ntt_range(std::size_t a_size, std::size_t b_size) noexcept;

// out = a b modulo B^out.size() - 1 (see wrapped.hpp), for any sizes. `out` is not empty and overlaps no operand.
void mul_wrapped(Limbs out, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// The n >= min_size for which a product of operands of these sizes is cheapest modulo B^n - 1. The saving over a full
// product is greatest when `min_size` is a power of two or just below one, and there is none just above.
[[nodiscard]] std::size_t wrap_size(std::size_t min_size, std::size_t a_size, std::size_t b_size) noexcept;

}  // namespace limbwise::detail
