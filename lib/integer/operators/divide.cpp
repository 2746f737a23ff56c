// Signed quotients and remainders.
#include "natural/divide/divide.hpp"
#include "integer/operators/routes.hpp"
#include "kernels/tuning.hpp"

#include <cassert>
#include <optional>
#include <stdexcept>

namespace limbwise {
namespace detail {
namespace {

[[noreturn, gnu::cold]] void throw_division_by_zero() { throw std::domain_error{"division by zero"}; }

bool is_power_of_two(Term b) noexcept {
    return has_at_most_one_bit(b.top()) && trimmed(b.magnitude().first(b.size - 1)).empty();
}

// Returns |a| / |b| if that is short and the leading bits of the operands prove its value.
//
// Write a = u W + a' and b = d W + b', where W is a power of two, a' and b' are below W, and d has 64 bits. Dividing u
// by d gives u = q d + r. Then a < (q + 1) b, so q is not too small. Also a - q b >= (r - q) W, so q is exact if
// r >= q. That test seldom fails, since q has at most 59 bits unless b's top limb is below 64.
[[gnu::always_inline]] inline std::optional<Limb> quotient_from_leading_bits(Term a, Term b) noexcept {
    assert(a.size >= b.size && b.size >= 2);
    const std::size_t n = b.size;
    const Limb extra = a.size == n ? 0 : a.top();
    if (a.size > n + 1 || extra > b.top() >> 6) return std::nullopt;
    const unsigned shift = leading_zeros(b.top());
    const auto [q, r] =
        divide_2_by_1(shifted_high(extra, a.limbs[n - 1], shift), shifted_high(a.limbs[n - 1], a.limbs[n - 2], shift),
                      shifted_high(b.top(), b.limbs[n - 2], shift));
    return usually(r >= q) ? std::optional{q} : std::nullopt;
}

// Newton's division takes scratch memory in dozens of pieces, whose total grows with the shorter of the divisor and the
// quotient. This reserves one block for them all.
void reserve_for_division(Scratch& scratch, std::size_t a_size, std::size_t b_size) {
    if (b_size <= tuning().division.newton) return;
    scratch.expect((3 * a_size + 20 * std::min(b_size, a_size - b_size)) * sizeof(Limb));
}

enum class Wanted { quotient, remainder, both };

// Divides |a| by |b|, and calls deliver(quotient, remainder). A result that is not wanted is unspecified. The results
// lie in temporary memory, so `deliver` may overwrite the operands.
template <Wanted Results>
[[gnu::noinline]] void divide_with_scratch(Term a, Term b, auto deliver) {
    assert(a.size >= b.size && b.top() != 0);
    Scratch scratch;
    reserve_for_division(scratch, a.size, b.size);
    const Scratch::Frame frame{scratch};
    const Limbs quotient = frame.take(a.size - b.size + 1);
    const Limbs remainder = frame.take(b.size);
    if (is_power_of_two(b)) {
        if (Results != Wanted::remainder)
            shift_right(quotient, a.magnitude().subspan(b.size - 1), trailing_zeros(b.top()));
        assign(remainder, a.magnitude().first(b.size));
        remainder.back() &= b.top() - 1;
    } else if (Results == Wanted::quotient) {
        div(quotient, a.magnitude(), b.magnitude(), scratch);
    } else {
        div_rem(quotient, remainder, a.magnitude(), b.magnitude(), scratch);
    }
    deliver(quotient, remainder);
}

// As divide_with_scratch(), but keeps the results on the stack when the operands are short enough.
template <Wanted Results>
[[gnu::always_inline]] inline void divide_magnitudes(Term a, Term b, auto deliver) {
    assert(a.size >= b.size && b.top() != 0);
    std::array<Limb, DivisionKernels::longest_dividend> quotient;
    std::array<Limb, DivisionKernels::longest_divisor> remainder;
    const bool skips_remainder = Results == Wanted::quotient && is_cheaper_without_remainder(a.size, b.size);
    const auto kernel = b.size == 1 || skips_remainder ? nullptr : short_division(a.size, b.size);
    if (a.size > quotient.size() || (b.size > 1 && ((kernel == nullptr && !skips_remainder) || is_power_of_two(b)))) {
        return divide_with_scratch<Results>(a, b, deliver);
    }
    if (kernel != nullptr) {
        kernel(quotient.data(), Results == Wanted::quotient ? nullptr : remainder.data(), a.limbs, a.size, b.limbs);
    } else if (skips_remainder) {
        Scratch scratch;
        div({quotient.data(), a.size - b.size + 1}, a.magnitude(), b.magnitude(), scratch);
    } else {
        remainder[0] = div_rem_by_limb({quotient.data(), a.size}, a.magnitude(), b.top());
    }
    deliver(ConstLimbs{quotient.data(), a.size - b.size + 1},
            ConstLimbs{remainder.data(), skips_remainder ? 0 : b.size});
}

// find_quotient() and find_remainder() need a divisor of at least two limbs, and a dividend that is no shorter. `out`
// may be unset, or may be an operand.
[[gnu::noinline]] void find_quotient(Storage& out, const Storage& x, const Storage& y) {
    const Term a = term_of(x);
    const Term b = term_of(y);
    const bool negative = a.negative != b.negative;
    if (const std::optional<Limb> quotient = quotient_from_leading_bits(a, b)) {
        out = Storage{*quotient, 0, Limb{negative && *quotient != 0}};
        return;
    }
    divide_magnitudes<Wanted::quotient>(
        a, b, [&](ConstLimbs quotient, ConstLimbs /*remainder*/) { out.assign(quotient, negative); });
}

[[gnu::noinline]] void find_remainder(Storage& out, const Storage& x, const Storage& y) {
    const Term a = term_of(x);
    const Term b = term_of(y);
    const std::optional<Limb> quotient = quotient_from_leading_bits(a, b);
    if (quotient && are_few(b.size)) {
        std::array<Limb, FewLimbs::most> remainder;
        FewLimbs::subtract_multiple(remainder.data(), a.limbs, b.limbs, b.size, *quotient);
        return out.assign({remainder.data(), b.size}, a.negative);
    }
    if (quotient && &out != &y) {
        out.assign(a.magnitude(), a.negative);
        assert(is_on_heap(out) && out.heap_size() >= b.size);
        // The remainder is below |b|, so it is enough to compute a - quotient b modulo B^b.size.
        const Limbs remainder{out.block(), b.size};
        sub_mul_limb(remainder, b.magnitude(), *quotient);
        return out.assign(remainder, a.negative);
    }
    divide_magnitudes<Wanted::remainder>(
        a, b, [&](ConstLimbs /*quotient*/, ConstLimbs remainder) { out.assign(remainder, a.negative); });
}

// Divides high B + low by one limb. Leaves the quotient's high limb in `high`, and returns its low limb and the
// remainder.
[[gnu::always_inline]] inline DivisionStep<Limb> divide_double_limb(Limb& high, Limb low, Limb divisor) {
    if (divisor == 0) throw_division_by_zero();
    const DivisionStep<Limb> first = high < divisor ? DivisionStep<Limb>{0, high} : divide_2_by_1(0, high, divisor);
    high = first.quotient;
    return divide_2_by_1(first.remainder, low, divisor);
}

[[gnu::noinline]] void divide_by_power_of_two(Storage& out, const Storage& a, Limb divisor, bool negative_divisor) {
    assert(is_on_heap(a) && has_at_most_one_bit(divisor));
    if (divisor == 0) throw_division_by_zero();
    is_on_heap(out) ? Truncation::update(out, a, trailing_zeros(divisor))
                    : Truncation::create(out, a, trailing_zeros(divisor));
    if (negative_divisor) out.set_negative(!out.negative());
}

struct SignedQuotient {
    template <class Kernels>
    [[gnu::always_inline]] static void run(auto result, Term a, Term b) {
        if (a.size < b.size) return result.write_small(0, 0, false);
        result.hand_to(find_quotient);
    }

