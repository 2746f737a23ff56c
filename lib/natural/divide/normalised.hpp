// The algorithms behind div.hpp, on operands that it has put in their simplest form:
//
// `b` is normalised: it has two limbs or more, and its top bit is set. `a` has quotient.size() + b.size() limbs, and
// its top b.size() are below `b`. The remainder replaces the low limbs of `a`, and the rest are left undefined.
#pragma once

#include "kernels/reciprocal.hpp"
#include "natural/divide/residual.hpp"
#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

struct Normalised {
    ConstLimbs limbs;
    Limb reciprocal;  // of the top two limbs

    [[nodiscard]] static Normalised of(ConstLimbs b) noexcept {
        assert(b.size() >= 2 && b.back() >> (limb_bits - 1) == 1);
        return {b, Reciprocal3By2::of(b.back(), b[b.size() - 2]).v};
    }
    [[nodiscard]] std::size_t size() const noexcept { return limbs.size(); }

    // The top `count` limbs, two or more.
    [[nodiscard]] Normalised top(std::size_t count) const noexcept { return {limbs.last(count), reciprocal}; }
};

void div_schoolbook(Limbs quotient, Limbs a, const Normalised& b) noexcept;

// Splits the divisor once, and leaves the halves to div_normalised(). It has 4 limbs or more.
void div_recursive(Limbs quotient, Limbs a, const Normalised& b, Scratch& scratch);

// By the fastest algorithm.
void div_normalised(Limbs quotient, Limbs a, const Normalised& b, Scratch& scratch);

// Sets `x`, a limb longer than `b`, so that b x < B^2n <= b (x + 2), where n = b.size(). Its top limb is 1.
void approximate_reciprocal(Limbs x, const Normalised& b, Scratch& scratch);

// Divides by multiplying with a reciprocal, one block of the quotient at a time.
class NewtonDivisor {
public:
    // For blocks of 2 limbs or more. Memory comes from `frame`, the newest of `scratch`.
    NewtonDivisor(const Normalised& b, std::size_t block, const Scratch::Frame& frame, Scratch& scratch);

    void divide(Limbs quotient, Limbs a, Scratch& scratch) const;

private:
    void divide_block(Limbs quotient, Limbs a, Scratch& scratch) const;

    Normalised b_;
    std::size_t block_;
    Multiplier by_reciprocal_;  // of the divisor's top block, without its leading 1
    Residual residual_;
};

}  // namespace limbwise::detail
