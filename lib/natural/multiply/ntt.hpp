// Products by the number-theoretic transform (transform/ntt.hpp). The operands are as is_valid_product() requires, and
// mul_ntt() of chooser.hpp chooses among the first three functions.
#pragma once

#include "natural/transform/ntt.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// One convolution, truncated to the length of the product, which has more than ntt_least_coefficients limbs.
void mul_ntt_direct(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// Cuts `a` into slices of length - b.size() limbs, which share one transform of `b`. `length` is a cyclic length. A
// last slice of at most `short_slice` limbs, which is 4 or more, goes to mul() instead.
void mul_ntt_in_slices(Limbs product, ConstLimbs a, ConstLimbs b, std::size_t length, std::size_t short_slice,
                       Scratch& scratch);

// Recovers the product from its residue modulo B^n - 1 and its low limbs, for a cyclic length n with
// a.size() <= n < product.size().
void mul_ntt_unwrapping(Limbs product, ConstLimbs a, ConstLimbs b, std::size_t n, Scratch& scratch);

// out = a b modulo B^out.size() - 1, for a cyclic length out.size() >= a.size() >= b.size().
void mul_ntt_wrapped(Limbs out, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// A factor that is transformed once, which saves one of the three transforms of each product with it. Its values live
// in `frame`, the newest frame of `scratch`.
class TransformedFactor {
public:
    TransformedFactor(ConstLimbs b, const NttShape& shape, const Scratch::Frame& frame, Scratch& scratch);

    [[nodiscard]] const NttShape& shape() const noexcept { return shape_; }

    // product = a b, which has more than ntt_least_coefficients limbs, and at most shape().length + 1.
    void mul(Limbs product, ConstLimbs a, Scratch& scratch) const;

    // out = a b modulo B^out.size() - 1, for an untruncated shape of that size and an `a` no longer than `out`.
    void mul_wrapped(Limbs out, ConstLimbs a, Scratch& scratch) const;

private:
    NttOverflow sum_coefficients(Limbs out, ConstLimbs a, Scratch& scratch) const;

    NttShape shape_;
    Limbs values_;
};

}  // namespace limbwise::detail
