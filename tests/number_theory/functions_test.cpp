// Roots, counting functions and random numbers.
#include "helpers.hpp"

#include <cfenv>
#include <map>

using namespace limbwise;
using namespace limbwise::test;

namespace {

void check_root(const BigInt& a, unsigned long n) {
    const mpz_class x = to_mpz(a);
    CAPTURE(x, n);
    const mpz_class expected = gmp(mpz_root, x, n);
    REQUIRE(to_mpz(iroot(a, n)) == expected);
    if (n == 2) REQUIRE(to_mpz(isqrt(a)) == expected);
    if (n % 2 != 0) REQUIRE(to_mpz(iroot(-a, n)) == -expected);
}

void check_roots_around(const BigInt& root, unsigned long n) {
    const BigInt power = pow(root, n);
    for (const int offset : {-1, 0, 1}) check_root(power + offset, n);
}

// A generator whose range is no power of two, and does not start at zero.
struct Die {
    static constexpr unsigned min() { return 1; }
    static constexpr unsigned max() { return 6; }
    unsigned operator()() { return static_cast<unsigned>(pick(random, 1, 6)); }
    Random random;
};

// Each of 130 bits is set in about half of 400 values: the margin is eight standard deviations.
void check_bits_are_fair(auto generator) {
    std::array<int, 130> ones{};
    for (int i = 0; i < 400; ++i) {
        const BigInt value = random_bits(generator, ones.size());
        REQUIRE((value >= 0 && value.bit_length() <= ones.size()));
        for (std::size_t bit = 0; bit < ones.size(); ++bit) ones[bit] += int{value.test_bit(bit)};
    }
    CHECK(std::ranges::min(ones) > 120);
    CHECK(std::ranges::max(ones) < 280);
}

static_assert(!std::invocable<decltype([](auto n) -> decltype(factorial(n)) { return factorial(n); }), double>);
static_assert(!std::invocable<decltype(binomial), int, double>);

}  // namespace

TEST_CASE("roots have the right edge cases") {
    CHECK(isqrt(9999999999999999) == 99999999);
    CHECK(iroot(-9, 3) == -2);
    CHECK(iroot(BigInt{1} << 1000, ~std::uint64_t{0}) == 1);
    CHECK(iroot(-5, (detail::UInt128{1} << 100) + 1) == -1);
    CHECK_THROWS_AS(isqrt(-1), std::domain_error);
    CHECK_THROWS_AS(iroot(-16, 4), std::domain_error);
    CHECK_THROWS_AS(iroot(8, 0), std::domain_error);
    CHECK_THROWS_AS(iroot(8, -3), std::domain_error);
    for (int a = 0; a < 130; ++a) {
        for (unsigned long n = 1; n < 9; ++n) check_root(a, n);
    }
}

TEST_CASE("roots agree with GMP, next to perfect powers too, in any rounding mode") {
    const int mode = GENERATE(FE_UPWARD, FE_DOWNWARD, FE_TONEAREST);
    const std::shared_ptr<void> restore{nullptr, [](void*) { std::fesetround(FE_TONEAREST); }};
    REQUIRE(std::fesetround(mode) == 0);
    at_any_thresholds(700, [](Random& random) {
        check_root(random_positive(random, 60), 2);
        check_roots_around(random_positive(random, 30), 2);
        check_roots_around(random_positive(random, 1), 2);
        check_root(random_positive(random, 60), pick(random, 3, random() % 2 == 0 ? 9 : 300));
        check_roots_around(random_positive(random, 5), pick(random, 3, 9));
        check_roots_around(random_bits(random, pick(random, 1, 48)) + 1, pick(random, 3, 100));
    });
}

