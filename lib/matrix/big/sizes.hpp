// How long the entries of a BigInt matrix are, which decides how it is multiplied.
#pragma once

#include "integer/access.hpp"
#include "kernels/kernels.hpp"
#include "kernels/tuning.hpp"
#include "matrix/support/loop_nest.hpp"

#include <limbwise/detail/matrix_options.hpp>
#include <limbwise/detail/matrix_view.hpp>

#include <vector>

namespace limbwise::detail {

using BigView = MatrixView<BigInt>;
using ConstBigView = MatrixView<const BigInt>;

// A summary of the lengths of some or all of the entries of a matrix.
struct EntrySizes {
    std::uint64_t most_bits = 0;  // the bit length of the longest
    std::size_t limbs = 0;        // the total over all of them
    std::size_t nonzero = 0;      // how many are not 0

    [[nodiscard]] std::size_t most_limbs() const noexcept { return limbs_for_bits(most_bits); }

    void include(const EntrySizes& others) noexcept {
        most_bits = std::max(most_bits, others.most_bits);
        limbs += others.limbs;
        nonzero += others.nonzero;
    }
};

[[nodiscard]] EntrySizes sizes_of(const ConstBigView& entries) noexcept;

// Sorts the entries into classes by bit length, within a factor of 2 in each, and summarizes the classes from the
// shortest up. The first class is that of the zeros, and no other is empty.
[[nodiscard]] std::vector<EntrySizes> size_classes(const ConstBigView& entries);

// All that the cost of a product depends on.
struct ProductSizes {
    Sides sides;
    EntrySizes left;
    EntrySizes right;

    // Every entry of the product is below 2 to this power in magnitude.
    [[nodiscard]] std::uint64_t product_bits() const noexcept {
        return left.most_bits + right.most_bits + static_cast<std::size_t>(std::bit_width(sides.depth - 1));
    }
};

[[nodiscard]] ProductSizes sizes_of(const ConstBigView& a, const ConstBigView& b);

// The bytes of scratch that a product should not exceed: a tuned multiple of the size of its operands and result.
[[nodiscard]] std::size_t scratch_allowance(const ProductSizes& sizes) noexcept;

}  // namespace limbwise::detail
