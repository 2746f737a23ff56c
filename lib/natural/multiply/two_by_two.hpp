// Rows of two numbers times a 2 x 2 matrix, as the half-gcd needs them.
#pragma once

#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

#include <array>

namespace limbwise::detail {

using TwoByTwo = std::array<std::array<ConstLimbs, 2>, 2>;

struct RowProduct {
    std::array<Limbs, 2> out;
    std::array<ConstLimbs, 2> row;
};

enum class OffDiagonal { add, subtract };

// out[j] = row[j] m[j][j] +- row[1 - j] m[1 - j][j] in two's complement, for one or two rows. Every `out` has the same
// size, a limb more than the longest entry of a row and the longest of `m` together, and overlaps nothing.
// It is defined in chooser.cpp, and calls one of the next two.
void mul_two_by_two(std::span<const RowProduct> products, const TwoByTwo& m, OffDiagonal sign, Scratch& scratch);

// Calls mul() four times for each row.
void mul_two_by_two_plain(std::span<const RowProduct> products, const TwoByTwo& m, OffDiagonal sign, Scratch& scratch);

// Transforms each entry once, and sums the products before transforming them back. That takes 8 transforms in place of
// 12 for one row, and 12 in place of 24 for two. It needs shorter_factor_size() >= 3.
void mul_two_by_two_ntt(std::span<const RowProduct> products, const TwoByTwo& m, OffDiagonal sign, Scratch& scratch);

// The size of the longest entry of `m` or of the longest entry of a row, whichever is less.
[[nodiscard]] inline std::size_t shorter_factor_size(std::span<const RowProduct> products, const TwoByTwo& m) noexcept {
    assert(products.size() == 1 || products.size() == 2);
    const std::size_t out_size = products[0].out[0].size();
    const std::size_t entry_size = std::max({m[0][0].size(), m[0][1].size(), m[1][0].size(), m[1][1].size()});
    assert(out_size > entry_size);
    return std::min(entry_size, out_size - 1 - entry_size);
}

}  // namespace limbwise::detail
