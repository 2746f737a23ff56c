#include "matrix/words.hpp"

#include "matrix/word/wraps.hpp"

#include <cfenv>

using namespace limbwise;
using namespace limbwise::test;

namespace {

mpz_class in_gmp(std::int64_t word) { return mpz_class{std::to_string(word)}; }

mpz_class true_entry(const Words& a, const Words& b, std::size_t i, std::size_t j) {
    mpz_class sum;
    for (std::size_t k = 0; k < a.cols(); ++k) sum += in_gmp(a(i, k)) * in_gmp(b(k, j));
    return sum;
}

std::string overflow_at(std::size_t i, std::size_t j) {
    return "entry (" + std::to_string(i) + ", " + std::to_string(j) + ") of the product does not fit in 64 bits";
}

// Operands with terms of up to 2 `bits` bits, which cancel in pairs, and `spare` columns and rows of zeros after those.
std::pair<Words, Words> cancelling(Random& random, std::size_t side, std::size_t pairs, std::size_t spare,
                                   std::size_t bits) {
    Words a(side, 2 * pairs + spare);
    Words b(2 * pairs + spare, side);
    const Words x = random_words(random, side, pairs, bits);
    const Words y = random_words(random, side, pairs, bits);
    detail::for_each_index({side, pairs}, [&](std::size_t i, std::size_t k) {
        a(i, k) = a(i, pairs + k) = x(i, k);
        b(k, i) = y(i, k) | 1;
        b(pairs + k, i) = -b(k, i);
    });
    return {a, b};
}

// Large doubtful products are checked by residues above this side, and otherwise by sums.
detail::Tuning with_residues_above(std::size_t side) {
    detail::Tuning table = detail::tuning();
    table.word_matrix.residue_check = side;
    return table;
}

}  // namespace

TEST_CASE("a product throws exactly when a true entry does not fit") {
    const detail::ScopedTuning tuning{with_residues_above(GENERATE(1U, 100U))};
    Random random{seed()};
    for (std::size_t round = repetitions(300); round-- != 0;) {
        const std::size_t bits = pick(random, 2, 61);
        const Words a = random_words(random, pick(random, 1, 6), pick(random, 1, 9), bits);
        const Words b = random_words(random, a.cols(), pick(random, 1, 6), pick(random, 63, 66) - bits);
        std::vector<std::string> allowed;
        const Words expected = wrapped_product(a, b);
        const Matrix<BigInt> big_product = multiply_wide(a, b);
        detail::for_each_index(detail::shape_of(expected), [&](std::size_t i, std::size_t j) {
            const mpz_class entry = true_entry(a, b, i, j);
            REQUIRE(big_product(i, j).to_string() == entry.get_str());
            if (entry != in_gmp(expected(i, j))) allowed.push_back(overflow_at(i, j));
        });
        const MatrixOptions options{ring_algorithms[round % ring_algorithms.size()], pick(random, 0, 2)};
        if (allowed.empty()) {
            REQUIRE(multiply(a, b, options) == expected);
        } else {
            const auto message = message_of<std::overflow_error>([&] { return multiply(a, b, options); });
            REQUIRE(std::ranges::count(allowed, message) == 1);
        }
    }
}

TEST_CASE("huge terms that cancel hide neither a fit nor an overflow by one, in any rounding mode") {
    const detail::ScopedTuning tuning{with_residues_above(GENERATE(1U, 100U))};
    const std::size_t bits = GENERATE(20U, 36U, 50U, 64U);
    const std::size_t pairs = GENERATE(3U, 2100U);
    Random random{seed()};
    auto operands = cancelling(random, 5, pairs, 2, bits);
    Words& a = operands.first;
    Words& b = operands.second;
    const std::size_t k = 2 * pairs;

    for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST}) {
        std::fesetround(mode);
        for (const std::int64_t edge : {least_word, most_word}) {
            a(3, k) = edge;
            b(k, 2) = 1;
            a(3, k + 1) = 0;
            CHECK((a * b)(3, 2) == edge);
            a(3, k + 1) = edge < 0 ? -1 : 1;
            b(k + 1, 2) = 1;
            CHECK(message_of<std::overflow_error>([&] { return a * b; }) == overflow_at(3, 2));
        }
    }
}

