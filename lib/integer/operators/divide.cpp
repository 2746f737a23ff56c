// Signed quotients and remainders.
#include "natural/divide/divide.hpp"
#include "integer/operators/routes.hpp"
#include "kernels/tuning.hpp"

#include <optional>
#include <stdexcept>

namespace limbwise {
namespace detail {
namespace {

[[noreturn, gnu::cold]] void throw_division_by_zero() { throw std::domain_error{"division by zero"}; }

bool is_power_of_two(Term b) noexcept {
    return has_at_most_one_bit(b.top()) && trimmed(b.magnitude().first(b.size - 1)).empty();
}

// The magnitude of a / b, for a divisor of two limbs or more, if it is short and the top bits alone prove it.
//
// With a = u W + a' and b = d W + b', where a' and b' are below W, let u = q d + r. Then q is not too small, and
// a - q b > (r - q) W, so it is right if r >= q. With d of 64 bits and q of at most 59, that seldom fails.
[[gnu::always_inline]] inline std::optional<Limb> short_quotient(Term a, Term b) noexcept {
    const std::size_t n = b.size;
    const Limb extra = a.size == n ? 0 : a.top();
    if (a.size > n + 1 || extra > b.top() >> 6) return std::nullopt;
    const unsigned shift = leading_zeros(b.top());
    const auto [q, r] =
        divide_2_by_1(shifted_high(extra, a.limbs[n - 1], shift), shifted_high(a.limbs[n - 1], a.limbs[n - 2], shift),
                      shifted_high(b.top(), b.limbs[n - 2], shift));
    return usually(r >= q) ? std::optional{q} : std::nullopt;
}

// Newton's division takes its scratch in dozens of pieces, which grow with the shorter of divisor and quotient.
void expect_division(Scratch& scratch, std::size_t a_size, std::size_t b_size) {
    if (b_size <= tuning().division.newton) return;
    scratch.expect((3 * a_size + 20 * std::min(b_size, a_size - b_size)) * sizeof(Limb));
}

// Calls deliver(quotient, remainder) with the magnitudes, of which it asks for one or both. The dividend is no shorter.
enum class Wanted { quotient, remainder, both };
template <Wanted Results>
[[gnu::noinline]] void divide_with_scratch(Term a, Term b, auto deliver) {
    Scratch scratch;
    expect_division(scratch, a.size, b.size);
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

template <Wanted Results>
[[gnu::always_inline]] inline void divide_terms(Term a, Term b, auto deliver) {
    std::array<Limb, DivisionKernels::longest_dividend> quotient;
    std::array<Limb, DivisionKernels::longest_divisor> remainder;
    const bool is_alone = Results == Wanted::quotient && is_cheaper_without_remainder(a.size, b.size);
    const auto kernel = b.size == 1 || is_alone ? nullptr : short_division(a.size, b.size);
    if (a.size > quotient.size() || (b.size > 1 && ((kernel == nullptr && !is_alone) || is_power_of_two(b)))) {
        return divide_with_scratch<Results>(a, b, deliver);
    }
    if (kernel != nullptr) {
        kernel(quotient.data(), Results == Wanted::quotient ? nullptr : remainder.data(), a.limbs, a.size, b.limbs);
    } else if (is_alone) {
        Scratch scratch;
        div({quotient.data(), a.size - b.size + 1}, a.magnitude(), b.magnitude(), scratch);
    } else {
        remainder[0] = div_rem_by_limb({quotient.data(), a.size}, a.magnitude(), b.top());
    }
    deliver(ConstLimbs{quotient.data(), a.size - b.size + 1}, ConstLimbs{remainder.data(), is_alone ? 0 : b.size});
}

// These two take a divisor of two limbs or more, and a dividend that is no shorter. `out` may be unset.
[[gnu::noinline]] void find_quotient(Storage& out, const Storage& x, const Storage& y) {
    const Term a = term_of(x);
    const Term b = term_of(y);
    const bool negative = a.negative != b.negative;
    if (const std::optional<Limb> quotient = short_quotient(a, b)) {
        out = Storage{*quotient, 0, Limb{negative && *quotient != 0}};
        return;
    }
    divide_terms<Wanted::quotient>(
        a, b, [&](ConstLimbs quotient, ConstLimbs /*remainder*/) { out.assign(quotient, negative); });
}

[[gnu::noinline]] void find_remainder(Storage& out, const Storage& x, const Storage& y) {
    const Term a = term_of(x);
    const Term b = term_of(y);
    const std::optional<Limb> quotient = short_quotient(a, b);
    if (quotient && are_few(b.size)) {
        std::array<Limb, FewLimbs::most> remainder;
        FewLimbs::subtract_multiple(remainder.data(), a.limbs, b.limbs, b.size, *quotient);
        return out.assign({remainder.data(), b.size}, a.negative);
    }
    if (quotient && &out != &y) {
        out.assign(a.magnitude(), a.negative);
        const Limbs remainder{out.block(), b.size};
        sub_mul_limb(remainder, b.magnitude(), *quotient);
        return out.assign(remainder, a.negative);
    }
    divide_terms<Wanted::remainder>(
        a, b, [&](ConstLimbs /*quotient*/, ConstLimbs remainder) { out.assign(remainder, a.negative); });
}

// (high B + low) / divisor, for a divisor of one limb.
[[gnu::always_inline]] inline DivisionStep<Limb> divide_pair(Limb& high, Limb low, Limb divisor) {
    if (divisor == 0) throw_division_by_zero();
    const DivisionStep<Limb> first = high < divisor ? DivisionStep<Limb>{0, high} : divide_2_by_1(0, high, divisor);
    high = first.quotient;
    return divide_2_by_1(first.remainder, low, divisor);
}

// Leaves two inline values, of which the divisor has two limbs, to function(out, a, b).
[[gnu::always_inline]] inline void hand_over(auto result, const Storage& a, const Storage& b, auto function) {
    result.hand_to([&](Storage& out, const Storage& /*a*/, const auto&... /*b*/) { function(out, a, b); });
}

[[gnu::noinline]] void divide_by_power_of_two(Storage& out, const Storage& a, Limb divisor, bool negative_divisor) {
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
            return a.high() < b.high() ? result.write_small(0, 0, false) : hand_over(result, a, b, find_quotient);
        const bool negative = a.negative() != b.negative();
        if (b.low() != 0 && has_at_most_one_bit(b.low())) {
            const unsigned bits = trailing_zeros(b.low());
            return result.write_small(a.high() >> bits, shifted_low(a.high(), a.low(), bits), negative);
        }
        Limb high = a.high();
        const Limb low = divide_pair(high, a.low(), b.low()).quotient;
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
                                       : hand_over(result, a, b, find_remainder);
        }
        if (b.low() != 0 && has_at_most_one_bit(b.low()))
            return result.write_small(0, a.low() & (b.low() - 1), a.negative());
        Limb high = a.high();
        result.write_small(0, divide_pair(high, a.low(), b.low()).remainder, a.negative());
    }
};

// The results are distinct from each other and from the operands.
void divide_apart(Storage& quotient, Storage& remainder, const Storage& x, const Storage& y) {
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
        divide_terms<Wanted::both>(a, b, [&](ConstLimbs whole, ConstLimbs rest) {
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
    detail::divide_apart(detail::storage_of(result.quotient), detail::storage_of(result.remainder),
                         detail::storage_of(a), detail::storage_of(b));
    return result;
}

void div_rem_into(BigInt& quotient, BigInt& remainder, const BigInt& a, const BigInt& b) {
    if (&quotient == &remainder) throw std::invalid_argument{"the quotient and the remainder are the same object"};
    const auto is_operand = [&](const BigInt& result) { return &result == &a || &result == &b; };
    if (!is_operand(quotient) && !is_operand(remainder)) {
        return detail::divide_apart(detail::storage_of(quotient), detail::storage_of(remainder), detail::storage_of(a),
                                    detail::storage_of(b));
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