    template <class Kernels>
    [[gnu::always_inline]] static void run(auto result, Term a, Limb divisor, bool negative_divisor) {
        const bool negative = a.negative != negative_divisor;
        if (has_at_most_one_bit(divisor)) return result.hand_to(divide_by_power_of_two);
        const std::size_t size = a.size - std::size_t{a.top() < divisor};
        if (size == Storage::inline_limbs) {
            const DivisionStep<Limb> high = divide_2_by_1(a.top(), a.limbs[1], divisor);
            return result.write_small(high.quotient, divide_2_by_1(high.remainder, a.limbs[0], divisor).quotient,
                                      negative);
        }
        result.write_large(a.size, negative, [=](Limb* out) noexcept {
            div_rem_by_limb({out, a.size}, a.magnitude(), divisor);
            return size;
        });
    }

    [[gnu::always_inline]] static void run_inline(auto result, const Storage& a, const Storage& b) {
        if (b.high() != 0)
            return a.high() < b.high() ? result.write_small(0, 0, false) : result.hand_to(find_quotient, a, b);
        const bool negative = a.negative() != b.negative();
        if (b.low() != 0 && has_at_most_one_bit(b.low())) {
            const unsigned bits = trailing_zeros(b.low());
            return result.write_small(a.high() >> bits, shifted_low(a.high(), a.low(), bits), negative);
        }
        Limb high = a.high();
        const Limb low = divide_double_limb(high, a.low(), b.low()).quotient;
        result.write_small(high, low, negative);
    }
};

struct SignedRemainder {
    template <class Kernels>
    [[gnu::always_inline]] static void run(auto result, Term a, Term b) {
        if (a.size < b.size || (a.size == b.size && a.top() < b.top()))
            return write_copy<Kernels>(result, a, a.negative);
        result.hand_to(find_remainder);
    }

