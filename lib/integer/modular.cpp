// Inverses, powers and Jacobi symbols modulo a positive integer.
#include "integer/access.hpp"
#include "modular/chooser.hpp"
#include "modular/hensel.hpp"
#include "modular/power.hpp"
#include "modular/word_modulus.hpp"
#include "natural/gcd/gcd.hpp"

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

// The number that `write` puts into `size` limbs.
BigInt written_by(std::size_t size, auto write) {
    Scratch scratch;
    return detail::value_from(size, false, [&](Limbs out) { write(out, scratch); });
}

// base^|exponent| modulo m, for an exponent other than zero.
BigInt power_directly(const BigInt& base, const BigInt& exponent, const BigInt& m) {
    if (m == 1) return 0;
    const BigInt reduced = mod(base, m);
    return written_by(m.limbs().size(), [&](Limbs out, Scratch& scratch) {
        detail::pow_mod(out, reduced.limbs(), Exponent{exponent.limbs()}, m.limbs(), scratch);
    });
}

// The same modulo 2^k = mask + 1. The exponent can be shortened first: the order of an odd base divides 2^k, and the
// kth power of an even base is already zero.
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

// The Jacobi symbol (2 / n) to the power `twos`, for an odd n with this low limb.
int symbol_of_twos(std::uint64_t twos, Limb low) noexcept {
    return twos % 2 != 0 && (low % 8 == 3 || low % 8 == 5) ? -1 : 1;
}

}  // namespace

BigInt inverse_mod(const BigInt& a, const BigInt& modulus) {
    check_modulus(modulus);
    if (modulus == 1) return 0;
    if (modulus.fits<Limb>()) {
        if (const auto inverse =
                detail::inverse_modulo_limb(static_cast<Limb>(mod(a, modulus)), static_cast<Limb>(modulus)))
            return *inverse;
    } else if (a != 0) {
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
    const bool in_parts = !modulus.test_bit(0) && detail::repays_montgomery_form(exponent.bit_length());
    const auto power = in_parts ? power_in_parts : power_directly;
    return exponent < 0 ? power(inverse_mod(base, modulus), exponent, modulus) : power(base, exponent, modulus);
}

int jacobi(const BigInt& a, const BigInt& n) {
    if (n <= 0 || !n.test_bit(0)) throw std::domain_error{"the Jacobi symbol (a / n) needs an odd, positive n"};
    if (n == 1 || a == 0) return n == 1 ? 1 : 0;
    const Limb low = n.limbs()[0];
    const int sign = a < 0 && low % 4 == 3 ? -1 : 1;
    // Euclid's algorithm would gain nothing from a power of two, or from whole limbs of low zeros, so those come out
    // first.
    const std::uint64_t twos = a.trailing_zeros();
    if (twos + 1 == a.bit_length()) return sign * symbol_of_twos(twos, low);
    if (twos >= detail::limb_bits) return symbol_of_twos(twos, low) * jacobi(a >> twos, n);
    Scratch scratch;
    return sign * detail::jacobi(a.limbs(), n.limbs(), scratch);
}

// (a / -1) is the sign of a, and (a / 2) is 0 for an even a, and otherwise (2 / a).
int detail::kronecker_symbol(const BigInt& a, const BigInt& n) {
    if (n == 0) return compare_abs(a, 1) == 0 ? 1 : 0;
    const std::uint64_t twos = n.trailing_zeros();
    if (twos == 0 && n > 0) return limbwise::jacobi(a, n);
    const auto low = static_cast<Limb>(a);
    if (twos != 0 && low % 2 == 0) return 0;
    const int sign = (a < 0 && n < 0 ? -1 : 1) * symbol_of_twos(twos, low);
    return twos + 1 == n.bit_length() ? sign : sign * limbwise::jacobi(a, abs(n >> twos));
}

}  // namespace limbwise
