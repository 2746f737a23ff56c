#include "support/big.hpp"

#include "natural/divide/divide.hpp"

using namespace limbwise;
using namespace limbwise::detail;
using namespace limbwise::test;

namespace {

using LimbVector = std::vector<Limb>;

LimbVector any_divisor(Random& random, std::size_t size) {
    LimbVector b = awkward_limbs(random, size);
    if (random() % 2 == 0) b.back() >>= random() % 64;
    if (b.back() == 0) b.back() = Limb{1} << random() % 64;
    return b;
}

// Often a multiple of b or next to one, where an estimate of the quotient is most likely to be wrong.
LimbVector any_dividend(Random& random, const LimbVector& b, std::size_t extra) {
    LimbVector a = awkward_limbs(random, b.size() + extra);
    if (random() % 2 == 0) return a;
    const mpz_class near =
        mpz_of(b) * mpz_of(awkward_limbs(random, extra)) + (random() % 2 == 0 ? 0 : mpz_class{mpz_of(b) - 1});
    assign(a, from_mpz(near).limbs());
    return a;
}

// Runs `divide` on outputs between sentinels. An empty expectation means that the output is not asked for.
void check_outputs(const LimbVector& a, const LimbVector& b, const std::optional<mpz_class>& quotient,
                   const std::optional<mpz_class>& remainder, const std::function<void(Limbs, Limbs)>& divide) {
    constexpr Limb sentinel = 0x5e17'1e15'5e17'1e15;
    LimbVector room(a.size() + 4, sentinel);
    const Limbs q = Limbs{room}.subspan(1, quotient_size(a, b));
    const Limbs r = Limbs{room}.subspan(q.size() + 2, b.size());
    divide(q, r);
    REQUIRE((room.front() == sentinel && room[q.size() + 1] == sentinel && room.back() == sentinel));
    if (quotient) REQUIRE(mpz_of(q) == *quotient);
    if (remainder) REQUIRE(mpz_of(r) == *remainder);
}

void check_division(Random& random, std::size_t divisor_size, std::size_t extra) {
    const LimbVector b = any_divisor(random, divisor_size);
    const LimbVector a = any_dividend(random, b, extra);
    CAPTURE(a.size(), b.size());
    const mpz_class quotient = mpz_of(a) / mpz_of(b);
    const mpz_class remainder = mpz_of(a) - quotient * mpz_of(b);
    Scratch scratch;
    check_outputs(a, b, quotient, remainder, [&](Limbs q, Limbs r) { div_rem(q, r, a, b, scratch); });
    check_outputs(a, b, quotient, {}, [&](Limbs q, Limbs) { div(q, a, b, scratch); });
    check_outputs(a, b, {}, remainder, [&](Limbs, Limbs r) { rem(r, a, b, scratch); });

    const Scratch::Frame frame{scratch};
    const Divisor divisor{b, random() % 2 == 0 ? extra : pick(random, 0, 3 * b.size()), frame, scratch};
    check_outputs(a, b, quotient, remainder, [&](Limbs q, Limbs r) { divisor.div_rem(q, r, a, scratch); });
    LimbVector in_place = a;
    divisor.rem(Limbs{in_place}.first(b.size()), in_place, scratch);
    REQUIRE(mpz_of(Limbs{in_place}.first(b.size())) == remainder);
}

}  // namespace

TEST_CASE("division agrees with GMP for every short divisor") {
    Random random{seed()};
    for (std::size_t size = 1; size <= DivisionKernels::longest_divisor + 3; ++size) {
        for (std::size_t i = 0; i < repetitions(size <= 4 ? 600 : 120); ++i) {
            check_division(random, size, pick(random, 0, 40));
        }
    }
}

TEST_CASE("division agrees with GMP at any thresholds") {
    Random random{seed()};
    for (std::size_t i = 0; i < repetitions(2500); ++i) {
        const ScopedTuning low{low_thresholds(random, i % 8 == 0 ? "" : "division.", i % 2 == 0 ? 4 : 40)};
        check_division(random, pick(random, 1, 80), pick(random, 0, 160));
    }
}

TEST_CASE("division agrees with GMP where its products wrap") {
    Random random{seed()};
    for (std::size_t i = 0; i < repetitions(150); ++i) {
        Tuning table = low_thresholds(random, "division.", 70);
        table.product.ntt = pick(random, 32, 64);
        const ScopedTuning low{table};
        const std::size_t power = std::size_t{64} << random() % 3;
        const std::size_t size = i % 2 == 0 ? pick(random, power - 2, power + 2) : pick(random, power, 2 * power);
        check_division(random, size, pick(random, size / 2, 3 * size));
    }
}

TEST_CASE("division agrees with GMP on both sides of each tuned threshold") {
    Random random{seed()};
    const DivisionTuning& above = tuning().division;
    for (const std::size_t threshold : {above.recursive, above.newton_prepared, above.newton, 4 * above.newton}) {
        for (const std::size_t size : {threshold, threshold + 1}) {
            for (const std::size_t extra : {size / 3, size, 2 * size + 5}) check_division(random, size, extra);
        }
    }
}

TEST_CASE("Newton's reciprocal is within its stated bounds") {
    Random random{seed()};
    for (std::size_t i = 0; i < repetitions(1500); ++i) {
        const ScopedTuning low{low_thresholds(random, "division.", 6)};
        LimbVector b = awkward_limbs(random, pick(random, 2, 70));
        if (i % 10 == 0) set_zero(b);
        b.back() |= Limb{1} << 63;
        LimbVector x(b.size() + 1);
        Scratch scratch;
        approximate_reciprocal(x, Normalised::of(b), scratch);
        const mpz_class one = mpz_class{1} << static_cast<unsigned>(128 * b.size());
        REQUIRE((x.back() == 1 && mpz_of(b) * mpz_of(x) < one && one <= mpz_of(b) * (mpz_of(x) + 2)));
    }
}

TEST_CASE("div_rem_into accepts its operands as results, but not one object for both") {
    rc::prop("div_rem_into", [](const BigInt& a, const BigInt& b) {
        RC_PRE(b != 0);
        for (std::size_t q = 0; q < 4; ++q) {
            for (std::size_t r = 0; r < 4; ++r) {
                if (q == r) continue;
                std::array<BigInt, 4> values{a, b, a, 7};
                div_rem_into(values[q], values[r], values[0], values[1]);
                RC_ASSERT(to_mpz(values[q]) == mpz_class{to_mpz(a) / to_mpz(b)});
                RC_ASSERT(to_mpz(values[r]) == mpz_class{to_mpz(a) % to_mpz(b)});
            }
        }
    });
    BigInt both;
    CHECK_THROWS_AS(div_rem_into(both, both, 7, 2), std::invalid_argument);
}

TEST_CASE("a division of millions of limbs agrees with GMP", "[.huge]") {
    Random random{seed()};
    for (const std::size_t size : {std::size_t{65'536}, std::size_t{70'001}, std::size_t{1} << 20}) {
        check_division(random, size, size);
    }
}
