// BigInt for tests: conversions to and from GMP's integers, and random values.
#pragma once

#include "support/support.hpp"

#include <limbwise/bigint.hpp>

namespace limbwise::test {

inline mpz_class to_mpz(const BigInt& value) { return value.sign() * mpz_of(value.limbs()); }

inline BigInt from_mpz(const mpz_class& value) {
    std::vector<Limb> limbs(mpz_sizeinbase(value.get_mpz_t(), 2) / 64 + 1);
    mpz_export(limbs.data(), nullptr, -1, sizeof(Limb), 0, 0, value.get_mpz_t());
    return BigInt::from_limbs(limbs, value < 0);
}

// Of either sign and at most `bits` bits, with the patterns of awkward_limbs().
inline BigInt awkward_big(Random& random, std::size_t bits) {
    auto limbs = awkward_limbs(random, (bits + 63) / 64);
    if (bits % 64 != 0) limbs.back() >>= 64 - bits % 64;
    return BigInt::from_limbs(limbs, random() % 2 == 0);
}

// Of either sign and up to `most_limbs` limbs. Short values, whole limbs and neighbours of powers of two are frequent.
inline BigInt random_big(Random& random, std::size_t most_limbs) {
    std::size_t bits = pick(random, 0, 64 * (random() % 3 == 0 ? std::min<std::size_t>(most_limbs, 3) : most_limbs));
    if (random() % 3 == 0) bits -= bits % 64;
    if (bits == 64 * most_limbs || random() % 6 != 0) return awkward_big(random, bits);
    const mpz_class near_power = (mpz_class{1} << static_cast<unsigned>(bits)) + static_cast<int>(random() % 3) - 1;
    return from_mpz(random() % 2 == 0 ? near_power : mpz_class{-near_power});
}

// The same for RapidCheck; shrinks towards fewer limbs.
inline rc::Gen<BigInt> any_big(std::size_t most_limbs) {
    return rc::gen::apply(
        [](std::size_t limbs, std::uint64_t pattern) {
            Random random{pattern};
            return random_big(random, limbs);
        },
        rc::gen::inRange<std::size_t>(1, most_limbs + 1),
        rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())));
}

}  // namespace limbwise::test

template <>
struct rc::Arbitrary<limbwise::BigInt> {
    static Gen<limbwise::BigInt> arbitrary() { return limbwise::test::any_big(48); }
};
