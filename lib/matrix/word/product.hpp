// Products of word matrices modulo 2^64, for the rest of the library. The shapes match, no side is 0, and c overlaps
// neither operand.
#pragma once

#include "matrix/word/ranges.hpp"

namespace limbwise::detail {

// For a caller that knows bounds on the entries already. The options' `overflow` is not read.
void multiply_wrapping(WordView c, ConstWordView a, ConstWordView b, const OperandRanges& ranges,
                       const MatrixOptions& options = {});

// What multiplies the blocks at which a recursion stops.
enum class BaseProduct { triple_loop, tuned };

// For experiments with the recursions: an algorithm above either base, with no overflow check. The cutoff of a
// recursive algorithm is at least 1, and `classical` is the base itself.
void multiply_above(BaseProduct base, MatrixView<std::int64_t> c, MatrixView<const std::int64_t> a,
                    MatrixView<const std::int64_t> b, MatrixAlgorithm algorithm, std::size_t cutoff);

}  // namespace limbwise::detail
