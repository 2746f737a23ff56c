// Signed quotients and remainders.
#include "integer/access.hpp"
#include "natural/div.hpp"

#include <stdexcept>

namespace limbwise {
namespace detail {
namespace {

// Whether the quotient has any limbs to work out. Throws for a zero divisor.
bool needs_division(ConstLimbs a, ConstLimbs b) {
    if (b.empty()) throw std::domain_error{"division by zero"};
    return a.size() >= b.size();
}

}  // namespace

void quotient_general(BigInt& out, const BigInt& a, const BigInt& b) {
    const ConstLimbs x = a.limbs();
    const ConstLimbs y = b.limbs();
    const bool negative = is_negative(a) != is_negative(b);
    if (!needs_division(x, y)) return set_size(out, 0);
    if (y.size() == 1) {
        const LimbDivisor divisor{y[0]};
        LimbWriter quotient{out, x.size()};
        divisor.div_rem(quotient.limbs(), x);
        return quotient.finish(negative);
    }
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const Limbs quotient = frame.take(quotient_size(x, y));
    div(quotient, x, y, scratch);
    assign_limbs(out, quotient, negative);
}

void remainder_general(BigInt& out, const BigInt& a, const BigInt& b) {
    const ConstLimbs x = a.limbs();
    const ConstLimbs y = b.limbs();
    if (!needs_division(x, y)) return assign_limbs(out, x, is_negative(a));
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const Limbs remainder = frame.take(y.size());
    rem(remainder, x, y, scratch);
    assign_limbs(out, remainder, is_negative(a));
}

}  // namespace detail

DivRem div_rem(const BigInt& a, const BigInt& b) {
    const detail::ConstLimbs x = a.limbs();
    const detail::ConstLimbs y = b.limbs();
    DivRem result;
    if (!detail::needs_division(x, y)) {
        result.remainder = a;
        return result;
    }
    detail::LimbWriter quotient{result.quotient, detail::quotient_size(x, y)};
    detail::LimbWriter remainder{result.remainder, y.size()};
    detail::Scratch scratch;
    detail::div_rem(quotient.limbs(), remainder.limbs(), x, y, scratch);
    quotient.finish(detail::is_negative(a) != detail::is_negative(b));
    remainder.finish(detail::is_negative(a));
    return result;
}

DivRem div_rem_floor(const BigInt& a, const BigInt& b) {
    DivRem result = div_rem(a, b);
    if (result.remainder.sign() == -b.sign()) {
        --result.quotient;
        result.remainder += b;
    }
    return result;
}

}  // namespace limbwise
