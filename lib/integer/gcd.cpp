// Divisors and multiples of signed integers.
#include "natural/gcd/gcd.hpp"

#include "integer/access.hpp"

#include <limbwise/number_theory.hpp>

#include <cassert>
#include <stdexcept>

namespace limbwise {

using detail::Scratch;

namespace {

// A much longer operand is first reduced modulo the other, so that it is read once and never copied.
BigInt gcd_by_euclid(const BigInt& a, const BigInt& b) {
    assert(a != 0 && b != 0);
    if (a.limbs().size() < b.limbs().size()) return gcd_by_euclid(b, a);
    if (a.limbs().size() > b.limbs().size() + 1 || b.limbs().size() <= 2) return gcd(b, a % b);
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    return BigInt::from_limbs(detail::gcd(a.limbs(), b.limbs(), frame, scratch));
}

}  // namespace

BigInt gcd(const BigInt& a, const BigInt& b) {
    const detail::Storage& x = detail::storage_of(a);
    const detail::Storage& y = detail::storage_of(b);
    if (detail::are_single_limbs(x, y)) return detail::gcd_of_limbs(x.low(), y.low());
    if (detail::Storage::all_inline(x, y)) return detail::gcd_binary(x.magnitude(), y.magnitude());
    if (a == 0 || b == 0) return abs(a == 0 ? b : a);
    // Euclid's algorithm gains nothing from low zero limbs, so if there are any, the powers of two are removed first.
    if (a.limbs()[0] != 0 && b.limbs()[0] != 0) return gcd_by_euclid(a, b);
    const std::uint64_t a_twos = a.trailing_zeros();
    const std::uint64_t b_twos = b.trailing_zeros();
    const bool either_is_power = a_twos + 1 == a.bit_length() || b_twos + 1 == b.bit_length();
    return (either_is_power ? 1 : gcd(a >> a_twos, b >> b_twos)) << std::min(a_twos, b_twos);
}

BigInt lcm(const BigInt& a, const BigInt& b) {
    if (a == 0 || b == 0) return 0;
    const BigInt divisor = gcd(a, b);
    return abs(a.limbs().size() < b.limbs().size() ? a / divisor * b : b / divisor * a);
}

ExtendedGcd extended_gcd(const BigInt& a, const BigInt& b) {
    if (b == 0) return {abs(a), a.sign(), 0};
    if (a == 0) return {abs(b), 0, b.sign()};
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const auto [divisor, cofactor] = detail::gcd_and_cofactor(a.limbs(), b.limbs(), frame, scratch);
    ExtendedGcd result;
    result.gcd = BigInt::from_limbs(divisor);
    result.x = BigInt::from_limbs(cofactor.magnitude, cofactor.negative != (a < 0));
    result.y = (result.gcd - a * result.x) / b;
    return result;
}

// Hensel division would be faster only if it could assume that the division is exact. Checking that costs what it
// saves.
BigInt div_exact(const BigInt& a, const BigInt& b) {
    DivRem result = div_rem(a, b);
    if (result.remainder != 0) throw std::domain_error{"div_exact: the divisor does not divide the dividend"};
    return std::move(result.quotient);
}

}  // namespace limbwise
