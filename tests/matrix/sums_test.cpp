// += and -= on built-in entries and on other rings. tests/big_matrix has them for BigInt.
#include "matrix/words.hpp"

#include <complex>

using namespace limbwise;
using namespace limbwise::test;

TEST_CASE("a sum or difference with a block of another matrix stays in the same storage") {
    Random random{seed()};
    const Words start = random_words(random, 7, 9, 62);
    const Words other = random_words(random, 10, 12, 62);
    const MatrixView<const std::int64_t> term = other.block(2, 1, 7, 9);
    Words a = start;
    const MatrixView<std::int64_t> view = a;

    a += term;
    REQUIRE(a.data() == view.data());
    detail::for_each_index({7, 9}, [&](auto i, auto j) { REQUIRE(view(i, j) == start(i, j) + term(i, j)); });
    a -= term;
    REQUIRE(a.data() == view.data());
    CHECK(a == start);
}

TEST_CASE("a matrix can be added to itself, and subtracted from itself") {
    Words a{{1, -2}, {3, least_word / 4}};
    a += a;
    a += a.block(0, 0, 2, 2);
    CHECK(a == Words{{4, -8}, {12, least_word}});
    a -= a.view();
    CHECK(a == Words(2, 2));
}

TEMPLATE_TEST_CASE("an overflow at any entry is named, and leaves the matrix unchanged", "", std::int8_t, std::int64_t,
                   detail::Int128) {
    using Entries = Matrix<TestType>;
    const auto least = static_cast<TestType>(-(BigInt{1} << (sizeof(TestType) * CHAR_BIT - 1)));
    const Entries term{{-1, 2, -3}, {4, -5, 6}};
    detail::for_each_index({2, 3}, [&](std::size_t i, std::size_t j) {
        Entries start{{-7, 9, 0}, {static_cast<TestType>(least / 2), 1, -1}};
        start(i, j) = least;
        Entries negative = term;
        negative(i, j) = -1;
        Entries a = start;
        const auto message = [&](const std::string& what) {
            return "entry (" + std::to_string(i) + ", " + std::to_string(j) + ") of the " + what + " does not fit in " +
                   std::to_string(sizeof(TestType) * CHAR_BIT) + " bits";
        };

        CHECK(message_of<std::overflow_error>([&] { a += negative; }) == message("sum"));
        CHECK(a == start);
        CHECK(message_of<std::overflow_error>([&] { a -= -negative; }) == message("difference"));
        CHECK(a == start);
        CHECK(message_of<std::overflow_error>([&] { a += a; }) == message("sum"));
        CHECK(a == start);
    });
}

TEST_CASE("a compound sum refuses another shape, even of its own entries") {
    const Words start{{1, 2, 3}, {4, 5, 6}};
    Words a = start;
    CHECK(message_of<std::invalid_argument>([&] { a += a.block(0, 1, 2, 2); }) ==
          "cannot add matrices of shapes 2x3 and 2x2");
    CHECK(message_of<std::invalid_argument>([&] {
              a -= MatrixView{a.data(), 3, 2, 2};
          }) == "cannot subtract matrices of shapes 2x3 and 3x2");
    CHECK(a == start);

    Words empty(3, 0);
    CHECK((empty += empty) == Words(3, 0));
}

TEST_CASE("compound sums wrap unsigned entries, and work on floating-point entries and other rings") {
    Matrix<std::uint8_t> bytes{{250, 1}};
    CHECK((bytes += Matrix<std::uint8_t>{{10, 1}}) == Matrix<std::uint8_t>{{4, 2}});
    CHECK((bytes -= Matrix<std::uint8_t>{{5, 1}}) == Matrix<std::uint8_t>{{255, 1}});

    Matrix<double> reals{{0.5, -2}};
    CHECK((reals += reals) == Matrix<double>{{1, -4}});

    using Complex = std::complex<double>;
    Matrix<Complex> ring{{Complex{1, 2}, Complex{3, 4}}};
    ring += ring.view();
    CHECK((ring -= Matrix<Complex>{{Complex{1, 0}, Complex{0, 1}}}) == Matrix<Complex>{{Complex{1, 4}, Complex{6, 7}}});
}
