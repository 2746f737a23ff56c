// The residual a - x y, when it is known to be small, at about half the cost of the product x y.
#pragma once

#include "natural/multiply/multiplier.hpp"

namespace limbwise::detail {

// Prepared for one `y`, which must outlive it, and used with any number of `a` and `x`.
class Residual {
public:
    // For an `x` of about `x_size` limbs. Memory comes from `frame`, the newest frame of `scratch`.
    Residual(ConstLimbs y, std::size_t x_size, const Scratch::Frame& frame, Scratch& scratch);

    // Returns a - x y in two's complement, on y.size() + 1 limbs taken from `frame`. Its magnitude must be below
    // 2^62 B^y.size(). `a` is longer than `y`, and `x` is not empty.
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
