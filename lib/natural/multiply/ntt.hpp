// Products by the number-theoretic transform, under the rules of mul.hpp.
#pragma once

#include "natural/transform/ntt.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// out += a modulo B^out.size() - 1, for an `a` that is no longer. A second carry cannot follow the first.
inline void add_wrapped(Limbs out, ConstLimbs a) noexcept { increase(out, add(out, out, a)); }

// a.size() >= b.size() >= 1
void mul_ntt(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// a b modulo B^out.size() - 1, for a power of two from 64 that is at least a.size() >= b.size().
void mul_ntt_wrapped(Limbs out, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// A factor transformed once, which saves a third of each product with it. Its values live in `frame`.
class TransformedFactor {
public:
    TransformedFactor(ConstLimbs b, const NttShape& shape, const Scratch::Frame& frame, Scratch& scratch);

    [[nodiscard]] const NttShape& shape() const noexcept { return shape_; }

    // The product has more than ntt_least_coefficients limbs, and at most shape().length + 1.
    void mul(Limbs product, ConstLimbs a, Scratch& scratch) const;

    // Modulo B^shape().size - 1, if the shape is not truncated; `a` is no longer than `out`.
    void mul_wrapped(Limbs out, ConstLimbs a, Scratch& scratch) const;

private:
    NttOverflow sum_coefficients(Limbs out, ConstLimbs a, Scratch& scratch) const;

    NttShape shape_;
    Limbs values_;
};

}  // namespace limbwise::detail
