// The fast path for tiny and thin products, where exact ranges and the cost model would take as long as the arithmetic.
#pragma once

#include "kernels/matrix_kernels.hpp"

#include <limbwise/detail/matrix_options.hpp>

namespace limbwise::detail {

// Whether the options leave the library free to use a direct kernel on a small product.
[[nodiscard]] constexpr bool allows_small_product(const MatrixOptions& options) noexcept {
    return options.algorithm == MatrixAlgorithm::classical ||
           (options.algorithm == MatrixAlgorithm::automatic && options.cutoff == 0);
}

// c = a b modulo 2^64, by a direct kernel. Returns false, with c unspecified, if the operands are large enough to be
// worth packing, or if overflow is an error and the bit lengths of the entries do not rule it out.
[[nodiscard]] bool try_small_product(const WordView& c, const ConstWordView& a, const ConstWordView& b,
                                     Overflow overflow);

}  // namespace limbwise::detail