TEST_CASE("roots of long numbers agree with GMP") {
    Random random{seed()};
    for (const unsigned long n : {2, 3, 1001}) {
        check_root(random_bits(random, 400'000), n);
        check_roots_around(abs(awkward_big(random, 200'000 / n)) + 1, n);
    }
}

TEST_CASE("factorial, binomial and fibonacci agree with GMP on all small arguments") {
    at_any_thresholds(4, [](Random&) {
        for (unsigned long n = 0; n < 400; ++n) {
            REQUIRE(to_mpz(factorial(n)) == gmp(mpz_fac_ui, n));
            REQUIRE(to_mpz(fibonacci(n)) == gmp(mpz_fib_ui, n));
        }
        for (int n = -20; n < 70; ++n) {
            for (unsigned long k = 0; k < 40; ++k) REQUIRE(to_mpz(binomial(n, k)) == gmp(mpz_bin_ui, mpz_class{n}, k));
        }
    });
}

TEST_CASE("factorial, binomial and fibonacci agree with GMP at any threshold") {
    at_any_thresholds(100, [](Random& random) {
        const auto n = static_cast<unsigned long>(pick(random, 0, 1U << pick(random, 8, 15)));
        const auto k = static_cast<unsigned long>(pick(random, 0, n >> pick(random, 0, 7)));
        const BigInt huge = random_big(random, 3);
        CAPTURE(n, k, huge);
        REQUIRE(to_mpz(factorial(n)) == gmp(mpz_fac_ui, n));
        REQUIRE(to_mpz(fibonacci(4 * n + k)) == gmp(mpz_fib_ui, 4 * n + k));
        REQUIRE(to_mpz(binomial(n, k)) == gmp(mpz_bin_uiui, n, k));
        REQUIRE(to_mpz(binomial(huge, k % 200)) == gmp(mpz_bin_ui, to_mpz(huge), k % 200));
    });
}

TEST_CASE("counting functions refuse negative counts, and results beyond the limit") {
    CHECK_THROWS_AS(factorial(-1), std::domain_error);
    CHECK_THROWS_AS(fibonacci(-1), std::domain_error);
    CHECK_THROWS_AS(binomial(5, -1), std::domain_error);
    for (const std::uint64_t n : {std::uint64_t{100'000'000'000}, ~std::uint64_t{0}}) {
        CHECK_THROWS_AS(factorial(n), std::length_error);
        CHECK_THROWS_AS(fibonacci(n), std::length_error);
        CHECK_THROWS_AS(binomial(n, n / 2), std::length_error);
    }
    CHECK_THROWS_AS(factorial(2'400'000'000), std::length_error);
    const BigInt huge = BigInt{1} << 100;
    CHECK_THROWS_AS(binomial(huge, 1'000'000'000), std::length_error);
    CHECK(binomial(huge, huge - 1) == huge);
    CHECK(binomial(-1, huge + 1) == -1);
    CHECK(binomial(5, huge) == 0);
}

TEST_CASE("random_bits is fair with generators of any range") {
    check_bits_are_fair(Random{seed()});
    check_bits_are_fair(std::mt19937{static_cast<unsigned>(seed())});
    check_bits_are_fair(std::minstd_rand{static_cast<unsigned>(seed())});
    check_bits_are_fair(Die{Random{seed()}});
}

TEST_CASE("random_bits takes the generator's bits in order, lowest first") {
    Random wide{1};
    const std::array<Limb, 2> limbs{wide(), wide() % 64};
    CHECK(random_bits(Random{1}, 70) == BigInt::from_limbs(limbs));
    std::mt19937 narrow{1};
    const Limb low = narrow();
    CHECK(random_bits(std::mt19937{1}, 64) == (BigInt{narrow()} << 32) + low);
}

TEST_CASE("random_below is uniform") {
    Random random{seed()};
    for (const int parts : {3, 4}) {
        for (const int shift : {0, 63, 200}) {
            std::map<BigInt, int> counts;
            for (int i = 0; i < 500 * parts; ++i) ++counts[random_below(random, BigInt{parts} << shift) >> shift];
            for (int part = 0; part < parts; ++part) CHECK(std::abs(counts[part] - 500) < 150);
            CHECK(std::ssize(counts) == parts);
        }
    }
}

TEST_CASE("random numbers check their arguments") {
    Random random{seed()};
    CHECK(random_bits(random, 0) == 0);
    CHECK(random_below(random, 1) == 0);
    CHECK_THROWS_AS(random_bits(random, -1), std::domain_error);
    CHECK_THROWS_AS(random_bits(random, BigInt::max_bits + 1), std::length_error);
    CHECK_THROWS_AS(random_below(random, 0), std::domain_error);
    CHECK_THROWS_AS(random_below(random, -5), std::domain_error);
}
