// Kernels for matrices of BigInt (matrix/big/). Most are for residues and digits: the three products of residues.cpp,
// and what lies between them.
//
// A kernel set has its own size of moduli and digits, and its own way to hold such a "number" in a word, in which all
// bits clear is 0. Every view here has a whole number of vectors in a row, the left operand of a product excepted.
#pragma once

#include "kernels/matrix_kernels.hpp"
#include "kernels/single_limb_kernels.hpp"
#include "kernels/transform_kernels.hpp"

namespace limbwise::detail {

// The kernels' bounds rest on these. Each modulus is 2^modulus_bits less a gap.
inline constexpr Word least_modulus_gap = 16;
inline constexpr Word most_modulus_gap = 1 << 14;
inline constexpr std::size_t most_moduli = 900;

struct Modulus {
    Word value;
    double real;
    double inverse;  // to within one unit in the last place
};

// a is at most tile_rows x most_depth; b is a packed panel of a.cols() rows; c is at most tile_cols wide.
struct ResidueTile {
    WordView c;
    ConstWordView a;
    const std::byte* b;
};

// Row i of a product is reduced modulo first[i step].
struct RowModuli {
    const Modulus* first;
    std::size_t step;
};

// Integers side by side, one in each column.
struct LimbColumns {
    WordView limbs;  // of the magnitudes, least significant in row 0
    Word* signs;     // all ones if negative, and otherwise 0
};

// Matrices whose entries are transforms. A view has a row for each entry, in row-major order, and a column for each
// point; the points are whole slices.
struct PointwiseProduct {
    static constexpr std::size_t slice = 8;
    static constexpr std::size_t packed_stride(std::size_t depth) noexcept { return (depth | 1) * slice; }

    WordView c;
    ConstWordView a;
    ConstWordView b;
    std::size_t rows;
    std::size_t depth;
    std::size_t cols;
    Word* room;  // for (rows + cols) packed_stride(depth) words
};

struct ResidueKernels {
    unsigned modulus_bits;
    unsigned digit_bits;
    std::size_t width;  // words in a vector
    std::size_t tile_rows;
    std::size_t tile_cols;
    std::size_t most_depth;  // so many products and one residue fit an accumulator

    // Turns integers below the modulus into numbers.
    void (*encode)(std::span<Word> residues, Word modulus) noexcept;

    // The digits of each magnitude, complemented if the sign is negative, and in a last row 1 if it is and 0 if not.
    // There is a row of limbs beyond the last that holds part of a digit.
    void (*split)(WordView digits, LimbColumns integers) noexcept;

    // Each tile_cols columns of b into one panel, of tile_cols words a row; they lie panel_stride bytes apart.
    void (*pack)(std::byte* panels, std::size_t panel_stride, ConstWordView b) noexcept;

    // c = a b or c += a b, as residues.
    void (*multiply_modular)(const ResidueTile& tile, RowModuli moduli, Update update) noexcept;

    // The same by Winograd's inner product (1968), at half the multiplications: each two terms a0 b0 + a1 b1 of the
    // tile become (a0 + b1)(a1 + b0), which is too much by a0 a1 + b0 b1. Null unless numbers are plain integers, with
    // room for the sum of two.
    void (*multiply_paired)(const ResidueTile& tile, RowModuli moduli, Update update) noexcept;

    // c += a b, where c has one row more than a and holds signed words, of which row i counts 2^(i digit_bits) times.
    void (*multiply_exact)(const ResidueTile& tile) noexcept;

    // Sets the last row to the integer nearest the sum of row i / moduli[i] over the others, as a number. That sum must
    // be further than 2^-20 from a tie.
    void (*round_quotients)(WordView residues, const Modulus* moduli) noexcept;

    // The integers that such sums stand for, read as two's complement of sums.rows() digits of so many bits. It
    // overwrites the sums. There are just enough rows of limbs for those digits.
    void (*join)(LimbColumns integers, WordView sums, unsigned bits) noexcept;

    // So many bits of each magnitude from bit `first` on, with its sign, as plain words. The columns of `integers` run
    // through the digits row by row, and it has a row of limbs to spare as for split().
    void (*signed_digit)(WordView digits, const LimbColumns& integers, std::size_t first, unsigned bits) noexcept;

    // c = a b at each point, from wide values to narrow ones, as sums of what TransformKernels::multiply gives.
    void (*multiply_pointwise)(const PointwiseProduct& product, const TransformPrime& prime) noexcept;

    SingleLimbKernels single_limbs;
};

}  // namespace limbwise::detail
