// The entry points of division, which normalise the operands and follow the table in chooser.hpp.
#include "natural/divide/chooser.hpp"

#include "natural/divide/divide.hpp"
#include "natural/multiply/chooser.hpp"

#include <bit>

namespace limbwise::detail {
namespace {

// The sizes and overlap that divide.hpp requires.
[[maybe_unused]] bool is_valid_division(ConstLimbs quotient, ConstLimbs remainder, ConstLimbs a,
                                        ConstLimbs b) noexcept {
    return quotient.size() == quotient_size(a, b) && remainder.size() == b.size() &&
           are_disjoint(quotient, remainder) && is_same_or_disjoint(quotient, a) && is_same_or_disjoint(remainder, a) &&
           are_disjoint(quotient, b) && are_disjoint(remainder, b);
}

// Divides `a` by the divisor that became `b` when it was shifted left by `shift` bits. It shifts `a` likewise into
// `work`, which has a limb more, calls divide(quotient, work) to act as div_normalised(), and shifts the remainder
// back.
[[gnu::always_inline]] inline void divide_shifted(Limbs quotient, Limbs remainder, Limbs work, ConstLimbs a,
                                                  const Normalised& b, unsigned shift, auto divide) {
    assert(is_valid_division(quotient, remainder, a, b.limbs));
    shift_left_extending(work, a, shift);
    // A leading zero of the quotient need not be computed.
    if (work.back() == 0 && work[a.size() - 1] < b.limbs.back()) {
        quotient.back() = 0;
        quotient = quotient.first(quotient.size() - 1);
        work = work.first(a.size());
    }
    divide(quotient, work);
    expect_no_carry(shift_right(remainder, work.first(b.size()), shift));
}

}  // namespace

std::size_t residual_wrap_size(std::size_t y_size, std::size_t x_size) noexcept {
    // Just above a power of two, wrapping at that power and multiplying more low limbs is cheaper than the next power.
    const std::size_t power = std::bit_floor(y_size);
    if (y_size - power < power / 4 && is_in_ntt_range(x_size, y_size)) return power;
    return wrap_size(y_size, std::min(x_size, y_size), y_size);
}

void div_normalised(Limbs quotient, Limbs a, const Normalised& b, Scratch& scratch) {
    if (b.size() <= tuning().division.recursive) return div_schoolbook(quotient, a, b);
    const std::size_t block = newton_block(b.size(), quotient.size(), 1);
    if (block == 0) return div_recursive(quotient, a, b, scratch);
    const Scratch::Frame frame{scratch};
    NewtonDivisor{b, block, frame, scratch}.divide(quotient, a, scratch);
}

void div_rem(Limbs quotient, Limbs remainder, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    assert(is_valid_division(quotient, remainder, a, b));
    if (b.size() == 1) {
        remainder[0] = div_rem_by_limb(quotient, a, b[0]);
        return;
    }
    if (const auto kernel = short_division(a.size(), b.size())) {
        return kernel(quotient.data(), remainder.data(), a.data(), a.size(), b.data());
    }
    const Scratch::Frame frame{scratch};
    const unsigned shift = leading_zeros(b.back());
    const Normalised divisor = normalise(frame.take(b.size() + 1), b, shift);
    divide_shifted(quotient, remainder, frame.take(a.size() + 1), a, divisor, shift,
                   [&](Limbs digits, Limbs work) { div_normalised(digits, work, divisor, scratch); });
}

void rem(Limbs remainder, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    assert(remainder.size() == b.size());
    if (b.size() == 1) {
        remainder[0] = rem_by_limb(a, b[0]);
        return;
    }
    const Scratch::Frame frame{scratch};
    div_rem(frame.take(quotient_size(a, b)), remainder, a, b, scratch);
}

void div(Limbs quotient, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    if (is_cheaper_without_remainder(a.size(), b.size())) return div_without_remainder(quotient, a, b, scratch);
    const Scratch::Frame frame{scratch};
    div_rem(quotient, frame.take(b.size()), a, b, scratch);
}

Divisor::Divisor(ConstLimbs b, std::size_t usual_quotient, const Scratch::Frame& frame, Scratch& scratch,
                 std::size_t uses)
    : shift_{leading_zeros(b.back())} {
    assert(b.back() != 0);
    if (b.size() == 1) {
        single_limb_.emplace(b[0]);
        return;
    }
    b_ = normalise(frame.take(b.size() + 1), b, shift_);
    const std::size_t block = newton_block(b.size(), usual_quotient, uses);
    if (block != 0) newton_.emplace(b_, block, frame, scratch);
}

void Divisor::div_rem(Limbs quotient, Limbs remainder, ConstLimbs a, Scratch& scratch) const {
    assert(remainder.size() == size());
    if (single_limb_) {
        remainder[0] = single_limb_->div_rem(quotient, a);
        return;
    }
    const Scratch::Frame frame{scratch};
    divide_shifted(quotient, remainder, frame.take(a.size() + 1), a, b_, shift_, [&](Limbs digits, Limbs work) {
        if (newton_) return newton_->divide(digits, work, scratch);
        div_normalised(digits, work, b_, scratch);
    });
}

void Divisor::rem(Limbs remainder, ConstLimbs a, Scratch& scratch) const {
    assert(remainder.size() == size());
    if (single_limb_) {
        remainder[0] = single_limb_->rem(a);
        return;
    }
    const Scratch::Frame frame{scratch};
    div_rem(frame.take(quotient_size(a, b_.limbs)), remainder, a, scratch);
}

}  // namespace limbwise::detail
