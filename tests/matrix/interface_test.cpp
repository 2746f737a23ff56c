#include "matrix/words.hpp"

#include <iomanip>

using namespace limbwise;
using namespace limbwise::test;

namespace {

template <class A, class B>
concept Multipliable = requires(const A& a, const B& b) {
    a* b;
};

template <class M>
concept MadeFromBareBraces = requires {
    M({}, {2, 3});
};

}  // namespace

static_assert(!MadeFromBareBraces<Words>);  // that would leave the entries unset
static_assert(std::regular<Words> && std::is_nothrow_move_assignable_v<Matrix<BigInt>>);
static_assert(Multipliable<Words, MatrixView<const std::int64_t>> && Multipliable<Words, short>);
static_assert(!Multipliable<Words, double> && !Multipliable<Matrix<BigInt>, double> &&
              !Multipliable<Words, Matrix<int>>);
static_assert(!std::is_convertible_v<const Words&, MatrixView<std::int64_t>>);

TEST_CASE("known products come out right by every algorithm") {
    const MatrixOptions options{GENERATE(from_range(ring_algorithms)), 1};
    CHECK(multiply(Words{{1, 3}, {7, 5}}, Words{{6, 7}, {3, 8}}, options) == Words{{15, 31}, {57, 89}});

    const Words nine{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
    const Words squared{{30, 36, 42}, {66, 81, 96}, {102, 126, 150}};
    CHECK(multiply(nine, nine, options) == squared);
    CHECK(multiply(Matrix<BigInt>(nine), Matrix<BigInt>(nine), options) == Matrix<BigInt>(squared));

    const Words beyond_double{{94906267}};
    CHECK(multiply(beyond_double, beyond_double, options)(0, 0) == 9007199515875289);
}

TEST_CASE("a new matrix holds zeros, and a moved one is empty") {
    Words zeros(2, 3);
    CHECK(zeros == Words{{0, 0, 0}, {0, 0, 0}});
    CHECK(zeros != Words(3, 2));
    CHECK(Words::identity(2) == Words{{1, 0}, {0, 1}});

    const Words taken = std::move(zeros);
    CHECK(taken.cols() == 3);
    CHECK(zeros == Words{});  // NOLINT(bugprone-use-after-move)
}

TEST_CASE("empty shapes multiply as any other") {
    const MatrixOptions options{GENERATE(from_range(ring_algorithms))};
    CHECK(multiply(Words(2, 0), Words(0, 3), options) == Words(2, 3));
    CHECK(multiply(Words(0, 2), Words(2, 3), options) == Words(0, 3));
    CHECK(multiply(Matrix<BigInt>(2, 0), Matrix<BigInt>(0, 2), options) == Matrix<BigInt>(2, 2));
    CHECK(multiply_wide(Words(2, 0), Words(0, 2)) == Matrix<BigInt>(2, 2));
    CHECK(pow(Words{}, 5, options) == Words{});
    CHECK(trace(Words{}) == 0);

    Words out{{7}};
    multiply_into(out, Words(1, 0), Words(0, 1), options);
    CHECK(out(0, 0) == 0);

    const Words tall(std::numeric_limits<std::size_t>::max(), 0);
    CHECK(transpose(tall + tall).cols() == tall.rows());
}

TEST_CASE("a wrong shape or position is refused with its numbers") {
    const Words a(2, 3);
    const Words b(4, 5);
    Words out(2, 2);
    CHECK(message_of<std::invalid_argument>([&] { return a * b; }) == "cannot multiply matrices of shapes 2x3 and 4x5");
    CHECK(message_of<std::invalid_argument>([&] { return a + b; }) == "cannot add matrices of shapes 2x3 and 4x5");
    CHECK(message_of<std::invalid_argument>([&] { multiply_into(out, a, Words(3, 1)); }) ==
          "the output is 2x2, but the product is 2x1");
    CHECK(message_of<std::out_of_range>([&] { return a.at(2, 0); }) == "entry (2, 0) is not within a 2x3 matrix");
    CHECK_THROWS_AS(a - b, std::invalid_argument);
    CHECK_THROWS_AS(multiply_wide(a, b), std::invalid_argument);
    CHECK_THROWS_AS(plan_product(a, b), std::invalid_argument);
    CHECK_THROWS_AS(trace(a), std::invalid_argument);
    CHECK_THROWS_AS(pow(a, 1), std::invalid_argument);
    CHECK_THROWS_AS(pow(out, -1), std::domain_error);
    CHECK_THROWS_AS((Words{{1, 2}, {3}}), std::invalid_argument);
    CHECK_THROWS_AS(a.block(1, 1, std::numeric_limits<std::size_t>::max(), 1), std::out_of_range);
    CHECK_THROWS_AS(MatrixView<std::int64_t>(out.data(), 2, 2, 1), std::invalid_argument);
    CHECK_THROWS_AS(Words(max_matrix_entries + 1, 1), std::length_error);
    CHECK_THROWS_AS(Words(std::size_t{1} << 32, 0) * Words(0, std::size_t{1} << 32), std::length_error);
}

TEST_CASE("a product of blocks may overlap its operands, and touches nothing around it") {
    Random random{seed()};
    for (std::size_t round = repetitions(300); round-- != 0;) {
        Words whole = random_words(random, 60, 60, pick(random, 1, 28));
        const auto anywhere = [&](std::size_t rows, std::size_t cols) {
            return whole.block(pick(random, 0, 60 - rows), pick(random, 0, 60 - cols), rows, cols);
        };
        const auto a = anywhere(pick(random, 1, 30), pick(random, 1, 30));
        const auto b = anywhere(a.cols(), pick(random, 1, 30));
        const auto c = anywhere(a.rows(), b.cols());

        Words expected = whole;
        const Words product = wrapped_product(a, b);
        for (std::size_t i = 0; i < c.rows(); ++i) {
            std::ranges::copy(product.row(i), expected.data() + (&c(i, 0) - whole.data()));
        }
        multiply_into(c, a, b, {ring_algorithms[round % ring_algorithms.size()], pick(random, 0, 8)});
        REQUIRE(whole == expected);
    }
}

TEST_CASE("the operators mix matrices, views and scalars") {
    Words a{{1, 2}, {3, 4}};
    const std::array<std::int64_t, 5> memory{5, 6, -1, 7, 8};
    const MatrixView<const std::int64_t> b{memory.data(), 2, 2, 3};
    CHECK(a + b == Words{{6, 8}, {10, 12}});
    CHECK(b - a == filled(2, 2, 4));
    CHECK(-a == a * -1);
    CHECK(2 * b == b + b);
    CHECK(trace(b) == 13);
    CHECK(pow(b, 3) == b * b * b);
    CHECK(pow(a, std::uint8_t{0}) == Words::identity(2));
    CHECK(pow(Words{{0, -1}, {1, 0}}, (detail::UInt128{1} << 100) + 2) == -Words::identity(2));
    CHECK(Matrix<BigInt>(a) * (BigInt{1} << 70) == (BigInt{1} << 69) * Matrix<BigInt>(a) * 2);

    a *= a;
    a += b;
    a -= Words::identity(2);
    a *= 2;
    CHECK(a == Words{{22, 32}, {44, 58}});

    Random random{seed()};
    const Words original = random_words(random, 19, 11, 64);
    const Words turned = transpose(original);
    REQUIRE(turned.rows() == 11);
    detail::for_each_index({19, 11}, [&](std::size_t i, std::size_t j) { REQUIRE(turned(j, i) == original(i, j)); });
}

TEST_CASE("a matrix prints as rows of numbers") {
    std::ostringstream text;
    text << Matrix<std::int8_t>{{65, -2}, {3, 4}} << '|' << std::setw(3) << Matrix<BigInt>{{1, 20}} << '|';
    CHECK(text.str() == "65 -2\n3 4|  1  20|");
}

TEST_CASE("a conversion is exact or names the entry") {
    const Matrix<BigInt> big{{least_word, BigInt{most_word} + 1}};
    CHECK(Words(big.block(0, 0, 1, 1))(0, 0) == least_word);
    CHECK(message_of<std::overflow_error>([&] { return Words(big); }) ==
          "entry (0, 1) of the matrix does not fit in 64 bits");
    CHECK(Words(Matrix<double>{{-0x1p63, 3}}) == Words{{least_word, 3}});
    CHECK(Matrix<double>(Words{{1 << 30}})(0, 0) == 0x1p30);
    CHECK_THROWS_AS(Matrix<unsigned>(Words{{-1}}), std::overflow_error);
    CHECK_THROWS_AS(Matrix<double>(Words{{most_word}}), std::overflow_error);
    CHECK_THROWS_AS(Matrix<double>(Matrix<BigInt>{{BigInt{1} << 2000}}), std::overflow_error);
    CHECK_THROWS_AS(Matrix<float>(Matrix<double>{{0.1}}), std::overflow_error);
    CHECK(message_of<std::overflow_error>([] { return Words(Matrix<double>{{0.5}}); }) ==
          "entry (0, 0) of the matrix does not fit in the type asked for");
    CHECK_THROWS_AS(Words(Matrix<double>{{std::numeric_limits<double>::quiet_NaN()}}), std::domain_error);
    CHECK_THROWS_AS(Words(Matrix<double>{{0x1p63}}), std::overflow_error);
}
