// The size of a product by digits, on which the product and its cost model must agree.
#pragma once

#include "matrix/big/sizes.hpp"
#include "matrix/word/chooser.hpp"

namespace limbwise::detail {

struct DigitLayout {
    explicit DigitLayout(const ProductSizes& sizes) noexcept;

    unsigned bits = 31;  // of a digit: so few that no sum passes 2^62
    std::size_t left;    // digits in an entry of a, of b and of the result; at least 1
    std::size_t right;
    std::size_t result;

    std::size_t deepest;  // of the word products
    KernelChoice kernel;  // for that one, and exact for all
};

}  // namespace limbwise::detail
