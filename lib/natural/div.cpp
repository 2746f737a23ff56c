// Long division (Knuth's algorithm D), with each quotient limb estimated from three limbs by two.
#include "natural/div.hpp"

namespace limbwise::detail {
namespace {

ConstLimbs shifted(ConstLimbs b, unsigned shift, const Scratch::Frame& frame) {
    const Limbs copy = frame.take(b.size());
    shift_left(copy, b, shift);
    return copy;
}

void div_schoolbook(Limbs quotient, Limbs a, ConstLimbs b, const Reciprocal3By2& top) noexcept {
    const std::size_t n = b.size();
    for (std::size_t i = quotient.size(); i-- > 0;) {
        const Limbs window = a.subspan(i, n);
        const UInt128 high = join_limbs(a[i + n], a[i + n - 1]);
        Limb q = high < top.d ? top.divide(high, a[i + n - 2]).quotient : ~Limb{0};
        if (sub_mul_limb(window, b, q) > a[i + n]) {
            add(window, window, b);
            --q;
        }
        quotient[i] = q;
    }
}

}  // namespace

Divisor::Divisor(ConstLimbs b, std::size_t /*usual_quotient*/, const Scratch::Frame& frame, Scratch& /*scratch*/)
    : shift_{static_cast<unsigned>(std::countl_zero(b.back()))},
      normalised_{shifted(b, shift_, frame)},
      top_{normalised_.back(), size() > 1 ? normalised_[size() - 2] : 0} {}

void Divisor::div_rem(Limbs quotient, Limbs remainder, ConstLimbs a, Scratch& scratch) const {
    if (size() == 1) {
        remainder[0] = LimbDivisor{normalised_[0] >> shift_}.div_rem(quotient, a);
        return;
    }
    const Scratch::Frame frame{scratch};
    const Limbs work = frame.take(a.size() + 1);
    work.back() = shift_left(work.first(a.size()), a, shift_);
    div_schoolbook(quotient, work, normalised_, top_);
    shift_right(remainder, work.first(size()), shift_);
}

void Divisor::rem(Limbs remainder, ConstLimbs a, Scratch& scratch) const {
    const Scratch::Frame frame{scratch};
    div_rem(frame.take(quotient_size(a, normalised_)), remainder, a, scratch);
}

void div_rem(Limbs quotient, Limbs remainder, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    Divisor{b, quotient.size(), frame, scratch}.div_rem(quotient, remainder, a, scratch);
}

void div(Limbs quotient, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    div_rem(quotient, frame.take(b.size()), a, b, scratch);
}

void rem(Limbs remainder, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    if (b.size() == 1) {
        remainder[0] = LimbDivisor{b[0]}.rem(a);
        return;
    }
    const Scratch::Frame frame{scratch};
    div_rem(frame.take(quotient_size(a, b)), remainder, a, b, scratch);
}

}  // namespace limbwise::detail