TEST_CASE("an overflow by a multiple of the first moduli of the check is still found") {
    const detail::ScopedTuning tuning{with_residues_above(1)};
    Random random{seed()};
    auto operands = cancelling(random, 4, 3, 1, 64);
    Words& a = operands.first;
    Words& b = operands.second;
    a(2, 6) = static_cast<std::int64_t>(detail::mersenne_moduli(101)[0].value() << 32);
    b(6, 1) = static_cast<std::int64_t>(detail::mersenne_moduli(101)[1].value() << 32);
    CHECK(message_of<std::overflow_error>([&] { return a * b; }) == overflow_at(2, 1));
}

TEST_CASE("a long run of the largest residues is not taken for an overflow") {
    const detail::ScopedTuning tuning{with_residues_above(1)};
    Random random{seed()};
    const std::int64_t run = GENERATE(4089, 4100, 8100);
    auto [a, b] = cancelling(random, 3, 3, run, 64);
    for (std::size_t i = 0; i < a.rows(); ++i) {
        for (std::size_t k = 6; k < a.cols(); ++k) a(i, k) = b(k, i) = -1;
    }
    CHECK(a * b == filled(3, 3, run));
}

TEST_CASE("the moduli of the check are coprime, and have the bits that were asked for") {
    for (std::uint64_t bits = 1; bits <= 101; ++bits) {
        mpz_class product = 1;
        for (const detail::MersenneModulus modulus : detail::mersenne_moduli(bits)) {
            const mpz_class value = in_gmp(static_cast<std::int64_t>(modulus.value()));
            REQUIRE(gcd(product, value) == 1);
            product *= value;
        }
        REQUIRE(mpz_sizeinbase(product.get_mpz_t(), 2) >= bits);
    }
}

TEST_CASE("sums, traces and powers are exact or throw") {
    const Words edges{{most_word, least_word}};
    CHECK(message_of<std::overflow_error>([&] {
              return edges + Words{{0, -1}};
          }) == "entry (0, 1) of the sum does not fit in 64 bits");
    CHECK(edges - edges == Words(1, 2));
    CHECK_THROWS_AS((edges - Words{{-1, 0}}), std::overflow_error);
    CHECK_THROWS_AS(-edges, std::overflow_error);
    CHECK_THROWS_AS(edges * -1, std::overflow_error);
    CHECK_THROWS_AS(Words{{1}} * ~std::uint64_t{0}, std::overflow_error);
    CHECK_THROWS_AS(Words{{least_word}} * Words{{-1}}, std::overflow_error);

    const Words diagonal{{most_word, 0, 0}, {0, 1, 0}, {0, 0, -2}};
    CHECK(trace(diagonal) == most_word - 1);
    CHECK_THROWS_AS(trace(diagonal.block(0, 0, 2, 2)), std::overflow_error);

    const Words step{{1, 2}, {1, 0}};
    const BigInt top_left{"845100400152152934331135470251"};
    CHECK_THROWS_AS(pow(step, 100), std::overflow_error);
    CHECK(pow(Matrix<BigInt>(step), 100)(0, 0) == top_left);
    CHECK(pow(step, 100, {.overflow = Overflow::wrap})(0, 0) == static_cast<std::int64_t>(top_left));
    CHECK(pow(Words{{-2}}, 63)(0, 0) == least_word);
}

TEST_CASE("an overflow leaves the operands as they were") {
    const Words before{{1, 2}, {most_word, 4}};
    Words a = before;
    CHECK_THROWS_AS(a *= a, std::overflow_error);
    CHECK_THROWS_AS(a += a, std::overflow_error);
    CHECK_THROWS_AS(multiply_into(a, a, before), std::overflow_error);
    CHECK(a == before);
}

TEMPLATE_TEST_CASE("other signed types keep the same promise", "", std::int8_t, int, long long, detail::Int128) {
    const auto half = static_cast<TestType>(TestType{1} << (8 * sizeof(TestType) - 2));
    const Matrix<TestType> row{{half, half, half}};
    const Matrix<TestType> ones{{1}, {1}, {1}};
    CHECK(row * Matrix<TestType>{{1}, {1}, {-1}} == Matrix<TestType>{{half}});
    CHECK(multiply(row, ones, {.overflow = Overflow::wrap}) == -Matrix<TestType>{{half}});
    CHECK_THROWS_AS(row * ones, std::overflow_error);
    CHECK_THROWS_AS(row + row, std::overflow_error);
    CHECK_THROWS_AS(trace(Matrix<TestType>::identity(2) * half), std::overflow_error);
}

TEST_CASE("unsigned types wrap, as they do everywhere") {
    const Matrix<std::uint16_t> minus_one{{65535}};
    CHECK((minus_one * minus_one)(0, 0) == 1);
    CHECK((minus_one + minus_one)(0, 0) == 65534);
}
