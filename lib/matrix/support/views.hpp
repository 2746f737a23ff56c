// Parts of a matrix, named by intervals of indices.
#pragma once

#include "matrix/support/loop_nest.hpp"

#include <limbwise/detail/matrix_view.hpp>

#include <cassert>

namespace limbwise::detail {

// As MatrixView::block(), without its check: for inner loops, whose intervals are right by construction.
template <class T>
[[nodiscard]] MatrixView<T> block_of(const MatrixView<T>& whole, Interval rows, Interval cols) {
    assert(rows.first + rows.count <= whole.rows() && cols.first + cols.count <= whole.cols());
    return {&whole(rows.first, cols.first), rows.count, cols.count, whole.row_stride()};
}

}  // namespace limbwise::detail
