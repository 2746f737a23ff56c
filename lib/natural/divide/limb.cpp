// Division by one limb. Each step depends on the one before, so the speed is set by the latency of that chain.
#include "natural/divide/limb.hpp"

#include <array>

namespace limbwise::detail {
namespace {

Limb rem_by_steps(ConstLimbs a, const LimbDivisor& divisor) noexcept {
    Limb remainder = 0;
    for (std::size_t i = a.size(); i-- > 0;) divisor.step(remainder, a[i]);
    return divisor.unscaled(remainder);
}

// Returns three limbs that are congruent to `a` modulo the divisor. Each round puts the next four limbs of `a` below
// them, and replaces all seven by the sum of limb i times (B^i mod divisor). The products are independent of each
// other, and their sum is below 7 B^2.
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
        const auto add_product = [&](Limb limb, Limb weight) {
            carries += Limb{__builtin_add_overflow(sum, UInt128{limb} * weight, &sum)};
        };
        for (std::size_t i = 1; i < stride; ++i) add_product(a[rest + i], weights[i]);
        for (std::size_t i = 0; i < folded.size(); ++i) add_product(folded[i], weights[stride + i]);
        folded = {low_limb(sum), high_limb(sum), carries};
    }
    return folded;
}

}  // namespace

// The usual method has two products in the dependency chain of each step. This one has only one, because it leaves the
// remainder unreduced, on two limbs (r1, r0). With the normalised divisor d and its reciprocal v,
// B^2 = (B + v) d + k for some k <= d. So when the limb u is brought down,
//
//   r1 B^2 + r0 B + u = r1 (B + v) d + (r1 k + r0 B + u)
//
// The quotient gains r1 (B + v), and the last sum is the new remainder. If that sum reaches B^2, it loses d B and the
// quotient gains another B.
Limb LimbDivisor::div_rem(Limbs quotient, ConstLimbs a) const noexcept {
    assert(quotient.size() == a.size() && is_same_or_disjoint(quotient, a));
    if (a.size() < 3) {
        Limb remainder = 0;
        for (std::size_t i = a.size(); i-- > 0;) quotient[i] = step(remainder, a[i]);
        return unscaled(remainder);
    }
    const auto [d, v] = reciprocal_;
    const Limb k = 0 - v * d;
    const Limb scale = Limb{1} << shift_;

    // The dividend is shifted as it is read. `rest` is the high part of the next shifted limb.
    std::size_t i = a.size() - 1;
    const DoubleLimb top = multiply_1_by_1(a[i], scale);
    const DoubleLimb second = multiply_1_by_1(a[i - 1], scale);
    DoubleLimb r{top.high, top.low | second.high};
    Limb rest = second.low;

    // Limbs i + 1 and i of the quotient, which may still grow.
    DoubleLimb q{0, 0};
    const auto carry_from = [quotient](std::size_t index) { expect_no_carry(increase(quotient.subspan(index), 1)); };
    const auto bring_down = [&, d = d, v = v](Limb u, auto is_first) {
        const Limb r1 = r.high;
        const DoubleLimb estimate = multiply_1_by_1(r1, v);
        const Limb wrapped = add_wrapping(r = {r.low, u}, multiply_1_by_1(r1, k), d);
        // These cannot overflow: the high limb of a product is at most B - 2.
        const DoubleLimb gain = DoubleLimb{0, estimate.high + wrapped} + r1 + q.low;
        if constexpr (!is_first) {
            if (__builtin_add_overflow(q.high, gain.high, &quotient[i + 1])) [[unlikely]]
                carry_from(i + 2);
        }
        q = {gain.low, estimate.low};
        --i;
    };
    const auto next_limb = [&] {
        const DoubleLimb scaled = multiply_1_by_1(a[i - 2], scale);
        return std::exchange(rest, scaled.low) | scaled.high;
    };
    bring_down(next_limb(), std::true_type{});
    while (i > 1) bring_down(next_limb(), std::false_type{});
    bring_down(rest, std::false_type{});

    // One ordinary step reduces the remainder from two limbs to one.
    const bool is_large = r.high >= d;
    const auto [last, remainder] = reciprocal_.divide(is_large ? r.high - d : r.high, r.low);
    UInt128 lowest = 0;
    if (__builtin_add_overflow(join_limbs(q.high, q.low), join_limbs(Limb{is_large}, last), &lowest)) carry_from(2);
    quotient[1] = high_limb(lowest);
    quotient[0] = low_limb(lowest);
    return unscaled(remainder);
}

Limb LimbDivisor::rem(ConstLimbs a) const noexcept {
    return is_worth_folding(a.size()) ? rem_by_steps(fold(a, *this), *this) : rem_by_steps(a, *this);
}

}  // namespace limbwise::detail
