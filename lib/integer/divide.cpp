// Signed quotients and remainders.
#include "integer/access.hpp"
#include "natural/div.hpp"
#include "runtime/tuning.hpp"

#include <stdexcept>

namespace limbwise {
namespace detail {
namespace {

// Newton's division takes its scratch in dozens of pieces, which grow with the shorter of divisor and quotient.
void expect_division(Scratch& scratch, std::size_t a_size, std::size_t b_size) {
    if (b_size <= tuning().division.newton) return;
    scratch.expect((3 * a_size + 20 * std::min(b_size, a_size - b_size)) * sizeof(Limb));
}

// Whether the quotient has any limbs to work out. Throws for a zero divisor.
bool needs_division(ConstLimbs a, ConstLimbs b) {
    if (b.empty()) throw std::domain_error{"division by zero"};
    return a.size() >= b.size();
}

// Whether the compiler's own 128-bit division can do the job.
bool divides_inline(const BigInt& out, const BigInt& a, const BigInt& b) noexcept {
    return Storage::all_inline(storage_of(out), storage_of(a), storage_of(b)) && !storage_of(b).is_zero();
}

// The results are distinct from each other and from the operands.
void divide_apart(BigInt& quotient, BigInt& remainder, const BigInt& a, const BigInt& b) {
    if (divides_inline(quotient, a, b) && storage_of(remainder).is_inline()) {
        const UInt128 dividend = storage_of(a).magnitude();
        const UInt128 divisor = storage_of(b).magnitude();
        const UInt128 whole = dividend / divisor;
        storage_of(quotient).set_inline(whole, is_negative(a) != is_negative(b));
        return storage_of(remainder).set_inline(dividend - whole * divisor, is_negative(a));
    }
    const ConstLimbs x = a.limbs();
    const ConstLimbs y = b.limbs();
    if (!needs_division(x, y)) {
        remainder = a;
        return set_size(quotient, 0);
    }
    set_size(quotient, 0);
    LimbWriter q{quotient, quotient_size(x, y)};
    const Limbs r = reserve_limbs(remainder, y.size());
    Scratch scratch;
    expect_division(scratch, x.size(), y.size());
    div_rem(q.limbs(), r, x, y, scratch);
    set_size(remainder, r.size(), is_negative(a));
    q.finish(is_negative(a) != is_negative(b));
}

}  // namespace

void quotient_general(BigInt& out, const BigInt& a, const BigInt& b) {
    const bool negative = is_negative(a) != is_negative(b);
    if (divides_inline(out, a, b)) {
        return storage_of(out).set_inline(storage_of(a).magnitude() / storage_of(b).magnitude(), negative);
    }
    const ConstLimbs x = a.limbs();
    const ConstLimbs y = b.limbs();
    if (!needs_division(x, y)) return set_size(out, 0);
    if (y.size() == 1) {
        const LimbDivisor divisor{y[0]};
        LimbWriter quotient{out, x.size()};
        divisor.div_rem(quotient.limbs(), x);
        return quotient.finish(negative);
    }
    Scratch scratch;
    expect_division(scratch, x.size(), y.size());
    const Scratch::Frame frame{scratch};
    const Limbs quotient = frame.take(quotient_size(x, y));
    div(quotient, x, y, scratch);
    assign_limbs(out, quotient, negative);
}

void remainder_general(BigInt& out, const BigInt& a, const BigInt& b) {
    if (divides_inline(out, a, b)) {
        return storage_of(out).set_inline(storage_of(a).magnitude() % storage_of(b).magnitude(), is_negative(a));
    }
    const ConstLimbs x = a.limbs();
    const ConstLimbs y = b.limbs();
    if (!needs_division(x, y)) return assign_limbs(out, x, is_negative(a));
    Scratch scratch;
    expect_division(scratch, x.size(), y.size());
    const Scratch::Frame frame{scratch};
    const Limbs remainder = frame.take(y.size());
    rem(remainder, x, y, scratch);
    assign_limbs(out, remainder, is_negative(a));
}

}  // namespace detail

DivRem div_rem(const BigInt& a, const BigInt& b) {
    DivRem result;
    detail::divide_apart(result.quotient, result.remainder, a, b);
    return result;
}

void div_rem_into(BigInt& quotient, BigInt& remainder, const BigInt& a, const BigInt& b) {
    if (&quotient == &remainder) throw std::invalid_argument{"the quotient and the remainder are the same object"};
    const auto is_operand = [&](const BigInt& result) { return &result == &a || &result == &b; };
    if (!is_operand(quotient) && !is_operand(remainder)) return detail::divide_apart(quotient, remainder, a, b);
    DivRem result = div_rem(a, b);
    quotient = std::move(result.quotient);
    remainder = std::move(result.remainder);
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
