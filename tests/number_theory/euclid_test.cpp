#include "helpers.hpp"

using namespace limbwise;
using namespace limbwise::test;

namespace {

void check_against_gmp(const BigInt& a, const BigInt& b) {
    const mpz_class x = to_mpz(a);
    const mpz_class y = to_mpz(b);
    CAPTURE(x, y);
    mpz_class g, s, t;
    mpz_gcdext(g.get_mpz_t(), s.get_mpz_t(), t.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
    const ExtendedGcd found = extended_gcd(a, b);
    REQUIRE(to_mpz(found.gcd) == g);
    REQUIRE(to_mpz(found.x) == s);
    REQUIRE(to_mpz(found.y) == t);
    REQUIRE(to_mpz(gcd(a, b)) == g);
    REQUIRE(to_mpz(lcm(a, b)) == gmp(mpz_lcm, x, y));
    if (b <= 0) return;
    if (g == 1) {
        REQUIRE(to_mpz(inverse_mod(a, b)) == gmp(mpz_invert, x, y));
    } else {
        REQUIRE_THROWS_AS(inverse_mod(a, b), std::domain_error);
    }
    if (b.test_bit(0)) REQUIRE(jacobi(a, b) == mpz_jacobi(x.get_mpz_t(), y.get_mpz_t()));
}

// Built backwards from its gcd, through quotients that are all 1, all small, or now and then many limbs long.
std::pair<BigInt, BigInt> pair_with_odd_quotients(Random& random, std::size_t limbs) {
    BigInt a = random() % 3 == 0 ? random_positive(random, limbs / 2 + 1) : 1;
    BigInt b = 0;
    const auto style = random() % 4;
    while (a.limbs().size() < limbs) {
        BigInt q = style == 0 ? 1 : pick(random, 1, 5);
        if (style == 2) q = random_positive(random, 2);
        if (style == 3 && random() % 100 == 0) q = random_positive(random, limbs / 2 + 1);
        b = std::exchange(a, a * q + b);
    }
    return {a, b};
}

}  // namespace

TEST_CASE("gcd, cofactors, inverses and Jacobi symbols agree with GMP on all small pairs") {
    for (int a = -20; a <= 20; ++a) {
        for (int b = -20; b <= 20; ++b) check_against_gmp(a, b);
    }
}

TEST_CASE("gcd, cofactors, inverses and Jacobi symbols agree with GMP at any threshold") {
    at_any_thresholds(2500, [](Random& random) {
        const std::size_t limbs = random() % 2 == 0 ? 4 : 70;
        const BigInt common = random() % 3 == 0 ? random_big(random, limbs / 2) : 1;
        const BigInt a = random_big(random, limbs);
        const BigInt b = random() % 5 == 0 ? a + random_big(random, limbs / 2) : random_big(random, limbs);
        check_against_gmp(a * common, b * common);
        check_against_gmp(a, abs(b) | 1);
    });
}

TEST_CASE("Euclid's algorithm survives extreme quotients") {
    at_any_thresholds(300, [](Random& random) {
        const auto [a, b] = pair_with_odd_quotients(random, pick(random, 1, 50));
        check_against_gmp(a, b);
        check_against_gmp(b, a);
    });
}

TEST_CASE("cofactors follow GMP where one operand is once or twice the gcd") {
    at_any_thresholds(100, [](Random& random) {
        const BigInt g = random_positive(random, 20);
        const BigInt other = g * (random_big(random, 20) | 1);
        for (const int multiple : {0, 1, -1, 2, -2}) {
            check_against_gmp(g * multiple, other);
            check_against_gmp(other, g * multiple);
            check_against_gmp(g, g * multiple);
        }
    });
}

TEST_CASE("the half-gcd agrees with GMP on long operands, at the tuned thresholds") {
    Random random{seed()};
    for (std::size_t i = 0; i < repetitions(3); ++i) {
        const std::size_t bits = 64 * pick(random, 1500, 3000);
        const BigInt common = i == 1 ? random_bits(random, bits / 3) : 1;
        check_against_gmp(random_bits(random, bits) * common, (random_bits(random, bits) | 1) * common);
    }
}

TEST_CASE("div_exact divides, and refuses whatever leaves a remainder") {
    at_any_thresholds(300, [](Random& random) {
        const BigInt quotient = random_big(random, 30);
        const BigInt divisor = (random_positive(random, 30) + 1) * (random() % 2 == 0 ? 1 : -1);
        const BigInt product = from_mpz(to_mpz(quotient) * to_mpz(divisor));
        REQUIRE(div_exact(product, divisor) == quotient);
        REQUIRE_THROWS_AS(div_exact(product + 1, divisor), std::domain_error);
    });
    CHECK_THROWS_AS(div_exact(0, 0), std::domain_error);
}

TEST_CASE("inverses and Jacobi symbols check their modulus") {
    CHECK(inverse_mod(0, 1) == 0);
    for (const int modulus : {0, -1, -7}) {
        CHECK(message_of<std::domain_error>([&] { return inverse_mod(3, modulus); }) == "the modulus must be positive");
    }
    for (const int n : {0, 2, 8, -3}) CHECK_THROWS_AS(jacobi(5, n), std::domain_error);
}
