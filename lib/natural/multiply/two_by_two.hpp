// Rows of two numbers times a 2 x 2 matrix.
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
void mul_two_by_two(std::span<const RowProduct> products, const TwoByTwo& m, OffDiagonal sign, Scratch& scratch);

}  // namespace limbwise::detail
