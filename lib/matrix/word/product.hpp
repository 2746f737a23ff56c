// Products of word matrices modulo 2^64: what word/ offers to the folders above it. Nothing here checks for overflow.
//
// The views of a product satisfy is_valid_product(), and the algorithm is never `multimodular`.
#pragma once

#include "matrix/word/ranges.hpp"

namespace limbwise::detail {

// c = a b, given bounds on the entries. It does not read options.overflow.
void multiply_wrapping(WordView c, ConstWordView a, ConstWordView b, const OperandRanges& ranges,
                       const MatrixOptions& options = {});

// c = a b, for a caller that has no bounds. The algorithm and the cutoff mean what they do in MatrixOptions.
void scan_and_multiply(const WordView& c, const ConstWordView& a, const ConstWordView& b,
                       MatrixAlgorithm algorithm = MatrixAlgorithm::automatic, std::size_t cutoff = 0);

// What multiply_wrapping() does with the ranges that scan_operands() returns for options.overflow.
[[nodiscard]] MatrixPlan plan_word_product(const ConstWordView& a, const ConstWordView& b,
                                           const MatrixOptions& options);

// What multiplies the blocks at which a recursion stops.
enum class BaseProduct { triple_loop, tuned };

// For experiments with the recursions: c = a b by an algorithm on top of either base case. The cutoff of a recursive
// algorithm is at least 1, and `classical` is the base case itself.
void multiply_above(BaseProduct base, MatrixView<std::int64_t> c, MatrixView<const std::int64_t> a,
                    MatrixView<const std::int64_t> b, MatrixAlgorithm algorithm, std::size_t cutoff);

}  // namespace limbwise::detail
