// The size of a number: its logarithm, its number of digits, and its comparison with a floating-point value.
#include "integer/access.hpp"
#include "natural/text/radix.hpp"

#include <cassert>
#include <cmath>
#include <stdexcept>

namespace limbwise::detail {
namespace {

// The leading 64 bits of a non-zero magnitude, and its bit length. The magnitude is about top 2^(length - 64).
struct LeadingBits {
    Limb top;
    std::uint64_t length;
};

LeadingBits leading_bits(Term a) noexcept {
    assert(a.top() != 0);
    const unsigned zeros = leading_zeros(a.top());
    return {shifted_high(a.top(), a.size > 1 ? a.limbs[a.size - 2] : 0, zeros), a.size * limb_bits - zeros};
}

// The binary logarithm of the leading bits, read as a number in [1, 2). Truncating to 53 bits makes the conversion
// exact.
double fractional_log2(LeadingBits a) noexcept {
    return std::log2(static_cast<double>(static_cast<std::int64_t>(a.top >> 11)) * 0x1p-52);
}

// Compares |a| with mantissa 2^exponent.
std::strong_ordering compare_with_scaled(Term a, UInt128 mantissa, int exponent) noexcept {
    assert(a.top() != 0 && mantissa != 0);
    const unsigned zeros =
        high_limb(mantissa) != 0 ? leading_zeros(high_limb(mantissa)) : limb_bits + leading_zeros(low_limb(mantissa));
    const LeadingBits leading = leading_bits(a);
    const std::int64_t length = std::int64_t{exponent} + 2 * limb_bits - zeros;
    if (static_cast<std::int64_t>(leading.length) != length)
        return static_cast<std::int64_t>(leading.length) <=> length;

    mantissa <<= zeros;
    if (leading.top != high_limb(mantissa)) return leading.top <=> high_limb(mantissa);
    const auto below_top = [&](std::size_t i) { return i < a.size ? a.limbs[a.size - 1 - i] : 0; };
    const unsigned shift = leading_zeros(a.top());
    const Limb second = shifted_high(below_top(1), below_top(2), shift);
    if (second != low_limb(mantissa)) return second <=> low_limb(mantissa);
    const bool has_more =
        below_top(2) << shift != 0 || (a.size > 3 && !trimmed(a.magnitude().first(a.size - 3)).empty());
    return has_more <=> false;
}

}  // namespace

void AnyFloat::take_apart(long double value) noexcept {
    negative = std::signbit(value);
    if (!std::isfinite(value)) {
        mantissa = std::isnan(value) ? 1 : 0;
        exponent = infinite;
        return;
    }
    // No format has more than 113 significant bits.
    constexpr int bits = 2 * limb_bits - 1;
    mantissa = static_cast<UInt128>(std::ldexp(std::frexp(std::fabs(value), &exponent), bits));
    exponent -= bits;
}

std::partial_ordering compare_with_float(const BigInt& a, const AnyFloat& b) noexcept {
    const bool is_infinite = b.exponent == AnyFloat::infinite;
    if (is_infinite && b.mantissa != 0) return std::partial_ordering::unordered;
    const int direction = b.negative ? -1 : 1;
    if (is_infinite) return 0 <=> direction;
    if (b.mantissa == 0) return a.sign() <=> 0;
    if (a.sign() != direction) return a.sign() <=> direction;
    const std::strong_ordering order = compare_with_scaled(term_of(storage_of(a)), b.mantissa, b.exponent);
    return b.negative ? 0 <=> order : order;
}

double binary_logarithm(const BigInt& a) {
    if (a.sign() <= 0) throw std::domain_error{"logarithm of a number that is not positive"};
    const LeadingBits leading = leading_bits(term_of(storage_of(a)));
    return static_cast<double>(static_cast<std::int64_t>(leading.length - 1)) + fractional_log2(leading);
}

// The count is floor(log |a| / log base) + 1. The bit length usually determines it, and the leading bits nearly always
// do. Only a number very close to a power of the base has to be compared with that power.
std::uint64_t count_digits_of(const BigInt& a, int base) {
    const Radix& radix = checked_radix(base);
    if (a.sign() == 0) return 1;
    const LeadingBits leading = leading_bits(term_of(storage_of(a)));
    if (radix.is_power_of_two()) return (leading.length - 1) / trailing_zeros(radix.base) + 1;

    static const auto digits_per_bit = [] {
        std::array<double, max_base + 1> table{};
        for (std::size_t each = 2; each < table.size(); ++each) table[each] = 1 / std::log2(static_cast<double>(each));
        return table;
    }();
    // The margins cover the dropped bits and every rounding, in any mode: together they are below 2^-48.
    const auto lower_bound = [&](double log) {
        return static_cast<std::int64_t>(log * digits_per_bit[radix.base] * (1 - 0x1p-46));
    };
    const auto upper_bound = [&](double log) {
        return static_cast<std::int64_t>(log * digits_per_bit[radix.base] * (1 + 0x1p-46));
    };
    const auto whole = static_cast<double>(static_cast<std::int64_t>(leading.length - 1));
    if (lower_bound(whole) == upper_bound(whole + 1)) return static_cast<std::uint64_t>(lower_bound(whole)) + 1;

    const double log = whole + fractional_log2(leading);
    const auto exponent = static_cast<std::uint64_t>(upper_bound(log));
    if (lower_bound(log) == upper_bound(log)) return exponent + 1;
    // One factor is divided out, since the whole power could pass the limit on a number's size.
    return exponent + std::uint64_t{compare_abs(a / base, power(base, exponent - 1)) >= 0};
}

}  // namespace limbwise::detail
