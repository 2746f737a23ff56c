// Normalises the operands of a division, and chooses its algorithm.
#include "natural/div.hpp"

#include "natural/mul.hpp"
#include "runtime/tuning.hpp"

namespace limbwise::detail {
namespace {

// The block for a division by Newton's method, or 0 if that would not pay for `uses` quotients of this size.
std::size_t newton_block(std::size_t divisor, std::size_t quotient, std::size_t uses) noexcept {
    const DivisionTuning& above = tuning().division;
    // A shorter quotient is better found from the top of the divisor alone, as one step of the recursion does.
    if (divisor <= std::min(above.newton, above.newton_prepared) || quotient <= (divisor + 1) / 2) return 0;
    // The more there is to divide, the less the reciprocal's own cost counts, and the longer it can be.
    const UInt128 total = UInt128{quotient} * uses;
    if (total <= above.newton) return 0;
    std::size_t longest = (divisor + 1) / 2;
    if (total >= 2 * divisor) longest = divisor;
    if (total >= 8 * divisor && uses > 1) longest = divisor + divisor / 2;
    const std::size_t blocks = std::max<std::size_t>((quotient + longest - longest / 8 - 1) / longest, 1);
    return std::clamp<std::size_t>((quotient + blocks - 1) / blocks, 2, longest);
}

unsigned leading_zeros(ConstLimbs b) noexcept { return static_cast<unsigned>(std::countl_zero(b.back())); }

// A call to a kernel costs more than shifting a few limbs.
constexpr std::size_t few_limbs = 10;

// out = a << bits, with a limb more than `a`.
[[gnu::always_inline]] inline void shift_up(Limbs out, ConstLimbs a, unsigned bits) noexcept {
    if (a.size() > few_limbs) {
        out.back() = shift_left(out.first(a.size()), a, bits);
        return;
    }
    Limb carry = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        const UInt128 shifted = UInt128{a[i]} * (Limb{1} << bits);
        out[i] = low_limb(shifted) | carry;
        carry = high_limb(shifted);
    }
    out.back() = carry;
}

[[gnu::always_inline]] inline void shift_down(Limbs out, ConstLimbs a, unsigned bits) noexcept {
    if (a.size() > few_limbs) {
        shift_right(out, a, bits);
        return;
    }
    Limb carry = 0;
    for (std::size_t i = a.size(); i-- > 0;) {
        const Limb limb = a[i];
        out[i] = limb >> bits | carry;
        carry = limb << 1 << (limb_bits - 1 - bits);
    }
}

// `room` has a limb more than `b`.
[[gnu::always_inline]] inline Normalised normalise(Limbs room, ConstLimbs b, unsigned shift) noexcept {
    shift_up(room, b, shift);
    return Normalised::of(room.first(b.size()));
}

// Shifts `a` as `b` was, into `work` of a limb more; has `divide` act as div_normalised(); shifts the remainder back.
[[gnu::always_inline]] inline void divide_shifted(Limbs quotient, Limbs remainder, Limbs work, ConstLimbs a,
                                                  const Normalised& b, unsigned shift, auto divide) {
    assert(quotient.size() == quotient_size(a, b.limbs) && remainder.size() == b.size());
    shift_up(work, a, shift);
    if (work.back() == 0 && work[a.size() - 1] < b.limbs.back()) {
        quotient.back() = 0;
        quotient = quotient.first(quotient.size() - 1);
        work = work.first(a.size());
    }
    divide(quotient, work);
    shift_down(remainder, work.first(b.size()), shift);
}

// Gives a quotient that is too large by less than `approximation_error`, and no remainder.
//
// A quotient of k limbs hardly depends on more than k + 1 limbs of the divisor: dropping the others raises it by at
// most 1. So its upper half is worked out exactly, and the lower half likewise with half the divisor.
constexpr Limb approximation_error = limb_bits;
void div_approximately(Limbs quotient, Limbs a, Normalised b, Scratch& scratch) {
    for (;;) {
        const std::size_t k = quotient.size();
        b = b.top(std::min(b.size(), k + 1));
        a = a.last(k + b.size());
        if (compare(a.last(b.size()), b.limbs) >= 0) return std::fill(quotient.begin(), quotient.end(), ~Limb{0});
        if (b.size() <= few_limbs || newton_block(b.size(), k, 1) != 0) return div_normalised(quotient, a, b, scratch);

        const std::size_t lower = b.size() / 2;
        div_normalised(quotient.subspan(lower), a.subspan(lower), b, scratch);
        quotient = quotient.first(lower);
        a = a.first(lower + b.size());
    }
}

}  // namespace

