// Random operands, the same for BigInt and its peers.
#pragma once

#include <limbwise/bigint.hpp>

#include <gmpxx.h>

#include <random>
#include <vector>

namespace limbwise::bench {

// Positive, and of exactly `bits` bits.
inline BigInt random_integer(std::mt19937_64& random, std::size_t bits) {
    std::vector<Limb> limbs((bits + 63) / 64);
    for (Limb& limb : limbs) limb = random();
    limbs.back() |= Limb{1} << 63;
    return BigInt::from_limbs(limbs) >> (64 * limbs.size() - bits);
}

inline mpz_class as_mpz(const BigInt& value) {
    mpz_class result;
    mpz_import(result.get_mpz_t(), value.limbs().size(), -1, sizeof(Limb), 0, 0, value.limbs().data());
    return value.sign() * result;
}

}  // namespace limbwise::bench
