// Arithmetic modulo a word, primes of one word, and residue systems.
#include "kernels/operands.hpp"
#include "support/big.hpp"

#include "matrix/big/moduli.hpp"
#include "modular/residue_system.hpp"
#include "modular/word_primes.hpp"

#include <numeric>

namespace limbwise::test {
namespace {

using namespace detail;

// In [2, 2^63), of any length, and often next to a power of two.
Limb any_modulus(Random& random) {
    const Limb power = Limb{1} << pick(random, 2, 62);
    return std::array{power - 1, power, power + 1, 2 * power - 1, power + random() % power}[random() % 5];
}

bool gmp_says_prime(Limb n) { return mpz_probab_prime_p(mpz_of_limb(n).get_mpz_t(), 25) != 0; }

}  // namespace

TEST_CASE("arithmetic modulo a word agrees with the compiler's 128-bit division") {
    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(20'000); ++round) {
        const Limb m = round < 3 ? round + 1 : any_modulus(random);
        const auto residue = [&] { return random() % 4 == 0 ? m - 1 : random() % m; };
        const Limb a = residue();
        const Limb b = residue();
        const Limb word = random() % 4 == 0 ? ~Limb{0} : random();
        CAPTURE(m, a, b, word);
        const WordModulus modulus{m};
        REQUIRE(modulus.add(a, b) == (a + b) % m);
        REQUIRE(modulus.subtract(a, b) == (a + m - b) % m);
        REQUIRE(modulus.multiply(a, b) == low_limb(UInt128{a} * b % m));
        REQUIRE(modulus.multiply(word, modulus.fixed_factor(b)) == low_limb(UInt128{word} * b % m));
        REQUIRE(modulus.reduce(join_limbs(a, word)) == low_limb(join_limbs(a, word) % m));

        const std::optional<Limb> inverse = inverse_modulo_limb(a, m);
        REQUIRE(inverse.has_value() == (std::gcd(a, m) == 1));
        if (inverse) REQUIRE((*inverse < m && low_limb(UInt128{a} * *inverse % m) == 1 % m));
    }
}

TEST_CASE("is_prime and previous_prime agree with GMP") {
    for (Limb n = 0; n < 3000; ++n) REQUIRE(is_prime(n) == gmp_says_prime(n));
    CHECK(previous_prime(3) == 2);
    CHECK(previous_prime(~Limb{0}) == Limb{0} - 59);
    // Strong pseudoprimes to base 2, of which the first two are squares.
    for (const Limb n : {Limb{1093} * 1093, Limb{3511} * 3511, Limb{3825123056546413051}}) CHECK_FALSE(is_prime(n));

    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(200); ++round) {
        const Limb n = 2 * any_modulus(random);
        const Limb prime = previous_prime(n);
        CAPTURE(n, prime);
        REQUIRE((prime < n && gmp_says_prime(prime)));
        for (Limb between = prime + 1; between < n; ++between) REQUIRE_FALSE(gmp_says_prime(between));
    }
}

TEST_CASE("the kernels' moduli are distinct primes, with as many bits as kernel_primes_for promises") {
    std::vector<Limb> primes(ResidueKernels::most_moduli);
    kernel_primes(primes);
    REQUIRE(primes.front() <= kernels().residues.largest_modulus);
    REQUIRE(std::ranges::adjacent_find(primes, std::less_equal{}) == primes.end());

    mpz_class product = 1;
    std::uint64_t bits = 0;
    for (std::size_t count = 1; count <= primes.size(); ++count) {
        REQUIRE(gmp_says_prime(primes[count - 1]));
        product *= mpz_of_limb(primes[count - 1]);
        while (kernel_primes_for(bits + 1) == count) ++bits;
        REQUIRE(product >= two_to(bits));
        REQUIRE(product < two_to(bits + 8));
    }
    CHECK(bits > 20'000);

    std::vector<Limb> more(primes.size() + 2);
    kernel_primes(more);
    CHECK(std::ranges::equal(std::span{more}.first(primes.size()), primes));
    CHECK((more.back() < more[primes.size()] && more[primes.size()] < primes.back() && gmp_says_prime(more.back())));
    CHECK(moduli_for(bits - 2) == primes.size());
    CHECK(moduli_for(bits - 1) == 0);
}

TEST_CASE("a residue system gives back every integer of its symmetric range") {
    const ResidueSystem system{std::array<Limb, 3>{4, 9, 5}};
    for (int x = -89; x <= 90; ++x) {
        std::array<Limb, 3> residues{};
        std::array<Limb, 1> magnitude{};
        system.reduce(residues, BigInt{x}.limbs(), x < 0);
        const bool negative = system.reconstruct(magnitude, residues).negative;
        REQUIRE(BigInt::from_limbs(magnitude, negative) == x);
    }
}

TEST_CASE("a residue system of any coprime words agrees with GMP") {
    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(300); ++round) {
        std::vector<Limb> moduli;
        mpz_class product = 1;
        for (std::size_t tries = pick(random, 1, 40); tries > 0; --tries) {
            const Limb m = any_modulus(random);
            if (gcd(product, mpz_of_limb(m)) != 1) continue;
            moduli.push_back(m);
            product *= mpz_of_limb(m);
        }
        const ResidueSystem system{moduli};
        REQUIRE(mpz_of(system.product()) == product);

        const mpz_class least = -((product - 1) / 2);
        const mpz_class any = least + mpz_of(awkward_limbs(random, moduli.size())) % product;
        for (const mpz_class& x : {least, mpz_class{product / 2}, mpz_class{0}, any}) {
            CAPTURE(moduli, x);
            std::vector<Limb> residues(moduli.size());
            system.reduce(residues, from_mpz(x).limbs(), x < 0);
            for (std::size_t i = 0; i < moduli.size(); ++i) {
                REQUIRE(mpz_of_limb(residues[i]) == modulo(x, mpz_of_limb(moduli[i])));
            }
            std::vector<Limb> magnitude(system.product().size());
            const bool negative = system.reconstruct(magnitude, residues).negative;
            REQUIRE(mpz_of(magnitude) == mpz_class{abs(x)});
            REQUIRE(negative == (x < 0));
        }
    }
}

}  // namespace limbwise::test
