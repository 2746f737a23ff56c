// Products through the public interface: the chooser, the named algorithms, and what they may cost in memory.
#include "big_matrix/reference.hpp"

#include <limbwise/runtime.hpp>

#include <complex>

namespace limbwise::test {
namespace {

using Algorithm = MatrixAlgorithm;
using Words = Matrix<std::int64_t>;

constexpr std::array algorithms{Algorithm::automatic,   Algorithm::naive,    Algorithm::classical,
                                Algorithm::strassen,    Algorithm::winograd, Algorithm::eight_products,
                                Algorithm::multimodular};

// Mostly of one length, with some zeros and now and then a much longer entry.
Bigs uneven_matrix(Random& random, std::size_t rows, std::size_t cols) {
    const std::size_t bits = pick(random, 1, std::size_t{8} << pick(random, 0, 7));
    const std::size_t zeros = random() % 3 == 0 ? pick(random, 0, 10) : 0;
    const std::size_t rarity = std::size_t{8} << pick(random, 0, 8);
    return matrix_of(rows, cols, [&](auto, auto) {
        if (random() % 10 < zeros) return BigInt{};
        return awkward_big(random, random() % rarity == 0 ? bits * pick(random, 2, 40) : bits);
    });
}

TEST_CASE("every algorithm agrees with GMP on uneven entries, whatever the cost model says") {
    const Algorithm algorithm = GENERATE(from_range(algorithms));
    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(algorithm == Algorithm::automatic ? 300 : 40); ++round) {
        const Bigs a = uneven_matrix(random, pick(random, 0, 14), pick(random, 0, 14));
        const Bigs b = uneven_matrix(random, a.cols(), pick(random, 0, 14));
        const MatrixOptions options{algorithm, random() % 4 == 0 ? pick(random, 1, 5) : 0};
        detail::Tuning table = detail::tuning();
        for (const auto& setting : detail::big_matrix_settings) {
            std::size_t& value = table.big_matrix.*setting.field;
            if (round % 2 != 0) value = std::max(setting.values.least, value >> pick(random, 0, 12));
        }
        const detail::ScopedTuning scope{table};
        CAPTURE(algorithm, round, options.cutoff);
        REQUIRE(multiply(a, b, options) == product_in_gmp(a, b));
        REQUIRE(plan_product(a, b, options).algorithm != Algorithm::automatic);
    }
}

TEST_CASE("a product into a block reads and writes only its views") {
    const Algorithm algorithm = GENERATE(from_range(algorithms));
    const auto bits = GENERATE(as<std::size_t>{}, 12, 150, 700);
    Random random{seed()};
    Bigs all = awkward_matrix(random, 20, 24, bits);
    Bigs expected = all;
    const Bigs block = product_in_gmp(all.block(1, 2, 7, 9), all.block(8, 13, 9, 10));
    detail::for_each_index({7, 10}, [&](auto i, auto j) { expected(12 + i, 1 + j) = block(i, j); });
    const Bigs operands = all;
    multiply_into(all.block(12, 1, 7, 10), operands.block(1, 2, 7, 9), operands.block(8, 13, 9, 10), {algorithm});
    CAPTURE(algorithm, bits);
    CHECK(all == expected);
}

TEST_CASE("each kind of operand takes the path that is meant for it") {
    const auto plan_for = [](std::size_t n, std::size_t bits, Algorithm algorithm = Algorithm::automatic) {
        const Bigs a = filled(n, n, all_ones(bits));
        return plan_product(a, a, {algorithm});
    };
    const Words words(filled(64, 64, all_ones(20)));
    CHECK(plan_for(64, 20).kernel == plan_product(words, words).kernel);
    CHECK(plan_for(4, 100).kernel == "short entries");
    CHECK(plan_for(2, 500).kernel == "long entries");
    CHECK(plan_for(96, 256).algorithm == Algorithm::multimodular);
    CHECK(plan_for(8, 100'000).kernel == "transformed entries");
    CHECK(plan_for(96, 256, Algorithm::classical).algorithm == Algorithm::classical);
    CHECK(plan_for(2, 8, Algorithm::multimodular).algorithm == Algorithm::multimodular);
    CHECK(plan_for(16, 8000, Algorithm::multimodular).algorithm == Algorithm::multimodular);
    CHECK(plan_for(2, 100, Algorithm::strassen).cutoff == 1);
}

TEST_CASE("a few huge entries leave the others on their own path") {
    const auto bits = GENERATE(as<std::size_t>{}, 10, 200);
    Random random{seed()};
    Bigs a = awkward_matrix(random, 60, 60, bits);
    Bigs b = awkward_matrix(random, 60, 60, bits);
    const MatrixPlan before = plan_product(a, b);
    a(3, 5) = all_ones(20'000);
    b(5, 7) = -all_ones(30'000);
    b(59, 0) = all_ones(9000);
    const MatrixPlan after = plan_product(a, b);
    CHECK(after.algorithm == before.algorithm);
    CHECK(after.kernel == before.kernel);
    CHECK(a * b == product_in_gmp(a, b));
}

TEST_CASE("first rows of short entries say nothing about the rows below") {
    const auto bits = GENERATE(as<std::size_t>{}, 0, 28, 29, 30, 64, 65, 200);
    Random random{seed()};
    Bigs a = awkward_matrix(random, 33, 35, 28);
    const Bigs b = filled(35, 34, -all_ones(28));
    for (std::size_t k = 0; k < a.cols(); ++k) a(32, k) = all_ones(bits);
    CAPTURE(bits);
    CHECK(a * b == product_in_gmp(a, b));
}

TEST_CASE("multimodular keeps the promises of built-in entries") {
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
    constexpr std::int64_t least = std::numeric_limits<std::int64_t>::min();
    const MatrixOptions options{Algorithm::multimodular};
    const Words a{{most, -most}, {least, 0}};
    CHECK(multiply(a, Words{{1}, {2}}, options) == Words{{-most}, {least}});
    CHECK(message_of<std::overflow_error>([&] {
              return multiply(a, Words{{-1}, {0}}, options);
          }) == "entry (1, 0) of the product does not fit in 64 bits");
    CHECK(multiply(a, Words{{3}, {0}}, {Algorithm::multimodular, 0, Overflow::wrap}) == Words{{most - 2}, {least}});
    CHECK(multiply(Matrix<int>{{2, -3}}, Matrix<int>{{5}, {7}}, options) == Matrix<int>{{-11}});
    CHECK(plan_product(a, a, options).algorithm == Algorithm::multimodular);
}

TEST_CASE("the multimodular plan for words is the plan for the same entries as BigInt") {
    const MatrixOptions options{Algorithm::multimodular};
    const auto n = GENERATE(as<std::size_t>{}, 2, 40);
    const auto bits = GENERATE(as<std::size_t>{}, 8, 40, 63);
    const Bigs big = filled(n, n, all_ones(bits));
    const Words words(big);
    CAPTURE(n, bits);
    CHECK(plan_product(words, words, options).algorithm == Algorithm::multimodular);
    CHECK(plan_product(words, words, options).kernel == plan_product(big, big, options).kernel);
}

TEST_CASE("the multimodular plan for words names the path that the cost model prefers") {
    const Words words(filled(40, 40, all_ones(40)));
    const auto kernel_if_slow = [&](std::size_t detail::BigMatrixTuning::*cost) {
        detail::Tuning table = detail::tuning();
        table.big_matrix.*cost = table.big_matrix.pointwise_cost = detail::never;
        const detail::ScopedTuning scope{table};
        return plan_product(words, words, {Algorithm::multimodular}).kernel;
    };
    CHECK(kernel_if_slow(&detail::BigMatrixTuning::modulus_cost) == "wrap counts");
    CHECK(kernel_if_slow(&detail::BigMatrixTuning::word_cost) == "residues");
}

TEST_CASE("multimodular refuses a ring that is not the integers") {
    const Matrix<std::complex<double>> a(2, 2);
    CHECK(message_of<std::invalid_argument>([&] { return multiply(a, a, {Algorithm::multimodular}); }) ==
          "the multimodular algorithm needs built-in integers or BigInt as entries");
}

TEST_CASE("multiply_wide is exact for words of any width") {
    const auto n = GENERATE(as<std::size_t>{}, 1, 5, 50);
    const auto bits = GENERATE(as<std::size_t>{}, 7, 31, 63);
    Random random{seed()};
    Bigs a = awkward_matrix(random, n, n, bits);
    a(0, 0) = -(BigInt{1} << bits);
    CHECK(multiply_wide(Words(a), Words(a)) == product_in_gmp(a, a));
    CHECK_THROWS_AS(multiply_wide(Words(a), Words(n + 1, 1)), std::invalid_argument);
}

TEST_CASE("a power is exact while its entries grow through every path") {
    CHECK(pow(Bigs{{1, 2}, {1, 0}}, 100)(0, 0) == BigInt{"845100400152152934331135470251"});

    Random random{seed()};
    const Bigs a = awkward_matrix(random, 20, 20, 6);
    Bigs expected = a;
    for (int squarings = 0; squarings < 8; ++squarings) expected = product_in_gmp(expected, expected);
    CHECK(pow(a, 257) == product_in_gmp(expected, a));
}

TEST_CASE("a product does not depend on the number of threads") {
    Random random{seed()};
    const Bigs a = awkward_matrix(random, 70, 50, 300);
    const Bigs b = awkward_matrix(random, 50, 61, 200);
    const Bigs expected = product_in_gmp(a, b);
    for (const unsigned threads : {1U, 2U, 5U, 0U}) {
        set_threads(threads);
        CHECK(a * b == expected);
    }
}

}  // namespace
}  // namespace limbwise::test
