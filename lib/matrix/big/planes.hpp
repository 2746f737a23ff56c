// Moves a matrix's entries to and from LimbColumns, where vectors can work on many at once.
//
// A plane holds one word for each entry: one of its limbs, digits or residues. Planes are the rows of one long matrix.
#pragma once

#include "kernels/kernels.hpp"
#include "matrix/big/sizes.hpp"
#include "matrix/support/views.hpp"

namespace limbwise::detail {

// Rows of whole vectors, an odd number of cache lines apart so that a column does not crowd one set of the cache.
[[nodiscard]] WordView take_rows(const Scratch::Frame& frame, std::size_t rows, std::size_t cols);

// The rows of limbs that the kernels need to split off so many bits of digits.
[[nodiscard]] constexpr std::size_t limbs_to_split(std::size_t bits) noexcept { return bits / limb_bits + 2; }

// Where a matrix's entries lie in a plane: row by row, each padded with zeros to whole vectors.
struct PlaneLayout {
    Shape shape;
    std::size_t stride;

    explicit PlaneLayout(Shape matrix) noexcept
        : shape{matrix}, stride{(matrix.cols + kernels().residues.width - 1) & -kernels().residues.width} {}

    [[nodiscard]] std::size_t words() const noexcept { return shape.rows * stride; }
    [[nodiscard]] WordView plane(const WordView& planes, std::size_t index) const {
        return {&planes(index, 0), shape.rows, stride, stride};
    }
};

// The entries in a chunk of the plane, ready to be split into `bits` bits of digits, which hold every one.
[[nodiscard]] LimbColumns gather_entries(const ConstBigView& entries, Interval chunk, std::size_t bits,
                                         const Scratch::Frame& frame);

// Sets the entries in a chunk of the plane from their sums of digits, as ResidueKernels::join reads them.
void join_entries(const BigView& entries, Interval chunk, const WordView& sums, unsigned digit_bits, Scratch& scratch);

}  // namespace limbwise::detail
