// Greatest common divisors and Jacobi symbols. The operands are not zero, have no leading zeros, and come in either
// order. Results live in `frame`, the newest frame of `scratch`, and may have leading zeros.
#pragma once

#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// For these two, either operand may be zero.
[[nodiscard]] Limb gcd_of_limbs(Limb a, Limb b) noexcept;
[[nodiscard]] UInt128 gcd_binary(UInt128 a, UInt128 b) noexcept;

[[nodiscard]] ConstLimbs gcd(ConstLimbs a, ConstLimbs b, const Scratch::Frame& frame, Scratch& scratch);

// The cofactor u satisfies u a = gcd modulo b. It is the least such u in magnitude, and the positive one in a tie.
struct GcdAndCofactor {
    ConstLimbs gcd;
    SignedLimbs cofactor;
};
[[nodiscard]] GcdAndCofactor gcd_and_cofactor(ConstLimbs a, ConstLimbs b, const Scratch::Frame& frame,
                                              Scratch& scratch);

// The Jacobi symbol (a / b), for an odd b.
[[nodiscard]] int jacobi(ConstLimbs a, ConstLimbs b, Scratch& scratch);

}  // namespace limbwise::detail
