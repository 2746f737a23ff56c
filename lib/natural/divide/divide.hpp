// Quotients and remainders of natural numbers. chooser.hpp shows which algorithm is taken.
//
// The divisor `b` has no leading zero and is not empty, and the dividend `a` is at least as long. `quotient` has
// quotient_size(a, b) limbs and `remainder` has b.size(). Either result may start where `a` does, but they overlap
// neither each other nor `b`. A function that takes scratch may throw std::bad_alloc.
#pragma once

#include "natural/divide/chooser.hpp"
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

// Each divides by the fastest algorithm. The quotient of div() overlaps neither operand.
void div_rem(Limbs quotient, Limbs remainder, ConstLimbs a, ConstLimbs b, Scratch& scratch);
void div(Limbs quotient, ConstLimbs a, ConstLimbs b, Scratch& scratch);
void rem(Limbs remainder, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// Like div(), for a divisor of two limbs or more, by an estimate that ignores the divisor's low limbs.
void div_without_remainder(Limbs quotient, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// A divisor prepared for many divisions. Its memory comes from `frame`, which must outlive it and be the newest frame
// of `scratch` during construction. Any number of threads may then use it, each with its own scratch.
class Divisor {
public:
    static constexpr std::size_t many_uses = 64;

    // Prepares for about `uses` quotients of `usual_quotient` limbs. Quotients of other sizes work too.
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
