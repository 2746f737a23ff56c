// Products that cost less than mul(): those wanted only modulo B^n - 1, and those that share a factor.
#pragma once

#include "natural/multiply/multiply.hpp"
#include "natural/multiply/ntt.hpp"

#include <optional>

namespace limbwise::detail {

// The n >= least for which a product of operands of these sizes is cheapest modulo B^n - 1. The saving is greatest when
// `least` is a power of two or just below one, and nil just above.
[[nodiscard]] std::size_t wrap_size(std::size_t least, std::size_t a_size, std::size_t b_size) noexcept;

// out = a modulo B^out.size() - 1. Here and below, zero may come out as B^out.size() - 1.
void wrap(Limbs out, ConstLimbs a) noexcept;

// out = a b modulo B^out.size() - 1, for any sizes; `out` is not empty and overlaps no operand.
void mul_wrapped(Limbs out, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// A factor of many products. Where that pays, it is transformed once, into `frame`. `b` must outlive it.
class Multiplier {
public:
    // For products with operands of about `a_size` limbs: whole ones, or else modulo B^wrapped_size - 1.
    Multiplier(ConstLimbs b, std::size_t a_size, const Scratch::Frame& frame, Scratch& scratch,
               std::optional<std::size_t> wrapped_size = std::nullopt);

    // As mul() and mul_wrapped(), for any sizes.
    void mul(Limbs product, ConstLimbs a, Scratch& scratch) const;
    void mul_wrapped(Limbs out, ConstLimbs a, Scratch& scratch) const;

private:
    [[nodiscard]] bool suits(std::size_t product_size) const noexcept;

    ConstLimbs b_;
    std::optional<TransformedFactor> transformed_;
};

}  // namespace limbwise::detail
