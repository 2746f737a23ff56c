// Probable primes: Baillie and Wagstaff, "Lucas pseudoprimes" (1980).
#include "integer/primes.hpp"

#include "integer/access.hpp"
#include "integer/small_primes.hpp"
#include "modular/lucas.hpp"
#include "modular/sieve.hpp"

#include <limbwise/number_theory.hpp>

#include <optional>

namespace limbwise {
namespace {

using detail::for_each_remainder;
using detail::small_primes;
using detail::UInt128;

// Selfridge's D: the first of 5, -7, 9, -11, ... with (D / n) = -1. Nothing if the search shows n to be composite.
std::optional<std::int64_t> selfridge_discriminant(const BigInt& n) {
    // A square has no such D, and is worth ruling out once a few have failed.
    constexpr std::int64_t suspicious = 17;
    for (std::int64_t d = 5;; d = d > 0 ? -d - 2 : -d + 2) {
        const int symbol = jacobi(d, n);
        if (symbol == -1) return d;
        if (symbol == 0 && d % n != 0) return std::nullopt;
        if (d == suspicious && is_perfect_square(n)) return std::nullopt;
    }
}

bool passes_baillie_psw(const BigInt& n) {
    return detail::is_strong_probable_prime(n) && detail::is_strong_lucas_probable_prime(n);
}

// The first probable prime among start, start + 2, ..., for an odd start above all the sieving primes.
BigInt search_by_sieve(BigInt start, std::span<const Limb> primes) {
    // About three times the mean gap.
    std::vector<bool> composite(start.bit_length());
    for (;; start += 2 * composite.size()) {
        std::fill(composite.begin(), composite.end(), false);
        for_each_remainder(start, primes, [&](Limb p, Limb remainder) {
            const Limb distance = remainder == 0 ? 0 : p - remainder;
            for (Limb i = (distance + distance % 2 * p) / 2; i < composite.size(); i += p) composite[i] = true;
            return true;
        });
        for (std::size_t i = 0; i < composite.size(); ++i) {
            if (composite[i]) continue;
            if (BigInt candidate = start + 2 * i; passes_baillie_psw(candidate)) return candidate;
        }
    }
}

}  // namespace

bool detail::is_strong_probable_prime(const BigInt& n) {
    const BigInt minus_one = n - 1;
    const std::uint64_t twos = minus_one.trailing_zeros();
    BigInt x = pow_mod(2, minus_one >> twos, n);
    if (x == 1) return true;
    for (std::uint64_t i = 1; i < twos && x != minus_one; ++i) x = x * x % n;
    return x == minus_one;
}

// Let a and b be the roots of x^2 - x + Q, with Q = (1 - D) / 4, and let n + 1 = k 2^s. The test asks that U(k) = 0, or
// V(k 2^r) = 0 for some r < s. In terms of g = a / b, that is g^k = +-1, or g^j + g^-j = 0 for j = k 2^(r - 1). Those
// sums are the Lucas sequence W with parameters 1 / Q - 2 and 1, which needs no powers of Q.
bool detail::is_strong_lucas_probable_prime(const BigInt& n) {
    const std::optional<std::int64_t> d = selfridge_discriminant(n);
    if (!d) return false;
    const std::int64_t q = (1 - *d) / 4;
    if (gcd(q, n) != 1) return false;
    const BigInt p = (inverse_mod(q, n) + n - 2) % n;
    const BigInt above = n + 1;
    const std::uint64_t s = above.trailing_zeros();
    const BigInt k = above >> s;

    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const auto [first, second] = split(frame.take(2 * n.limbs().size()), n.limbs().size());
    lucas_pair(first, second, p.limbs(), Exponent{k.limbs()}, n.limbs(), scratch);
    BigInt w = BigInt::from_limbs(first);
    const BigInt next_w = BigInt::from_limbs(second);
    if ((w == 2 && next_w == p) || (w == n - 2 && (next_w + p) % n == 0)) return true;
    for (std::uint64_t r = 1; r < s; ++r) {
        if (w == 0) return true;
        w = (w * w - 2) % n;
    }
    return false;
}

bool is_probable_prime(const BigInt& n) {
    if (n < 0) return is_probable_prime(-n);
    if (n <= 2 || !n.test_bit(0)) return n == 2;
    if (n <= small_primes.back()) {
        return std::binary_search(small_primes.begin(), small_primes.end(), static_cast<Limb>(n));
    }
    // The longer n is, the more divisions are worth trying before a power.
    const auto primes = std::span{small_primes}.first(std::min<std::size_t>(small_primes.size(), n.bit_length() / 2));
    return for_each_remainder(n, primes, [](Limb, Limb remainder) { return remainder != 0; }) && passes_baillie_psw(n);
}

BigInt next_prime(const BigInt& n) {
    if (n < 2) return 2;
    BigInt candidate = (n + 1) | 1;
    const std::uint64_t bits = candidate.bit_length();
    if (bits <= detail::limb_bits) {
        while (!is_probable_prime(candidate)) candidate += 2;
        return candidate;
    }
    // A sieving prime p costs about a pass over n, and saves one power in p; a power is cubic in the length.
    constexpr UInt128 deepest = 1 << 26;
    const Limb depth = detail::low_limb(std::min(UInt128{bits} * bits * bits / 8192 + 4 * bits, deepest));
    return search_by_sieve(std::move(candidate), detail::odd_primes_up_to(depth));
}

}  // namespace limbwise
