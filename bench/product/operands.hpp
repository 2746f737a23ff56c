// Random operands of an exact length, as ours and as GMP's.
#pragma once

#include <limbwise/bigint.hpp>

#include <gmpxx.h>

#include <random>
#include <vector>

namespace limbwise::bench {

inline mpz_class as_mpz(const BigInt& value) {
    mpz_class copy;
    mpz_import(copy.get_mpz_t(), value.limbs().size(), -1, sizeof(Limb), 0, 0, value.limbs().data());
    return copy;
}

inline BigInt random_limbs(std::size_t count) {
    static std::mt19937_64 random{1};
    std::vector<Limb> limbs(count);
    for (Limb& limb : limbs) limb = random();
    limbs.back() |= Limb{1} << 63;
    return BigInt::from_limbs(limbs);
}

struct Operands {
    Operands(std::size_t a_size, std::size_t b_size) : a{random_limbs(a_size)}, b{random_limbs(b_size)} {}

    [[nodiscard]] bool agree() const { return as_mpz(out) == gmp_out; }

    BigInt a, b, out;
    mpz_class gmp_a = as_mpz(a), gmp_b = as_mpz(b), gmp_out;
};

}  // namespace limbwise::bench
