// A factor of many products. It is defined in chooser.cpp.
#pragma once

#include "natural/multiply/chooser.hpp"
#include "natural/multiply/ntt.hpp"

#include <optional>

namespace limbwise::detail {

// If `b` is long enough to gain by it, it is transformed once, into `frame`. `b` must outlive the Multiplier.
class Multiplier {
public:
    // Prepares for operands of about `a_size` limbs: for full products, or else for those modulo B^wrapped_size - 1.
    Multiplier(ConstLimbs b, std::size_t a_size, const Scratch::Frame& frame, Scratch& scratch,
               std::optional<std::size_t> wrapped_size = std::nullopt);

    // Like the free functions mul() and mul_wrapped(). Sizes other than those prepared for work too.
    void mul(Limbs product, ConstLimbs a, Scratch& scratch) const;
    void mul_wrapped(Limbs out, ConstLimbs a, Scratch& scratch) const;

private:
    [[nodiscard]] bool reuses_transform(std::size_t product_size) const noexcept;

    ConstLimbs b_;
    std::optional<TransformedFactor> transformed_;
};

}  // namespace limbwise::detail
