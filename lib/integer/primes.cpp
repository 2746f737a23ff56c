// Probable primes: trial division or a sieve first, and then the Baillie-PSW test.
#include "modular/primality.hpp"
#include "modular/sieve.hpp"
#include "modular/small_primes.hpp"

#include <limbwise/number_theory.hpp>

namespace limbwise {
namespace {

using detail::for_each_remainder;
using detail::passes_baillie_psw;
using detail::small_primes;
using detail::UInt128;

// The first probable prime among start, start + 2, ..., for an odd start above all the sieving primes.
BigInt search_by_sieve(BigInt start, std::span<const Limb> primes) {
    // The sieve's window is about three times the mean gap between primes of this size.
    std::vector<bool> composite(start.bit_length());
    for (;; start += 2 * composite.size()) {
        std::fill(composite.begin(), composite.end(), false);
        for_each_remainder(start.limbs(), primes, [&](Limb p, Limb remainder) {
            const Limb distance = remainder == 0 ? 0 : p - remainder;
            for (Limb i = (distance + distance % 2 * p) / 2; i < composite.size(); i += p) composite[i] = true;
            return true;
        });
        for (std::size_t i = 0; i < composite.size(); ++i) {
            if (composite[i]) continue;
            if (BigInt candidate = start + 2 * i; passes_baillie_psw(candidate.limbs())) return candidate;
        }
    }
}

}  // namespace

bool is_probable_prime(const BigInt& n) {
    if (n < 0) return is_probable_prime(-n);
    if (n <= 2 || !n.test_bit(0)) return n == 2;
    if (n <= small_primes.back()) {
        return std::binary_search(small_primes.begin(), small_primes.end(), static_cast<Limb>(n));
    }
    // The longer n is, the more divisions are worth trying before a power.
    const auto primes = std::span{small_primes}.first(std::min<std::size_t>(small_primes.size(), n.bit_length() / 2));
    return for_each_remainder(n.limbs(), primes, [](Limb, Limb remainder) { return remainder != 0; }) &&
           passes_baillie_psw(n.limbs());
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
