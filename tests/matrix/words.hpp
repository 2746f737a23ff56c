// Word matrices to test with, and their product by definition.
#pragma once

#include "support/support.hpp"

#include <limbwise/matrix.hpp>

namespace limbwise::test {

using Words = Matrix<std::int64_t>;

inline constexpr std::int64_t least_word = std::numeric_limits<std::int64_t>::min();
inline constexpr std::int64_t most_word = std::numeric_limits<std::int64_t>::max();

inline constexpr std::array recursions{MatrixAlgorithm::eight_products, MatrixAlgorithm::strassen,
                                       MatrixAlgorithm::winograd};
inline constexpr std::array ring_algorithms{MatrixAlgorithm::automatic, MatrixAlgorithm::naive,
                                            MatrixAlgorithm::classical, MatrixAlgorithm::eight_products,
                                            MatrixAlgorithm::strassen,  MatrixAlgorithm::winograd};

inline Words filled(std::size_t rows, std::size_t cols, std::int64_t value) {
    Words matrix(rows, cols);
    std::fill_n(matrix.data(), rows * cols, value);
    return matrix;
}

// Signed entries of `bits` bits, moved by `offset` modulo 2^64.
inline Words random_words(Random& random, std::size_t rows, std::size_t cols, std::size_t bits,
                          std::uint64_t offset = 0) {
    Words matrix(rows, cols);
    std::generate_n(matrix.data(), rows * cols, [&] {
        const std::int64_t entry = static_cast<std::int64_t>(random()) >> (64 - bits);
        return static_cast<std::int64_t>(static_cast<std::uint64_t>(entry) + offset);
    });
    return matrix;
}

// Modulo 2^64, and sharing no code with the library's products.
inline Words wrapped_product(MatrixView<const std::int64_t> a, MatrixView<const std::int64_t> b) {
    Words product(a.rows(), b.cols());
    const std::size_t cols = b.cols();
    for (std::size_t i = 0; i < a.rows() && cols != 0; ++i) {
        auto* const sums = reinterpret_cast<std::uint64_t*>(&product(i, 0));
        for (std::size_t k = 0; k < a.cols(); ++k) {
            const auto factor = static_cast<std::uint64_t>(a(i, k));
            const auto* const row = reinterpret_cast<const std::uint64_t*>(&b(k, 0));
            for (std::size_t j = 0; j < cols; ++j) sums[j] += factor * row[j];
        }
    }
    return product;
}

inline Words wrapping(MatrixView<const std::int64_t> a, MatrixView<const std::int64_t> b,
                      MatrixAlgorithm algorithm = MatrixAlgorithm::automatic, std::size_t cutoff = 0) {
    return multiply(a, b, {algorithm, cutoff, Overflow::wrap});
}

}  // namespace limbwise::test
