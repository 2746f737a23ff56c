// Inverses, powers and Jacobi symbols modulo a positive integer.
#include "integer/access.hpp"
#include "natural/gcd.hpp"
#include "natural/hensel.hpp"
#include "natural/pow_mod.hpp"
#include "runtime/tuning.hpp"

#include <limbwise/number_theory.hpp>

#include <stdexcept>

namespace limbwise {
namespace {

using detail::Exponent;
using detail::Limbs;
using detail::Scratch;

void check_modulus(const BigInt& modulus) {
    if (modulus <= 0) throw std::domain_error{"the modulus must be positive"};
}

// In [0, modulus).
BigInt residue(const BigInt& a, const BigInt& modulus) {
    BigInt remainder = a % modulus;
    if (remainder < 0) remainder += modulus;
    return remainder;
}

// The number that `write` puts into `size` limbs.
BigInt written_by(std::size_t size, auto write) {
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const Limbs out = frame.take(size);
    write(out, scratch);
    return BigInt::from_limbs(out);
}

// base^|exponent| modulo m, for an exponent other than zero.
BigInt power_directly(const BigInt& base, const BigInt& exponent, const BigInt& m) {
    if (m == 1) return 0;
    const BigInt reduced = residue(base, m);
    return written_by(m.limbs().size(), [&](Limbs out, Scratch& scratch) {
        detail::pow_mod(out, reduced.limbs(), Exponent{exponent.limbs()}, m.limbs(), scratch);
    });
}

// The same modulo 2^k, which is mask + 1. The order of an odd base divides 2^k, and an even one vanishes by its kth
// power.
BigInt power_in_low_bits(const BigInt& base, const BigInt& exponent, const BigInt& mask) {
    const BigInt low_base = base & mask;
    const BigInt short_exponent =
        low_base.test_bit(0) ? abs(exponent) & mask : std::min(abs(exponent), BigInt{mask.bit_length()});
    if (short_exponent == 0) return 1;
    return mask & written_by(mask.limbs().size(), [&](Limbs out, Scratch& scratch) {
               detail::pow_truncated(out, low_base.limbs(), Exponent{short_exponent.limbs()}, scratch);
           });
}

// Montgomery's form needs an odd modulus. So for m = odd 2^k, the powers x modulo `odd` and y modulo 2^k are found
// apart, and joined by the Chinese remainder theorem.
BigInt power_in_parts(const BigInt& base, const BigInt& exponent, const BigInt& m) {
    const std::uint64_t k = m.trailing_zeros();
    const BigInt odd = m >> k;
    const BigInt mask = (BigInt{1} << k) - 1;
    const BigInt x = power_directly(base, exponent, odd);
    const BigInt y = power_in_low_bits(base, exponent, mask);
    const BigInt negated_inverse = written_by(mask.limbs().size(), [&](Limbs out, Scratch& scratch) {
        detail::negated_hensel_inverse(out, odd.limbs(), scratch);
    });
    return x + odd * (((x - y) & mask) * negated_inverse & mask);
}

}  // namespace

BigInt inverse_mod(const BigInt& a, const BigInt& modulus) {
    check_modulus(modulus);
    if (modulus == 1) return 0;
    if (a != 0) {
        Scratch scratch;
        const Scratch::Frame frame{scratch};
        const auto [divisor, cofactor] = detail::gcd_and_cofactor(a.limbs(), modulus.limbs(), frame, scratch);
        if (detail::trimmed(divisor).size() == 1 && divisor[0] == 1) {
            BigInt inverse = BigInt::from_limbs(cofactor.magnitude, cofactor.negative != (a < 0));
            if (inverse < 0) inverse += modulus;
            return inverse;
        }
    }
    throw std::domain_error{"no inverse: the number shares a factor with the modulus"};
}

BigInt pow_mod(const BigInt& base, const BigInt& exponent, const BigInt& modulus) {
    check_modulus(modulus);
    if (exponent == 0) return modulus == 1 ? 0 : 1;
    const bool in_parts =
        !modulus.test_bit(0) && exponent.bit_length() > detail::tuning().number_theory.montgomery_exponent;
    const auto power = in_parts ? power_in_parts : power_directly;
    return exponent < 0 ? power(inverse_mod(base, modulus), exponent, modulus) : power(base, exponent, modulus);
}

int jacobi(const BigInt& a, const BigInt& n) {
    if (n <= 0 || !n.test_bit(0)) throw std::domain_error{"the Jacobi symbol (a / n) needs an odd, positive n"};
    if (a == 0) return n == 1 ? 1 : 0;
    Scratch scratch;
    const int symbol = detail::jacobi(a.limbs(), n.limbs(), scratch);
    return a < 0 && n.test_bit(1) ? -symbol : symbol;
}

}  // namespace limbwise