void div_normalised(Limbs quotient, Limbs a, const Normalised& b, Scratch& scratch) {
    if (b.size() <= tuning().division.recursive) return div_schoolbook(quotient, a, b);
    const std::size_t block = newton_block(b.size(), quotient.size(), 1);
    if (block == 0) return div_recursive(quotient, a, b, scratch);
    const Scratch::Frame frame{scratch};
    NewtonDivisor{b, block, frame, scratch}.divide(quotient, a, scratch);
}

void div_rem(Limbs quotient, Limbs remainder, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    if (b.size() == 1) {
        remainder[0] = LimbDivisor{b[0]}.div_rem(quotient, a);
        return;
    }
    const Scratch::Frame frame{scratch};
    const unsigned shift = leading_zeros(b);
    const Normalised divisor = normalise(frame.take(b.size() + 1), b, shift);
    divide_shifted(quotient, remainder, frame.take(a.size() + 1), a, divisor, shift,
                   [&](Limbs digits, Limbs work) { div_normalised(digits, work, divisor, scratch); });
}

void rem(Limbs remainder, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    if (b.size() == 1) {
        remainder[0] = LimbDivisor{b[0]}.rem(a);
        return;
    }
    const Scratch::Frame frame{scratch};
    div_rem(frame.take(quotient_size(a, b)), remainder, a, b, scratch);
}

// Approximates a B / b. Its lowest limb absorbs the error unless the division is exact, or very nearly so.
void div(Limbs quotient, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    if (b.size() <= few_limbs) return div_rem(quotient, frame.take(b.size()), a, b, scratch);

    // Two more limbs stay than div_approximately() looks at, so those that it sees are as if none were ignored.
    const std::size_t ignored = b.size() - std::min(b.size(), quotient.size() + 4);
    const unsigned shift = leading_zeros(b);
    const Normalised divisor = normalise(frame.take(b.size() - ignored + 1), b.subspan(ignored), shift);
    const Limbs work = frame.take(a.size() - ignored + 2);
    work[0] = 0;
    shift_up(work.subspan(1), a.subspan(ignored), shift);
    const Limbs estimate = frame.take(quotient.size() + 1);
    div_approximately(estimate, work, divisor, scratch);

    const Limbs whole = estimate.subspan(1);
    if (estimate[0] < approximation_error) {
        const Limbs product = frame.take(a.size() + 1);
        mul(product, whole, b, scratch);
        if (compare(product, a) > 0) decrease(whole, 1);
    }
    assign(quotient, whole);
}

Divisor::Divisor(ConstLimbs b, std::size_t usual_quotient, const Scratch::Frame& frame, Scratch& scratch,
                 std::size_t uses)
    : shift_{leading_zeros(b)} {
    if (b.size() == 1) {
        single_limb_.emplace(b[0]);
        return;
    }
    b_ = normalise(frame.take(b.size() + 1), b, shift_);
    const std::size_t block = newton_block(b.size(), usual_quotient, uses);
    if (block != 0) newton_.emplace(b_, block, frame, scratch);
}

void Divisor::div_rem(Limbs quotient, Limbs remainder, ConstLimbs a, Scratch& scratch) const {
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
    if (single_limb_) {
        remainder[0] = single_limb_->rem(a);
        return;
    }
    const Scratch::Frame frame{scratch};
    div_rem(frame.take(quotient_size(a, b_.limbs)), remainder, a, scratch);
}

}  // namespace limbwise::detail
