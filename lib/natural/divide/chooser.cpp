// Normalises the operands of a division, and chooses its algorithm.
#include "natural/divide/divide.hpp"

#include "kernels/few_limbs.hpp"
#include "kernels/tuning.hpp"
#include "natural/multiply/multiply.hpp"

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

// out = a << bits, with a limb more than `a`.
[[gnu::always_inline]] inline void shift_up(Limbs out, ConstLimbs a, unsigned bits) noexcept {
    out.back() = a.size() <= FewLimbs::most ? FewLimbs::shift_left(out.data(), a.data(), a.size(), bits)
                                            : shift_left(out.first(a.size()), a, bits);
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
    shift_right(remainder, work.first(b.size()), shift);
}

// Gives the quotient or one more, and no remainder. Returns true if it is surely the quotient.
//
// A quotient of k limbs hardly depends on more than k + 1 limbs of the divisor: dropping the others raises it, taken as
// a fraction, by less than 2 / B. So its upper part is worked out exactly, and the rest likewise with less of the
// divisor. That part is a half where products are fast, and a quarter where each limb dropped saves in proportion.
// There are fewer than 100 such steps, and the last remainder's top limb shows whether their errors can have reached
// the whole part.
bool div_approximately(Limbs quotient, Limbs a, Normalised b, Scratch& scratch) {
    constexpr std::size_t least_step = 4;
    constexpr Limb most_error = 256;
    const auto& unrolled = kernels().division.unrolled;
    for (std::size_t k = quotient.size(); k > 0;) {
        b = b.top(std::min(b.size(), k + 1));
        const std::size_t n = b.size();
        a = a.last(k + n);
        if (a.back() >= b.limbs.back() && compare(a.last(n), b.limbs) >= 0) [[unlikely]] {
            std::fill_n(quotient.begin(), k, ~Limb{0});
            return false;
        }
        const auto kernel = n <= DivisionKernels::longest_divisor ? unrolled[n - 2] : nullptr;
        std::size_t lower = n - 1 - std::min(n - 1, std::max(n / 4, least_step));
        if (kernel != nullptr) {
            lower = lower > 1 ? lower : 0;
            kernel(&quotient[lower], k - lower, &a[lower], b.limbs.data(), b.reciprocal);
        } else {
            if (n > tuning().product.toom3) lower = (n - 1) / 2;
            if (newton_block(n, k, 1) != 0) lower = 0;
            div_normalised(quotient.subspan(lower, k - lower), a.subspan(lower), b, scratch);
        }
        k = lower;
        a = a.first(lower + n);
    }
    return a.back() >= most_error;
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
    if (b.size() == 1) {
        remainder[0] = rem_by_limb(a, b[0]);
        return;
    }
    const Scratch::Frame frame{scratch};
    div_rem(frame.take(quotient_size(a, b)), remainder, a, b, scratch);
}

// The estimate needs checking only if the division is exact, or very nearly so.
void div(Limbs quotient, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    if (!is_cheaper_without_remainder(a.size(), b.size()))
        return div_rem(quotient, frame.take(b.size()), a, b, scratch);

    // One more limb stays than div_approximately() looks at, so those that it sees are as if none were ignored.
    const std::size_t ignored = b.size() - std::min(b.size(), quotient.size() + 2);
    const unsigned shift = leading_zeros(b.back());
    const auto [room, work] = split(frame.take(a.size() + b.size() - 2 * ignored + 2), b.size() - ignored + 1);
    const Normalised divisor = normalise(room, b.subspan(ignored), shift);
    shift_up(work, a.subspan(ignored), shift);

    const std::size_t zeros = a.back() < b.back() ? 1 : 0;
    quotient.back() = 0;
    if (zeros == quotient.size()) return;
    if (div_approximately(quotient.first(quotient.size() - zeros), work.first(work.size() - zeros), divisor, scratch))
        return;

    const Limbs product = frame.take(a.size() + 1);
    mul(product, quotient, b, scratch);
    if (compare(product, a) > 0) decrease(quotient, 1);
}

Divisor::Divisor(ConstLimbs b, std::size_t usual_quotient, const Scratch::Frame& frame, Scratch& scratch,
                 std::size_t uses)
    : shift_{leading_zeros(b.back())} {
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
