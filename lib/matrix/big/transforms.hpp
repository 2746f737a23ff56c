// The dimensions of a product by transforms (transforms.cpp), which the product and its cost model share.
#pragma once

#include "matrix/big/sizes.hpp"
#include "natural/transform/ntt.hpp"

namespace limbwise::detail {

struct TransformLayout {
    explicit TransformLayout(const ProductSizes& sizes) noexcept;

    std::size_t coefficients;  // of an entry of the result, as a polynomial in 2^64
    NttShape shape;

    // The result is computed in row_bands x col_bands blocks, to keep within the scratch allowance.
    std::size_t row_bands = 1;
    std::size_t col_bands = 1;
};

}  // namespace limbwise::detail
