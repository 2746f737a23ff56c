// Converts the entries of a BigInt matrix to and from a layout in which one vector instruction works on many entries.
//
// A plane holds one word for each entry of a matrix: for example its limb 0, its digit 3, or its residue modulo one
// prime. The planes are the rows of one long matrix, so a column of that matrix holds all the words of one entry. A
// chunk is an interval of those columns.
#pragma once

#include "matrix/big/sizes.hpp"
#include "matrix/modular/product.hpp"
#include "matrix/support/views.hpp"

namespace limbwise::detail {

// The rows of limbs that the kernels read when they cut `bits` bits into digits: those that hold them, and one more.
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

// The limbs and signs of the entries in a chunk, padded with zeros so that the kernels can cut `bits` bits of each into
// digits. No entry may be longer than that.
[[nodiscard]] LimbColumns gather_entries(const ConstBigView& entries, Interval chunk, std::size_t bits,
                                         const Scratch::Frame& frame);

// Sets the entries in a chunk from planes of digits whose carries have not been propagated: see ResidueKernels::join.
// It overwrites `sums`.
void join_entries(const BigView& entries, Interval chunk, const WordView& sums, unsigned digit_bits, Scratch& scratch);

}  // namespace limbwise::detail
