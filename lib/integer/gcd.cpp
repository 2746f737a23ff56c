// Divisors and multiples of signed integers.
#include "natural/gcd.hpp"

#include "integer/access.hpp"

#include <limbwise/number_theory.hpp>

#include <stdexcept>

namespace limbwise {

using detail::Scratch;

BigInt gcd(const BigInt& a, const BigInt& b) {
    if (a.limbs().size() <= 2 && b.limbs().size() <= 2) {
        return detail::gcd_binary(detail::storage_of(a).low_bits(), detail::storage_of(b).low_bits());
    }
    if (a == 0 || b == 0) return abs(a == 0 ? b : a);
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    return BigInt::from_limbs(detail::gcd(a.limbs(), b.limbs(), frame, scratch));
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

// Division from the low end is cheaper only if it may trust its caller: proving exactness costs the difference.
BigInt div_exact(const BigInt& a, const BigInt& b) {
    DivRem result = div_rem(a, b);
    if (result.remainder != 0) throw std::domain_error{"div_exact: the divisor does not divide the dividend"};
    return std::move(result.quotient);
}

}  // namespace limbwise
