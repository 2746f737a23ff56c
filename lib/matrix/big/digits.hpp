// The size of a product by digits, on which the product and its cost model must agree.
#pragma once

#include "matrix/big/sizes.hpp"
#include "matrix/word/chooser.hpp"

namespace limbwise::detail {

struct DigitLayout {
    explicit DigitLayout(const ProductSizes& sizes) noexcept;

    unsigned bits = 31;  // in a digit: few enough that no sum of products of digits exceeds 2^62
    std::size_t left;    // the digits in an entry of a, at least 1
    std::size_t right;   // in an entry of b
    std::size_t result;  // in an entry of c, with its sign

    std::size_t deepest;  // the greatest depth among the products of word matrices
    KernelChoice kernel;  // chosen for the deepest product, and exact for all
};

}  // namespace limbwise::detail
