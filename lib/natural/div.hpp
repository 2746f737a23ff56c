// Quotients and remainders of natural numbers.
//
// The divisor `b` has no leading zero and is not empty, and the dividend `a` is at least as long. `quotient` has
// quotient_size(a, b) limbs and `remainder` has b.size(). Either result may start where `a` does, but they overlap
// neither each other nor `b`. Whatever takes scratch may throw std::bad_alloc.
#pragma once

#include "natural/div_limb.hpp"
#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

[[nodiscard]] inline std::size_t quotient_size(ConstLimbs a, ConstLimbs b) noexcept {
    assert(a.size() >= b.size() && !b.empty() && b.back() != 0);
    return a.size() - b.size() + 1;
}

// By the fastest algorithm. Asking for one result alone can be cheaper.
void div_rem(Limbs quotient, Limbs remainder, ConstLimbs a, ConstLimbs b, Scratch& scratch);
void div(Limbs quotient, ConstLimbs a, ConstLimbs b, Scratch& scratch);
void rem(Limbs remainder, ConstLimbs a, ConstLimbs b, Scratch& scratch);

// A divisor prepared for many divisions. Its memory comes from `frame`, which must outlive it and be the newest frame
// of `scratch` during construction. Any number of threads may then use it, each with its own scratch.
class Divisor {
public:
    // `usual_quotient` is the size of quotient to prepare for; any other works too.
    Divisor(ConstLimbs b, std::size_t usual_quotient, const Scratch::Frame& frame, Scratch& scratch);

    [[nodiscard]] std::size_t size() const noexcept { return normalised_.size(); }

    void div_rem(Limbs quotient, Limbs remainder, ConstLimbs a, Scratch& scratch) const;
    void rem(Limbs remainder, ConstLimbs a, Scratch& scratch) const;

private:
    unsigned shift_;
    ConstLimbs normalised_;
    Reciprocal3By2 top_;
};

}  // namespace limbwise::detail
