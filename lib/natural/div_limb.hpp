// Division by one limb.
#pragma once

#include "kernels/reciprocal.hpp"
#include "natural/limbs.hpp"

#include <bit>

namespace limbwise::detail {

// A limb other than zero, prepared for any number of divisions.
class LimbDivisor {
public:
    constexpr explicit LimbDivisor(Limb divisor) noexcept
        : shift_{static_cast<unsigned>(std::countl_zero(divisor))}, reciprocal_{divisor << shift_} {}

    // quotient = a / divisor; gives the remainder. Equal sizes; `quotient` may be `a`.
    Limb div_rem(Limbs quotient, ConstLimbs a) const noexcept;

    [[nodiscard]] Limb rem(ConstLimbs a) const noexcept;

private:
    Limb divide(ConstLimbs a, auto store) const noexcept;

    unsigned shift_;
    Reciprocal2By1 reciprocal_;
};

}  // namespace limbwise::detail
