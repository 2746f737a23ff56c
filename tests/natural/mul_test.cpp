#include "support/big.hpp"

#include "natural/multiply/chooser.hpp"
#include "natural/multiply/multiplier.hpp"

#include <limbwise/runtime.hpp>

#include <bit>
#include <cfenv>

namespace limbwise::test {
namespace {

using detail::ConstLimbs;
using detail::Limbs;
using detail::Scratch;
using Number = std::vector<Limb>;

constexpr Limb sentinel = 0xdeadbeefdeadbeef;

// Runs `multiply` on `size` limbs between sentinels, and returns them as a number.
mpz_class result_of(std::size_t size, auto multiply) {
    Number buffer(size + 2, sentinel);
    Scratch scratch;
    multiply(Limbs{buffer}.subspan(1, size), scratch);
    REQUIRE((buffer.front() == sentinel && buffer.back() == sentinel));
    return mpz_of(ConstLimbs{buffer}.subspan(1, size));
}

bool agrees(const Number& a, const Number& b, auto algorithm) {
    return result_of(a.size() + b.size(), [&](Limbs product, Scratch& scratch) {
               algorithm(product, a, b, scratch);
           }) == mpz_of(a) * mpz_of(b);
}

// (B^n - 1)^2 = B^2n - 2 B^n + 1, which has the largest coefficients that n limbs can give.
bool squares_all_ones(std::size_t n) {
    const Number a(n, ~Limb{0});
    Number product(2 * n);
    Scratch scratch;
    detail::mul_ntt(product, a, a, scratch);
    const auto bits = static_cast<mp_bitcnt_t>(64 * n);
    return mpz_of(product) == (mpz_class{1} << 2 * bits) - (mpz_class{2} << bits) + 1;
}

}  // namespace

TEST_CASE("every multiplication algorithm agrees with GMP at any threshold") {
    using enum MulAlgorithm;
    const auto algorithm = GENERATE(automatic, schoolbook, four_products, karatsuba, toom3, ntt);
    rc::prop("product and square", [&] {
        const BigInt a = *any_big(200);
        const BigInt b = *any_big(200);
        const MulOptions options{algorithm, *rc::gen::inRange<std::size_t>(0, 40)};
        RC_ASSERT(to_mpz(multiply(a, b, options)) == mpz_class{to_mpz(a) * to_mpz(b)});
        RC_ASSERT(to_mpz(multiply(a, a, options)) == mpz_class{to_mpz(a) * to_mpz(a)});
    });
}

TEST_CASE("the splitting algorithms are right for every small shape, down to single limbs") {
    Random random{seed()};
    for (std::size_t m = 1; m <= 26; ++m) {
        for (std::size_t n = 1; n <= m; ++n) {
            CAPTURE(m, n);
            const Number a = awkward_limbs(random, m);
            const Number b = awkward_limbs(random, n);
            CHECK(
                agrees(a, b, [](auto out, auto& x, auto& y, auto& s) { detail::mul_four_products(out, x, y, 1, s); }));
            CHECK(agrees(a, b, [](auto out, auto& x, auto& y, auto& s) { detail::mul_karatsuba(out, x, y, 1, s); }));
            CHECK(agrees(a, b, [](auto out, auto& x, auto& y, auto& s) { detail::mul_toom3(out, x, y, {1, 1}, s); }));
            CHECK(agrees(a, b, detail::mul_ntt));
        }
    }
}

TEST_CASE("inline products are right for every pair of short sizes, in either order") {
    Random random{seed()};
    const auto inlined = [](auto out, auto& x, auto& y, auto& s) { detail::mul_inline(out, x, y, s); };
    constexpr std::size_t longest = detail::LimbKernels::longest_short + 2;
    for (std::size_t m = 1; m <= longest; ++m) {
        const Number a = awkward_limbs(random, m);
        CHECK(agrees(a, a, inlined));
        for (std::size_t n = 1; n <= longest; ++n) {
            CAPTURE(m, n);
            CHECK(agrees(a, awkward_limbs(random, n), inlined));
        }
    }
}

TEST_CASE("each use of the transform is right at sizes where the chooser would take another") {
    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(200); ++round) {
        const Number a = awkward_limbs(random, pick(random, 65, 128));
        const Number b = awkward_limbs(random, pick(random, 1, a.size()));
        CAPTURE(a.size(), b.size());
        CHECK(agrees(a, b, detail::mul_ntt_direct));
        const std::size_t length = std::max<std::size_t>(std::bit_ceil(b.size() + 1), 64);
        CHECK(agrees(a, b,
                     [&](auto out, auto& x, auto& y, auto& s) { detail::mul_ntt_in_slices(out, x, y, length, 4, s); }));
        if (a.size() + b.size() <= 128) continue;
        CHECK(agrees(a, b, [](auto out, auto& x, auto& y, auto& s) { detail::mul_ntt_unwrapping(out, x, y, 128, s); }));
    }
}