    template <class Kernels>
    [[gnu::always_inline]] static void run(auto result, Term a, Limb divisor, bool /*negative_divisor*/) {
        if (!has_at_most_one_bit(divisor))
            return result.write_small(0, rem_by_limb(a.magnitude(), divisor), a.negative);
        if (divisor == 0) throw_division_by_zero();
        result.write_small(0, a.limbs[0] & (divisor - 1), a.negative);
    }

    [[gnu::always_inline]] static void run_inline(auto result, const Storage& a, const Storage& b) {
        if (b.high() != 0) {
            return a.high() < b.high() ? result.write_small(a.high(), a.low(), a.negative())
                                       : result.hand_to(find_remainder, a, b);
        }
        if (b.low() != 0 && has_at_most_one_bit(b.low()))
            return result.write_small(0, a.low() & (b.low() - 1), a.negative());
        Limb high = a.high();
        result.write_small(0, divide_double_limb(high, a.low(), b.low()).remainder, a.negative());
    }
};

// Truncating division into two distinct objects, neither of which is an operand.
void div_rem_unaliased(Storage& quotient, Storage& remainder, const Storage& x, const Storage& y) {
    assert(&quotient != &remainder && &quotient != &x && &quotient != &y && &remainder != &x && &remainder != &y);
    if (y.is_zero()) throw_division_by_zero();
    const Term a = term_of(x);
    const Term b = term_of(y);
    const bool negative = a.negative != b.negative;
    if (a.size < b.size) {
        remainder = x;
        quotient = {};
    } else if (a.size == 1) {
        quotient = Storage{a.top() / b.top(), negative};
        remainder = {a.top() % b.top(), a.negative};
    } else {
        divide_magnitudes<Wanted::both>(a, b, [&](ConstLimbs whole, ConstLimbs rest) {
            quotient.assign(whole, negative);
            remainder.assign(rest, a.negative);
        });
    }
}

}  // namespace

LIMBWISE_ROUTES_BY_VALUE(Division, SignedQuotient)
LIMBWISE_ROUTES_BY_LIMB(Division, SignedQuotient)
LIMBWISE_ROUTES_BY_VALUE(Modulo, SignedRemainder)
LIMBWISE_ROUTES_BY_LIMB(Modulo, SignedRemainder)

}  // namespace detail

DivRem div_rem(const BigInt& a, const BigInt& b) {
    DivRem result;
    detail::div_rem_unaliased(detail::storage_of(result.quotient), detail::storage_of(result.remainder),
                              detail::storage_of(a), detail::storage_of(b));
    return result;
}

void div_rem_into(BigInt& quotient, BigInt& remainder, const BigInt& a, const BigInt& b) {
    if (&quotient == &remainder) throw std::invalid_argument{"the quotient and the remainder are the same object"};
    const auto is_operand = [&](const BigInt& result) { return &result == &a || &result == &b; };
    if (!is_operand(quotient) && !is_operand(remainder)) {
        return detail::div_rem_unaliased(detail::storage_of(quotient), detail::storage_of(remainder),
                                         detail::storage_of(a), detail::storage_of(b));
    }
    DivRem result = div_rem(a, b);
    quotient = std::move(result.quotient);
    remainder = std::move(result.remainder);
}

DivRem detail::divide_rounding_up(const BigInt& a, const BigInt& b) {
    DivRem result = div_rem(a, b);
    if (result.remainder.sign() == b.sign()) {
        ++result.quotient;
        result.remainder -= b;
    }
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
