// The short way for tiny and thin products, where choosing and scanning would cost as much as multiplying.
#pragma once

#include "kernels/matrix_kernels.hpp"

#include <limbwise/detail/matrix_options.hpp>

namespace limbwise::detail {

// c = a b, without packing. It declines, leaving anything in c, if the product is not that slight, or if
// overflow is an error and rough ranges leave it possible. No side is 0, and c overlaps neither operand.
[[nodiscard]] bool multiply_if_slight(const WordView& c, const ConstWordView& a, const ConstWordView& b,
                                      Overflow overflow);

}  // namespace limbwise::detail