TEST_CASE("products are right on both sides of each tuned threshold") {
    Random random{seed()};
    const auto& above = detail::tuning().product;
    for (const std::size_t threshold :
         {above.karatsuba, above.karatsuba_square, above.toom3, above.toom3_square, above.ntt, above.ntt_square}) {
        for (const std::size_t n : {threshold / 3, threshold / 3 + 1, threshold, threshold + 1}) {
            CAPTURE(n);
            const Number a = awkward_limbs(random, n);
            CHECK(agrees(a, a, detail::mul));
            CHECK(agrees(a, awkward_limbs(random, n), detail::mul));
            CHECK(agrees(a, awkward_limbs(random, 6 * n + 1), detail::mul));
        }
    }
}

TEST_CASE("the transform is right at every truncation and balance, on any number of threads") {
    Random random{seed()};
    auto table = detail::tuning();
    table.product.threads = 256;
    const detail::ScopedTuning tuning{table};
    for (std::size_t round = 0; round < repetitions(140); ++round) {
        const std::size_t size = round < 70 ? 64 * round + pick(random, 2, 65) : pick(random, 2, 40'000);
        const std::size_t b_size = pick(random, 1, std::max<std::size_t>(size >> pick(random, 1, 6), 1));
        CAPTURE(size, b_size);
        set_threads(static_cast<unsigned>(1 + round % 3));
        const Number b = awkward_limbs(random, b_size);
        CHECK(agrees(awkward_limbs(random, size - b_size), b, detail::mul_ntt));
        CHECK(agrees(b, b, detail::mul_ntt));
    }
    set_threads(0);
}

TEST_CASE("the transform does not depend on the rounding mode, and leaves it alone") {
    Random random{seed()};
    const Number a = awkward_limbs(random, 2200);
    for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
        std::fesetround(mode);
        const volatile double tiny = 0x1p-60;
        const volatile double before = (1 + tiny) - (1 - tiny);
        const bool right = agrees(a, Number(2000, 0x9e3779b97f4a7c15), detail::mul_ntt);
        const volatile double after = (1 + tiny) - (1 - tiny);
        std::fesetround(FE_TONEAREST);
        CHECK(right);
        CHECK((before != 0 && before == after));
    }
}

TEST_CASE("all-ones operands are exact at the longest length for three primes, and beyond it") {
    constexpr std::size_t longest = detail::three_prime_terms;
    REQUIRE(detail::NttShape{2 * longest, longest}.primes == 3);
    CHECK(squares_all_ones(longest));
    CHECK(squares_all_ones(longest + 1));
}

TEST_CASE("a product of two billion-bit numbers agrees with GMP", "[.huge]") {
    Random random{seed()};
    Number a(15'625'000);
    Number b(a.size());
    std::generate(a.begin(), a.end(), std::ref(random));
    std::generate(b.begin(), b.end(), std::ref(random));
    CHECK(agrees(a, b, detail::mul));
    CHECK(squares_all_ones(std::size_t{1} << 26));
}

