#include "helpers.hpp"

#include "modular/primality.hpp"

using namespace limbwise;
using namespace limbwise::test;

namespace {

void check_power(const BigInt& base, const BigInt& exponent, const BigInt& modulus) {
    const mpz_class b = to_mpz(base);
    const mpz_class e = to_mpz(exponent);
    const mpz_class m = to_mpz(modulus);
    CAPTURE(b, e, m);
    if (e < 0 && gcd(b, m) != 1) {
        REQUIRE_THROWS_AS(pow_mod(base, exponent, modulus), std::domain_error);
    } else {
        REQUIRE(to_mpz(pow_mod(base, exponent, modulus)) == gmp(mpz_powm, b, e, m));
    }
}

bool gmp_says_prime(const BigInt& n) { return mpz_probab_prime_p(to_mpz(n).get_mpz_t(), 25) != 0; }

// The odd composites below `end` that pass a test. Every odd prime must.
std::vector<int> pseudoprimes(bool (*passes)(detail::ConstLimbs), int end) {
    std::vector<int> found;
    for (int n = 3; n < end; n += 2) {
        if (passes(BigInt{n}.limbs()) != gmp_says_prime(n)) found.push_back(n);
    }
    return found;
}

}  // namespace

TEST_CASE("pow_mod has the right edge cases") {
    CHECK(pow_mod(-3, 3, 10) == 3);
    CHECK(pow_mod(2, 0, 1) == 0);
    CHECK(pow_mod(0, 0, 7) == 1);
    CHECK(pow_mod(0, -1, 1) == 0);
    CHECK(pow_mod(3, -1, 7) == 5);
    CHECK_THROWS_AS(pow_mod(2, 0, 0), std::domain_error);
    CHECK_THROWS_AS(pow_mod(2, 3, -5), std::domain_error);
    for (int modulus = 1; modulus <= 18; ++modulus) {
        for (int base = -3; base <= 12; ++base) {
            for (const int exponent : {-1025, -2, -1, 0, 1, 2, 3, 1024, 1025}) check_power(base, exponent, modulus);
        }
    }
}

TEST_CASE("pow_mod agrees with GMP for odd and even moduli, at any threshold") {
    at_any_thresholds(2500, [](Random& random) {
        BigInt modulus = random_positive(random, 20);
        if (random() % 2 == 0) modulus |= 1;
        if (random() % 8 == 0) modulus <<= pick(random, 1, 300);
        const BigInt base = random() % 8 == 0 ? modulus - pick(random, 0, 2) : random_big(random, 24);
        check_power(base, random_big(random, 2) >> pick(random, 0, 60), modulus);
    });
}

TEST_CASE("pow_mod is zero when the modulus divides the power") {
    at_any_thresholds(100, [](Random& random) {
        const BigInt base = random_positive(random, 4) | 1;
        REQUIRE(pow_mod(base, random_positive(random, 1) + 5, pow(base, pick(random, 1, 5))) == 0);
    });
}

TEST_CASE("pow_mod agrees with GMP at every window width") {
    Random random{seed()};
    for (const std::size_t bits : {5, 20, 60, 200, 600, 1500, 5000}) {
        for (const BigInt& exponent : {random_bits(random, bits), abs(awkward_big(random, bits)), BigInt{1} << bits}) {
            check_power(random_big(random, 3), exponent, random_positive(random, 3) | 1);
        }
    }
}

TEST_CASE("Montgomery's products are exact where the modulus fills its limbs or digits", "[digits]") {
    Random random{seed()};
    detail::Tuning table = detail::tuning();
    table.number_theory.montgomery_digits = GENERATE(std::size_t{1}, detail::never);
    table.number_theory.modular_division = 768;
    const detail::ScopedTuning scope{table};

    std::vector<std::size_t> lengths{2048, 4096, 64 * table.number_theory.modular_division};
    for (std::size_t limbs = 2; limbs <= 34; ++limbs) lengths.push_back(64 * limbs);
    for (std::size_t full = 416 - 4; full < 3000; full += 416) lengths.insert(lengths.end(), {full, full + 1});
    for (const std::size_t bits : lengths) {
        const BigInt top = BigInt{1} << (bits - 1);
        for (const BigInt& modulus : {2 * top - 1, top + 1, top | random_bits(random, bits) | 1}) {
            check_power(modulus - 1, 0x1ff, modulus);
            check_power(random_bits(random, bits), 0x135, modulus);
        }
    }
}

TEST_CASE("each half of Baillie-PSW passes every prime, and just the published pseudoprimes") {
    // OEIS A001262 and A217255.
    CHECK(pseudoprimes(detail::is_strong_probable_prime, 50'000) ==
          std::vector{2047, 3277, 4033, 4681, 8321, 15841, 29341, 42799, 49141});
    CHECK(pseudoprimes(detail::is_strong_lucas_probable_prime, 50'000) ==
          std::vector{5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199, 40309});
}

TEST_CASE("is_probable_prime and next_prime agree with GMP on small numbers") {
    for (int n = -50; n < 3000; ++n) {
        CAPTURE(n);
        REQUIRE(is_probable_prime(n) == gmp_says_prime(n));
        REQUIRE(to_mpz(next_prime(n)) == gmp(mpz_nextprime, mpz_class{n}));
    }
}

TEST_CASE("is_probable_prime rejects composites that pass Miller and Rabin's test") {
    std::vector<BigInt> composites{1093 * 1093, 3511 * 3511, 3825123056546413051, 3317044064679887385961981_big};
    for (const int p : {67, 101, 257, 1061}) composites.push_back((BigInt{1} << p) - 1);
    for (const int k : {5, 6, 7, 10}) composites.push_back((BigInt{1} << (1 << k)) + 1);
    for (const BigInt& n : composites) {
        CAPTURE(n);
        CHECK(detail::is_strong_probable_prime(n.limbs()));
        CHECK_FALSE(is_probable_prime(n));
    }
}

TEST_CASE("Mersenne primes are probable primes") {
    for (const int p : {31, 61, 127, 521, 1279}) CHECK(is_probable_prime((BigInt{1} << p) - 1));
}

TEST_CASE("is_probable_prime and next_prime agree with GMP at any threshold") {
    at_any_thresholds(80, [](Random& random) {
        const BigInt n = random_positive(random, random() % 8 == 0 ? 9 : 3);
        CAPTURE(n);
        const BigInt prime = next_prime(n);
        REQUIRE(to_mpz(prime) == gmp(mpz_nextprime, to_mpz(n)));
        REQUIRE(next_prime(prime - 1) == prime);
        REQUIRE(is_probable_prime(prime));
        REQUIRE(is_probable_prime(n) == gmp_says_prime(n));
        REQUIRE_FALSE(is_probable_prime(prime * prime));
    });
}

TEST_CASE("next_prime crosses a limb's edge, and gaps wider than its sieve") {
    CHECK(next_prime((BigInt{1} << 64) - 59) == (BigInt{1} << 64) + 13);
    BigInt prime = BigInt{1} << 70;
    BigInt widest = 0;
    while (widest < 300) {
        const BigInt next = next_prime(prime);
        REQUIRE(to_mpz(next) == gmp(mpz_nextprime, to_mpz(prime)));
        widest = std::max(widest, next - prime);
        prime = next;
    }
}
