// a - x y, where that is known to be small, at about half the cost of the product.
#pragma once

#include "natural/multiply/multiplier.hpp"

namespace limbwise::detail {

// For one `y`, which must outlive it, and any number of `a` and `x`.
class Residual {
public:
    // For an `x` of about `x_size` limbs. Memory comes from `frame`, the newest of `scratch`.
    Residual(ConstLimbs y, std::size_t x_size, const Scratch::Frame& frame, Scratch& scratch);

    // a - x y in two's complement, on a limb more than `y` has, taken from `frame`. It must be within 2^62 times
    // B^y.size() of zero, `a` must be longer than `y`, and `x` not empty.
    [[nodiscard]] Limbs of(ConstLimbs a, ConstLimbs x, const Scratch::Frame& frame, Scratch& scratch) const;

private:
    ConstLimbs y_;
    std::size_t wrapped_size_;
    Multiplier by_y_;
};

[[nodiscard]] inline bool is_below_zero(ConstLimbs twos_complement) noexcept {
    return twos_complement.back() >> (limb_bits - 1) != 0;
}

}  // namespace limbwise::detail