TEST_CASE("sums of products of mixed signs come back from the transform, at the extremes too") {
    // Doubling a value stands for as many equal terms as the primes allow.
    const auto [doublings, primes] = GENERATE(table<int, std::size_t>({{0, 3}, {13, 3}, {14, 4}, {62, 4}}));
    const bool negative = GENERATE(false, true);
    const Number a(127, ~Limb{0});
    const detail::NttShape shape{2 * a.size(), detail::UInt128{a.size()} << doublings, detail::NttSigns::mixed};
    REQUIRE(shape.primes == primes);

    Number residues(primes * shape.size);
    Number buffer(shape.size);
    Number roots(shape.size);
    for (std::size_t i = 0; i < primes; ++i) {
        const auto& prime = detail::ntt_primes[i];
        const Limbs values = Limbs{residues}.subspan(i * shape.length, shape.size);
        const detail::ForwardNtt forward{roots, shape, prime};
        forward(values, a, negative);
        forward.multiply(values, a, buffer);
        for (int k = 0; k < doublings; ++k) {
            detail::kernels().transform.add(values.data(), values.data(), values.data(), shape.length,
                                            prime.for_kernels());
        }
        detail::InverseNtt{roots, shape, prime}(values);
    }
    Number out(2 * a.size());
    const auto overflow = detail::ntt_recombine(out, residues, shape);
    out.insert(out.end(), overflow.begin(), overflow.end());
    const mpz_class magnitude = mpz_of(a) * mpz_of(a) << static_cast<unsigned>(doublings);
    CHECK(mpz_of(out) == (negative ? (mpz_class{1} << 64 * out.size()) - magnitude : magnitude));
}

TEST_CASE("wrapped products and prepared factors agree with GMP") {
    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(400); ++round) {
        const detail::ScopedTuning tuning{low_thresholds(random, "product.ntt", 100)};
        const Number a = awkward_limbs(random, pick(random, 0, 300));
        const Number b = awkward_limbs(random, pick(random, 0, 300));
        const std::size_t planned = round % 2 == 0 ? a.size() : pick(random, 0, 300);
        const std::size_t n = detail::wrap_size(pick(random, 1, 400), planned, b.size());
        CAPTURE(a.size(), b.size(), planned, n);
        const mpz_class modulus = (mpz_class{1} << 64 * n) - 1;
        const mpz_class product = mpz_of(a) * mpz_of(b);

        Scratch store;
        const Scratch::Frame frame{store};
        const detail::Multiplier factor{b, planned, frame, store, round % 3 == 0 ? std::nullopt : std::optional{n}};
        const auto wraps = [&](auto multiply) { return (result_of(n, multiply) - product) % modulus == 0; };
        CHECK(wraps([&](Limbs out, Scratch& scratch) { detail::mul_wrapped(out, a, b, scratch); }));
        CHECK(wraps([&](Limbs out, Scratch& scratch) { factor.mul_wrapped(out, a, scratch); }));
        CHECK(agrees(a, b, [&](Limbs out, auto& x, auto&, Scratch& scratch) { factor.mul(out, x, scratch); }));
    }
}

TEST_CASE("a product's scratch is at most six times its size") {
    for (const auto& [m, n] : {std::pair<std::size_t, std::size_t>{4097, 4097},
                               {8192, 8192},
                               {11'000, 5400},
                               {16'500, 700},
                               {40'000, 1400}}) {
        CAPTURE(m, n);
        Number product(m + n);
        Scratch scratch;
        detail::mul(product, Number(m, 1), Number(n, 1), scratch);
        CHECK(scratch.heap_bytes() <= 6 * product.size() * sizeof(Limb));
    }
}

}  // namespace limbwise::test
