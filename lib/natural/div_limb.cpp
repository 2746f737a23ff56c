#include "natural/div_limb.hpp"

namespace limbwise::detail {

// Shifts `a` on the way, as far as the divisor was. Calls store(i, limb i of the quotient), from the top down.
Limb LimbDivisor::divide(ConstLimbs a, auto store) const noexcept {
    if (a.empty()) return 0;
    const Reciprocal2By1 reciprocal = reciprocal_;
    const unsigned shift = shift_;
    const auto spilled = [shift](Limb limb) { return limb >> 1 >> (limb_bits - 1 - shift); };
    Limb remainder = spilled(a.back());
    for (std::size_t i = a.size(); i-- > 0;) {
        const auto step = reciprocal.divide(remainder, a[i] << shift | (i > 0 ? spilled(a[i - 1]) : 0));
        store(i, step.quotient);
        remainder = step.remainder;
    }
    return remainder >> shift;
}

Limb LimbDivisor::div_rem(Limbs quotient, ConstLimbs a) const noexcept {
    assert(quotient.size() == a.size());
    return divide(a, [quotient](std::size_t i, Limb limb) { quotient[i] = limb; });
}

Limb LimbDivisor::rem(ConstLimbs a) const noexcept {
    return divide(a, [](std::size_t /*i*/, Limb /*limb*/) {});
}

}  // namespace limbwise::detail
