#include "support/support.hpp"

#include <limbwise/adapters/eigen.hpp>

namespace limbwise::test {
namespace {

using ByRows = Eigen::Matrix<std::int64_t, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using ByColumns = Eigen::MatrixX<std::int64_t>;

ByColumns random_eigen_matrix(Random& random, std::size_t rows, std::size_t cols) {
    ByColumns matrix(rows, cols);
    std::generate_n(matrix.data(), matrix.size(), [&] { return static_cast<std::int64_t>(random()) >> 40; });
    return matrix;
}

template <class M>
concept Viewable = requires(M matrix) {
    view_of(matrix);
};

}  // namespace

TEST_CASE("views of Eigen's matrices share their entries") {
    ByRows rows{{1, 2, 3}, {4, 5, 6}};
    const ByColumns columns = rows;
    CHECK(view_of(rows).data() == rows.data());
    CHECK(view_of(rows.block(0, 1, 2, 2)) == Matrix<std::int64_t>{{2, 3}, {5, 6}});
    CHECK(transposed_view_of(columns).data() == columns.data());
    CHECK(transposed_view_of(columns.topRows(1)) == Matrix<std::int64_t>{{1}, {2}, {3}});
    static_assert(Viewable<ByRows> && !Viewable<ByColumns> && !Viewable<decltype(rows + rows)>);

    view_of(rows)(1, 2) = 60;
    to_eigen(view_of(rows).block(0, 1, 2, 1)).setZero();
    CHECK(view_of(rows) == Matrix<std::int64_t>{{1, 0, 3}, {4, 0, 60}});
}

TEST_CASE("products of Eigen's matrices agree with Eigen's own in any mix of storage orders") {
    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(50); ++round) {
        const std::size_t inner = pick(random, 0, 20);
        const ByColumns a = random_eigen_matrix(random, pick(random, 0, 20), inner);
        const ByColumns b = random_eigen_matrix(random, inner, pick(random, 0, 20));
        // Eigen's own product of empty operands adds to a null pointer.
        ByColumns expected = ByColumns::Zero(a.rows(), b.cols());
        if (a.size() != 0 && b.size() != 0) expected = a.lazyProduct(b);
        const auto is_expected = [&](const ByColumns& product) { return product == expected; };

        CHECK(is_expected(multiply(a, b, {MatrixAlgorithm::strassen, 2})));
        CHECK(is_expected(multiply(ByRows{a}, ByRows{b})));
        CHECK(is_expected(multiply(ByRows{a}, b)));
        CHECK(is_expected(multiply(-a, -ByRows{b})));
    }
}

TEST_CASE("errors in a product of Eigen's matrices speak of the matrices as given") {
    const ByColumns a{{1}, {1LL << 40}};
    const ByColumns b{{1, 1, 1LL << 40}};
    const Matrix<std::int64_t> our_a{{1}, {1LL << 40}};
    const Matrix<std::int64_t> our_b{{1, 1, 1LL << 40}};

    const auto overflow = message_of<std::overflow_error>([&] { return multiply(a, b); });
    CHECK_FALSE(overflow.empty());
    CHECK(overflow == message_of<std::overflow_error>([&] { return our_a * our_b; }));
    const auto mismatch = message_of<std::invalid_argument>([&] { return multiply(b, a); });
    CHECK_FALSE(mismatch.empty());
    CHECK(mismatch == message_of<std::invalid_argument>([&] { return our_b * our_a; }));
}

TEST_CASE("BigInt is an Eigen scalar") {
    using Big = Eigen::MatrixX<BigInt>;
    const Big step{{1, 2}, {1, 0}};
    Big theirs = Big::Identity(2, 2);
    Big ours = theirs;
    for (int i = 0; i < 100; ++i) {
        theirs = theirs * step;
        ours = multiply(ours, step);
    }
    CHECK(theirs(0, 0) == BigInt{"845100400152152934331135470251"});
    CHECK((ours == theirs));
    CHECK((step * BigInt{3} - step).sum() == 8);
    CHECK((-step).cwiseAbs().maxCoeff() == 2);

    std::ostringstream text;
    text << step;
    CHECK(text.str() == "1 2\n1 0");
}

}  // namespace limbwise::test
