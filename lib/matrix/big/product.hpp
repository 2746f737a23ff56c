// Products of BigInt matrices: what big/ offers to the files above it. The algorithm is never `naive`.
#pragma once

#include "matrix/big/sizes.hpp"

namespace limbwise::detail {

// c = a b, by the cheapest path that the options allow. The views satisfy is_valid_product().
void multiply_big_entries(const BigView& c, const ConstBigView& a, const ConstBigView& b, const MatrixOptions& options);

// What multiply_big_entries() does with these operands. Their shapes match, and no side is 0.
[[nodiscard]] MatrixPlan plan_big_product(const ConstBigView& a, const ConstBigView& b, const MatrixOptions& options);

}  // namespace limbwise::detail
