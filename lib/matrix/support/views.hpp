// Views of matrices: their parts, and the conditions on the three views of a product.
#pragma once

#include "kernels/matrix_kernels.hpp"
#include "matrix/support/intervals.hpp"

#include <limbwise/detail/matrix_view.hpp>

#include <cassert>
#include <functional>

namespace limbwise::detail {

// The dimensions of a product c = a b: a is rows x depth, and b is depth x cols. BLIS calls them m, k and n.
struct Sides {
    std::size_t rows;
    std::size_t depth;
    std::size_t cols;

    friend bool operator==(Sides, Sides) = default;
};

[[nodiscard]] Sides sides_of(const auto& a, const auto& b) noexcept { return {a.rows(), a.cols(), b.cols()}; }

[[nodiscard]] constexpr std::size_t shortest_side(Sides sides) noexcept {
    return std::min({sides.rows, sides.depth, sides.cols});
}

// The same entries as unsigned words, whose arithmetic is modulo 2^64 where signed overflow would be undefined.
[[nodiscard]] inline WordView as_words(const MatrixView<std::int64_t>& view) {
    return {reinterpret_cast<Word*>(view.data()), view.rows(), view.cols(), view.row_stride()};
}
[[nodiscard]] inline ConstWordView as_words(const MatrixView<const std::int64_t>& view) {
    return {reinterpret_cast<const Word*>(view.data()), view.rows(), view.cols(), view.row_stride()};
}

// As MatrixView::block(), without its check: for inner loops, whose intervals are right by construction.
template <class T>
[[nodiscard]] MatrixView<T> block_of(const MatrixView<T>& whole, Interval rows, Interval cols) {
    assert(rows.first + rows.count <= whole.rows() && cols.first + cols.count <= whole.cols());
    return {&whole(rows.first, cols.first), rows.count, cols.count, whole.row_stride()};
}

template <class T>
[[nodiscard]] MatrixView<T> rows_of(MatrixView<T> matrix, Interval rows) {
    return matrix.block(rows.first, 0, rows.count, matrix.cols());
}

template <class T>
[[nodiscard]] MatrixView<T> columns_of(MatrixView<T> matrix, Interval cols) {
    return matrix.block(0, cols.first, matrix.rows(), cols.count);
}

template <class T>
[[nodiscard]] bool is_same_view(const MatrixView<T>& a, const MatrixView<T>& b) noexcept {
    return a.data() == b.data() && shape_of(a) == shape_of(b) && a.row_stride() == b.row_stride();
}

// Whether two views have no entry in common. Unlike may_overlap(), it is exact for blocks that lie side by side in one
// matrix. It merges the two sequences of rows by address, in O(rows).
template <class T>
[[nodiscard]] bool are_disjoint(MatrixView<T> a, ConstView<T> b) noexcept {
    if (!may_overlap(a, b)) return true;
    const auto ends_before = [](std::span<const T> x, std::span<const T> y) {
        return std::less<const T*>{}(&x.back(), y.data());
    };
    for (std::size_t i = 0, j = 0; i < a.rows() && j < b.rows();) {
        if (ends_before(a.row(i), b.row(j))) {
            ++i;
        } else if (ends_before(b.row(j), a.row(i))) {
            ++j;
        } else {
            return false;
        }
    }
    return true;
}

// The precondition of every product c = a b in lib/matrix: the shapes match, no side is 0, and c overlaps neither
// operand.
template <class T>
[[nodiscard]] bool is_valid_product(const MatrixView<T>& c, const ConstView<T>& a, const ConstView<T>& b) noexcept {
    return a.cols() == b.rows() && shape_of(c) == Shape{a.rows(), b.cols()} && shortest_side(a, b) != 0 &&
           are_disjoint(c, a) && are_disjoint(c, b);
}

}  // namespace limbwise::detail
