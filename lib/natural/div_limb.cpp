// Division by one limb. Each step of a quotient waits for the one before; a remainder alone need not.
#include "natural/div_limb.hpp"

#include "runtime/tuning.hpp"

#include <array>

namespace limbwise::detail {
namespace {

Limb rem_by_steps(ConstLimbs a, const LimbDivisor& divisor) noexcept {
    Limb remainder = 0;
    for (std::size_t i = a.size(); i-- > 0;) divisor.step(remainder, a[i]);
    return divisor.unscaled(remainder);
}

// Three limbs congruent to `a`. Each round replaces them and the next four limbs by the sum of those limbs times their
// weights B^i modulo the divisor: seven terms below B^2, whose products are independent.
std::array<Limb, 3> fold(ConstLimbs a, const LimbDivisor& divisor) noexcept {
    constexpr std::size_t stride = 4;
    std::array<Limb, stride + 3> weights{};
    Limb power = 0;
    divisor.step(power, 1);
    for (Limb& weight : weights) {
        weight = divisor.unscaled(power);
        divisor.step(power, 0);
    }

    std::array<Limb, 3> folded{};
    std::size_t rest = a.size() - a.size() % stride;
    assign(folded, a.subspan(rest));
    while (rest > 0) {
        rest -= stride;
        UInt128 sum = a[rest];
        Limb carries = 0;
        const auto add_term = [&](Limb limb, Limb weight) {
            carries += Limb{__builtin_add_overflow(sum, UInt128{limb} * weight, &sum)};
        };
        for (std::size_t i = 1; i < stride; ++i) add_term(a[rest + i], weights[i]);
        for (std::size_t i = 0; i < folded.size(); ++i) add_term(folded[i], weights[stride + i]);
        folded = {low_limb(sum), high_limb(sum), carries};
    }
    return folded;
}

}  // namespace

// The remainder of a long dividend's upper half comes cheaply, and lets both halves be divided side by side.
Limb LimbDivisor::div_rem(Limbs quotient, ConstLimbs a) const noexcept {
    assert(quotient.size() == a.size());
    const LimbDivisor divisor = *this;  // a copy, which the stores cannot alias
    const std::size_t half = a.size() / 2 > tuning().division.fold ? a.size() / 2 : 0;
    Limb upper = 0;
    Limb lower = half > 0 ? scaled(rem(a.subspan(half))) : 0;
    for (std::size_t i = a.size(); i-- > 2 * half;) quotient[i] = divisor.step(upper, a[i]);
    for (std::size_t i = half; i-- > 0;) {
        quotient[half + i] = divisor.step(upper, a[half + i]);
        quotient[i] = divisor.step(lower, a[i]);
    }
    return unscaled(half > 0 ? lower : upper);
}

Limb LimbDivisor::rem(ConstLimbs a) const noexcept {
    return a.size() > tuning().division.fold ? rem_by_steps(fold(a, *this), *this) : rem_by_steps(a, *this);
}

}  // namespace limbwise::detail
