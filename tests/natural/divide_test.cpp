#include "support/big.hpp"

#include "natural/divide/divide.hpp"

namespace limbwise::test {
namespace {

// A normalised divisor. The estimates are worst when it is near either end of its range, or has ones below a cut.
std::vector<Limb> extreme_divisor(Random& random, std::size_t size) {
    std::vector<Limb> b = awkward_limbs(random, size);
    if (random() % 2 == 0) {
        std::fill(b.begin(), b.end(), ~Limb{0});
        detail::set_zero(detail::Limbs{b}.last(pick(random, 0, size)));
    }
    b.back() |= Limb{1} << 63;
    return b;
}

// A dividend of b.size() + quotient_size limbs, at or just below a multiple of `b`, often with the largest quotient.
std::vector<Limb> extreme_dividend(Random& random, const std::vector<Limb>& b, std::size_t quotient_size) {
    std::vector<Limb> quotient = awkward_limbs(random, quotient_size);
    if (random() % 2 == 0) std::fill(quotient.begin() + 1, quotient.end(), ~Limb{0});
    mpz_class value = mpz_of(b) * mpz_of(quotient);
    if (random() % 2 == 0) value += mpz_of(b) - 1;
    std::vector<Limb> a(b.size() + quotient_size);
    detail::assign(a, from_mpz(value).limbs());
    return a;
}

}  // namespace

// The assertions in divide_block() check the number of corrections.
TEST_CASE("Newton division is right with a reciprocal shorter or longer than the divisor and the quotient") {
    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(6000); ++round) {
        const detail::ScopedTuning tuning{low_thresholds(random, "division.", 6)};
        const std::vector<Limb> b = extreme_divisor(random, pick(random, 2, 10));
        const std::size_t block = pick(random, 2, 12);
        std::vector<Limb> quotient(pick(random, 1, 2 * block));
        std::vector<Limb> a = extreme_dividend(random, b, quotient.size());
        CAPTURE(b.size(), block, quotient.size());
        const mpz_class dividend = mpz_of(a);

        detail::Scratch scratch;
        const detail::Scratch::Frame frame{scratch};
        detail::NewtonDivisor{detail::Normalised::of(b), block, frame, scratch}.divide(quotient, a, scratch);
        REQUIRE(mpz_of(quotient) == dividend / mpz_of(b));
        REQUIRE(mpz_of(detail::ConstLimbs{a}.first(b.size())) == dividend % mpz_of(b));
    }
}

TEST_CASE("a quotient without its remainder is right when the division is exact or nearly so") {
    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(3000); ++round) {
        const std::vector<Limb> b = extreme_divisor(random, pick(random, 2, 60));
        const std::vector<Limb> a = extreme_dividend(random, b, pick(random, 1, 60));
        CAPTURE(a.size(), b.size());
        std::vector<Limb> quotient(detail::quotient_size(a, b));
        detail::Scratch scratch;
        detail::div_without_remainder(quotient, a, b, scratch);
        REQUIRE(mpz_of(quotient) == mpz_of(a) / mpz_of(b));
    }
}

}  // namespace limbwise::test
