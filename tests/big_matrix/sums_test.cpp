// += and -= on matrices of BigInt. tests/memory has them under failing allocations.
#include "big_matrix/reference.hpp"

namespace limbwise::test {
namespace {

// a + sign b
Bigs sum_in_gmp(const Bigs& a, int sign, const Bigs& b) {
    return matrix_of(a.rows(), a.cols(),
                     [&](auto i, auto j) { return from_mpz(to_mpz(a(i, j)) + sign * to_mpz(b(i, j))); });
}

TEST_CASE("a running sum agrees with GMP while its entries grow, shrink and cancel in the same matrix") {
    Random random{seed()};
    Bigs sum(4, 5);
    const BigInt* const entries = sum.data();
    for (std::size_t round = 0; round < repetitions(2000); ++round) {
        const int sign = random() % 2 == 0 ? 1 : -1;
        const auto check_with = [&](const auto& term) {
            const Bigs expected = sum_in_gmp(sum, sign, Bigs(term));
            sign > 0 ? sum += term : sum -= term;
            CAPTURE(round, sign);
            REQUIRE(sum == expected);
        };
        const Bigs terms = matrix_of(5, 7, [&](std::size_t i, std::size_t j) {
            const BigInt term = awkward_big(random, 64 * pick(random, 0, random() % 8 == 0 ? 20 : 3));
            const bool cancels = i < sum.rows() && j < sum.cols() && random() % 3 == 0;
            return cancels ? term - sign * sum(i, j) : term;
        });
        switch (random() % 8) {
            case 0: check_with(sum.view()); break;
            case 1: check_with(Matrix<std::int64_t>(awkward_matrix(random, 4, 5, 63))); break;
            default: check_with(terms.block(0, 0, 4, 5)); break;
        }
        REQUIRE(sum.data() == entries);
    }
}

}  // namespace
}  // namespace limbwise::test
