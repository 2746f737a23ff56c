// Kernels for matrices of residues (matrix/modular/), and for cutting the entries of BigInt matrices into digits and
// joining them again (matrix/big/).
//
// Each kernel set has its own size of moduli and digits, and its own "kernel form": the way in which it holds a residue
// or a digit in a word. That may be a double, and a residue in it need not be the least one. A word with all its bits
// clear always stands for 0.
//
// The rows of every view here are whole vectors, except those of a product's left operand.
#pragma once

#include "kernels/matrix_kernels.hpp"
#include "kernels/single_limb_kernels.hpp"
#include "kernels/transform_kernels.hpp"

namespace limbwise::detail {

// A modulus m, as ResidueKernels::prepare makes it. The kernels reduce by the largest multiple of m that they can take,
// so their divisor is always normalised, whatever the size of m. A residue of that multiple is one of m too.
struct KernelModulus {
    Word multiple;

    // These stand for -multiple and 1 / multiple, in whatever format the kernel set multiplies by.
    Word negative;
    Word reciprocal;
};

// a is at most tile_rows x most_depth; b is a packed panel of a.cols() rows; c is at most tile_cols wide.
struct ResidueTile {
    WordView c;
    ConstWordView a;
    const std::byte* b;
};

// Row i of a product is reduced modulo first[i step].
struct RowModuli {
    const KernelModulus* first;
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
    Word* workspace;  // of (rows + cols) packed_stride(depth) words
};

struct ResidueKernels {
    using ModularTile = void (*)(const ResidueTile& tile, RowModuli moduli, Update update) noexcept;

    // The most moduli of a residue system. With more, the sums of multiply_exact() could overflow.
    static constexpr std::size_t most_moduli = 900;

    Word largest_modulus;  // a little below 2^modulus_bits
    unsigned modulus_bits;
    unsigned digit_bits;
    std::size_t width;  // words in a vector
    std::size_t tile_rows;
    std::size_t tile_cols;
    std::size_t most_depth;  // an accumulator holds this many products and one residue

    // For any m from 1 to largest_modulus, prime or not.
    KernelModulus (*prepare)(Word m) noexcept;

    // From integers in [0, m) to the kernel form, and from that to congruent integers in [0, 2 modulus.multiple).
    void (*encode)(std::span<Word> residues, Word m) noexcept;
    void (*decode)(std::span<Word> residues, const KernelModulus& modulus) noexcept;

    // Cuts each magnitude into digits, which are complemented if the integer is negative. A last row becomes 1 for a
    // negative integer, and otherwise 0. The limbs have one more row than the digits reach into.
    void (*split)(WordView digits, LimbColumns integers) noexcept;

    // Packs each tile_cols columns of b into one panel, of tile_cols words a row. Panels lie panel_stride bytes apart.
    void (*pack)(std::byte* panels, std::size_t panel_stride, ConstWordView b) noexcept;

    // c = a b or c += a b, reduced. The entries of a are residues, and those of b residues or digits.
    ModularTile multiply_modular;

    // The same for residues alone, by Winograd's inner product (1968), with half the multiplications: each two terms
    // a0 b0 + a1 b1 become (a0 + b1)(a1 + b0), which is too large by a0 a1 + b0 b1. The caller subtracts those.
    // Optional: null unless the kernel form is a plain integer with a bit to spare for the sums.
    ModularTile multiply_paired;

    // c += a b without reduction. Here c has one row more than a and holds signed words, of which those in row i count
    // 2^(i digit_bits) times.
    void (*multiply_exact)(const ResidueTile& tile) noexcept;

    // Sets the last row to the integer nearest to the sum of row i / moduli[i].multiple over the other rows, in the
    // kernel form. That sum must be further than 2^-20 from a tie.
    void (*round_quotients)(WordView residues, const KernelModulus* moduli) noexcept;

    // The inverse of split(): propagates the carries in each column of sums, and reads it as a two's complement integer
    // of sums.rows() digits of `bits` bits. It overwrites the sums. The limbs have just enough rows for those digits.
    void (*join)(LimbColumns integers, WordView sums, unsigned bits) noexcept;

    // The `bits` bits of each magnitude from bit `first` on, with the integer's sign, as plain words. The columns of
    // `integers` fill `digits` row by row. The limbs have a row to spare, as for split().
    void (*signed_digit)(WordView digits, const LimbColumns& integers, std::size_t first, unsigned bits) noexcept;

    // c = a b at each point, as sums of what TransformKernels::multiply gives: from lazy values to reduced ones.
    void (*multiply_pointwise)(const PointwiseProduct& product, const TransformPrime& prime) noexcept;

    SingleLimbKernels single_limbs;
};

}  // namespace limbwise::detail
