// The entry points of matrix products, and their plans. An operand comes here once from <limbwise/matrix.hpp>, and then
// moves only down this list of folders:
//
//   matrix/            the entry points, the choice between words and BigInt, and the exact overflow check
//   matrix/big/        products of BigInt matrices
//   matrix/modular/    products of matrices of residues
//   matrix/word/       products of word matrices modulo 2^64
//   matrix/support/    views, the loop nest, the sharing of work among threads, error messages
#include <limbwise/matrix.hpp>

#include "matrix/big/product.hpp"
#include "matrix/overflow.hpp"
#include "matrix/word/product.hpp"
#include "matrix/word/small_product.hpp"

#include <cassert>

namespace limbwise {
namespace detail {
namespace {

constexpr MatrixPlan empty_plan{MatrixAlgorithm::classical, 0, "nothing to multiply"};

// The exact product of word matrices, by the paths for BigInt entries. No side is 0.
Matrix<BigInt> product_as_big(const MatrixView<const std::int64_t>& a, const MatrixView<const std::int64_t>& b,
                              const MatrixOptions& options) {
    Matrix<BigInt> product(ForOverwrite{}, {a.rows(), b.cols()});
    multiply_big_entries(product, Matrix<BigInt>(a), Matrix<BigInt>(b), options);
    return product;
}

// `multimodular` on words. It is out of line so that tiny products do not set up its stack frame.
[[gnu::noinline]] void multiply_words_multimodular(const MatrixView<std::int64_t>& c,
                                                   const MatrixView<const std::int64_t>& a,
                                                   const MatrixView<const std::int64_t>& b,
                                                   const MatrixOptions& options) {
    store_product(c, product_as_big(a, b, options), options.overflow);
}

}  // namespace

void multiply_words(const MatrixView<std::int64_t>& c, const MatrixView<const std::int64_t>& a,
                    const MatrixView<const std::int64_t>& b, const MatrixOptions& options) {
    assert(is_valid_product(c, a, b));
    if (allows_small_product(options) && try_small_product(as_words(c), as_words(a), as_words(b), options.overflow)) {
        return;
    }
    if (options.algorithm == MatrixAlgorithm::multimodular) return multiply_words_multimodular(c, a, b, options);

    const OperandRanges ranges = scan_operands(as_words(a), as_words(b), options.overflow);
    multiply_wrapping(as_words(c), as_words(a), as_words(b), ranges, options);
    if (options.overflow == Overflow::error && !product_surely_fits(a.cols(), ranges)) require_no_overflow(c, a, b);
}

void multiply_big(MatrixView<BigInt> c, MatrixView<const BigInt> a, MatrixView<const BigInt> b,
                  const MatrixOptions& options) {
    assert(is_valid_product(c, a, b));
    if (options.algorithm == MatrixAlgorithm::naive) return PlainArithmetic<BigInt>::multiply(c, a, b);
    multiply_big_entries(c, a, b, options);
}

}  // namespace detail

Matrix<BigInt> multiply_wide(MatrixView<const std::int64_t> a, MatrixView<const std::int64_t> b) {
    using namespace detail;
    const Shape shape = product_shape(a, b);
    if (shortest_side(a, b) == 0) return Matrix<BigInt>(shape.rows, shape.cols);

    const OperandRanges ranges = scan_operands(as_words(a), as_words(b), Overflow::error);
    if (!product_surely_fits(a.cols(), ranges)) return product_as_big(a, b, {});
    Matrix<std::int64_t> product(ForOverwrite{}, shape);
    if (!try_small_product(as_words(product.view()), as_words(a), as_words(b), Overflow::error)) {
        multiply_wrapping(as_words(product.view()), as_words(a), as_words(b), ranges);
    }
    return Matrix<BigInt>(product);
}

MatrixPlan plan_product(MatrixView<const std::int64_t> a, MatrixView<const std::int64_t> b,
                        const MatrixOptions& options) {
    using namespace detail;
    if (const auto [rows, cols] = product_shape(a, b); rows == 0 || cols == 0 || a.cols() == 0) return empty_plan;
    if (options.algorithm == MatrixAlgorithm::multimodular) {
        return plan_big_product(Matrix<BigInt>(a), Matrix<BigInt>(b), options);
    }
    return plan_word_product(as_words(a), as_words(b), options);
}

MatrixPlan plan_product(MatrixView<const BigInt> a, MatrixView<const BigInt> b, const MatrixOptions& options) {
    using namespace detail;
    if (const auto [rows, cols] = product_shape(a, b); rows == 0 || cols == 0 || a.cols() == 0) return empty_plan;
    if (options.algorithm == MatrixAlgorithm::naive) return {MatrixAlgorithm::naive, 0, "a plain loop"};
    return plan_big_product(a, b, options);
}

}  // namespace limbwise
