// The division algorithms by name, on operands that divide.hpp has normalised.
//
// `b` has two limbs or more, and its top bit is set. `a` has quotient.size() + b.size() limbs, and a < b B^k for a
// quotient of k limbs. The remainder replaces the low limbs of `a`, and its other limbs are left unspecified.
#pragma once

#include "kernels/few_limbs.hpp"
#include "kernels/reciprocal.hpp"
#include "natural/divide/residual.hpp"
#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// A normalised divisor.
struct Normalised {
    ConstLimbs limbs;
    Limb reciprocal;  // of the top two limbs, as in Reciprocal3By2

    [[nodiscard]] static Normalised of(ConstLimbs b) noexcept {
        assert(b.size() >= 2 && b.back() >> (limb_bits - 1) == 1);
        return {b, Reciprocal3By2::of(b.back(), b[b.size() - 2]).v};
    }
    [[nodiscard]] std::size_t size() const noexcept { return limbs.size(); }

    [[nodiscard]] Normalised top(std::size_t count) const noexcept {
        assert(count >= 2 && count <= size());
        return {limbs.last(count), reciprocal};
    }
};

// out = a << bits, where `out` has a limb more than `a`.
[[gnu::always_inline]] inline void shift_left_extending(Limbs out, ConstLimbs a, unsigned bits) noexcept {
    assert(out.size() == a.size() + 1 && bits < limb_bits && are_disjoint(out, a));
    out.back() = a.size() <= FewLimbs::most ? FewLimbs::shift_left(out.data(), a.data(), a.size(), bits)
                                            : shift_left(out.first(a.size()), a, bits);
}

// Shifts `b` left by its number of leading zero bits, into `buffer`, which has a limb more than `b`.
[[gnu::always_inline]] inline Normalised normalise(Limbs buffer, ConstLimbs b, unsigned shift) noexcept {
    shift_left_extending(buffer, b, shift);
    expect_no_carry(buffer.back());
    return Normalised::of(buffer.first(b.size()));
}

// The precondition of every algorithm below.
[[nodiscard]] inline bool is_valid_normalised_division(ConstLimbs quotient, ConstLimbs a,
                                                       const Normalised& b) noexcept {
    return a.size() == quotient.size() + b.size() && compare(a.last(b.size()), b.limbs) < 0 &&
           are_disjoint(quotient, a) && are_disjoint(quotient, b.limbs) && are_disjoint(a, b.limbs);
}

void div_schoolbook(Limbs quotient, Limbs a, const Normalised& b) noexcept;

// One level of recursive division, whose half-size divisions go to div_normalised(). `b` has 4 limbs or more.
void div_recursive(Limbs quotient, Limbs a, const Normalised& b, Scratch& scratch);

// Divides by the fastest algorithm.
void div_normalised(Limbs quotient, Limbs a, const Normalised& b, Scratch& scratch);

// Sets `x`, a limb longer than `b`, so that b x < B^2n <= b (x + 2), where n = b.size(). The top limb of `x` is 1.
void approximate_reciprocal(Limbs x, const Normalised& b, Scratch& scratch);

// Divides by multiplying with a reciprocal, one block of the quotient at a time.
class NewtonDivisor {
public:
    // `block` is 2 limbs or more, and may exceed b.size(). Memory comes from `frame`, the newest frame of `scratch`.
    NewtonDivisor(const Normalised& b, std::size_t block, const Scratch::Frame& frame, Scratch& scratch);

    void divide(Limbs quotient, Limbs a, Scratch& scratch) const;

private:
    void divide_block(Limbs quotient, Limbs a, Scratch& scratch) const;

    Normalised b_;
    std::size_t block_;
    Multiplier by_reciprocal_;  // the reciprocal of `block_` limbs, without its leading 1
    Residual residual_;
};

}  // namespace limbwise::detail
