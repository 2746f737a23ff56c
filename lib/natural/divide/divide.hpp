// Quotients and remainders of natural numbers.
//
// The divisor `b` has no leading zero and is not empty, and the dividend `a` is at least as long. `quotient` has
// quotient_size(a, b) limbs and `remainder` has b.size(). Either result may start where `a` does, but they overlap
// neither each other nor `b`. Whatever takes scratch may throw std::bad_alloc.
#pragma once

#include "natural/divide/limb.hpp"
#include "natural/divide/normalised.hpp"
#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

#include <optional>

namespace limbwise::detail {

[[nodiscard]] inline std::size_t quotient_size(ConstLimbs a, ConstLimbs b) noexcept {
    assert(a.size() >= b.size() && !b.empty() && b.back() != 0);
    return a.size() - b.size() + 1;
}

// The kernel for a whole division of these sizes, the divisor's 2 or more; null if they are too long for one.
[[nodiscard]] inline DivisionKernels::DivideWhole short_division(std::size_t a_size, std::size_t b_size) noexcept {
    const bool is_short = a_size <= DivisionKernels::longest_dividend && b_size <= DivisionKernels::longest_divisor;
    return is_short ? kernels().division.whole[b_size - 2] : nullptr;
}

// Whether a quotient alone can leave out enough of the divisor to pay for doing so.
[[nodiscard]] inline bool is_cheaper_without_remainder(std::size_t a_size, std::size_t b_size) noexcept {
    return b_size > 13 || 2 * b_size >= a_size + 6;
}

// By the fastest algorithm. The quotient of div() overlaps neither operand.
void div_rem(Limbs quotient, Limbs remainder, ConstLimbs a, ConstLimbs b, Scratch& scratch);
void div(Limbs quotient, ConstLimbs a, ConstLimbs b, Scratch& scratch);
void rem(Limbs remainder, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// A divisor prepared for many divisions. Its memory comes from `frame`, which must outlive it and be the newest frame
// of `scratch` during construction. Any number of threads may then use it, each with its own scratch.
class Divisor {
public:
    static constexpr std::size_t many_uses = 64;

    // Prepares for about `uses` quotients of `usual_quotient` limbs. Any others work too.
    Divisor(ConstLimbs b, std::size_t usual_quotient, const Scratch::Frame& frame, Scratch& scratch,
            std::size_t uses = many_uses);

    [[nodiscard]] std::size_t size() const noexcept { return single_limb_ ? 1 : b_.size(); }

    void div_rem(Limbs quotient, Limbs remainder, ConstLimbs a, Scratch& scratch) const;
    void rem(Limbs remainder, ConstLimbs a, Scratch& scratch) const;

private:
    unsigned shift_;
    Normalised b_{};
    std::optional<LimbDivisor> single_limb_;
    std::optional<NewtonDivisor> newton_;
};

}  // namespace limbwise::detail
