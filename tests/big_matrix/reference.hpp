// BigInt matrices for tests, and their product by a triple loop in GMP.
#pragma once

#include "support/big.hpp"

#include <limbwise/matrix.hpp>

namespace limbwise::test {

using Bigs = Matrix<BigInt>;

// The matrix whose entry (i, j) is entry(i, j).
Bigs matrix_of(std::size_t rows, std::size_t cols, auto entry) {
    Bigs matrix(rows, cols);
    detail::for_each_index({rows, cols}, [&](std::size_t i, std::size_t j) { matrix(i, j) = entry(i, j); });
    return matrix;
}

inline Bigs filled(std::size_t rows, std::size_t cols, const BigInt& value) {
    return matrix_of(rows, cols, [&](auto, auto) { return value; });
}

inline Bigs awkward_matrix(Random& random, std::size_t rows, std::size_t cols, std::size_t bits) {
    return matrix_of(rows, cols, [&](auto, auto) { return awkward_big(random, bits); });
}

inline BigInt all_ones(std::size_t bits) { return (BigInt{1} << bits) - 1; }

inline std::vector<mpz_class> entries_in_gmp(MatrixView<const BigInt> matrix) {
    std::vector<mpz_class> entries;
    detail::for_each_index(detail::shape_of(matrix), [&](auto i, auto j) { entries.push_back(to_mpz(matrix(i, j))); });
    return entries;
}

inline Bigs product_in_gmp(MatrixView<const BigInt> a, MatrixView<const BigInt> b) {
    const std::vector<mpz_class> x = entries_in_gmp(a);
    const std::vector<mpz_class> y = entries_in_gmp(b);
    return matrix_of(a.rows(), b.cols(), [&](std::size_t i, std::size_t j) {
        mpz_class sum;
        for (std::size_t k = 0; k < a.cols(); ++k) {
            mpz_addmul(sum.get_mpz_t(), x[i * a.cols() + k].get_mpz_t(), y[k * b.cols() + j].get_mpz_t());
        }
        return from_mpz(sum);
    });
}

}  // namespace limbwise::test
