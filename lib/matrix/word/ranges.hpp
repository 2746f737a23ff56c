// How large the entries of word matrices are, which decides the kernel and whether a product can overflow.
#pragma once

#include "kernels/kernels.hpp"
#include "kernels/tuning.hpp"
#include "matrix/support/loop_nest.hpp"

#include <limbwise/detail/matrix_options.hpp>

#include <limits>

namespace limbwise::detail {

// Unsigned, so that overflow on the way is defined.
[[nodiscard]] inline WordView as_words(const MatrixView<std::int64_t>& view) {
    return {reinterpret_cast<Word*>(view.data()), view.rows(), view.cols(), view.row_stride()};
}
[[nodiscard]] inline ConstWordView as_words(const MatrixView<const std::int64_t>& view) {
    return {reinterpret_cast<const Word*>(view.data()), view.rows(), view.cols(), view.row_stride()};
}

inline constexpr EntryRange full_range{std::numeric_limits<std::int64_t>::min(),
                                       std::numeric_limits<std::int64_t>::max()};

[[nodiscard]] constexpr Word spread_of(EntryRange range) noexcept {
    return static_cast<Word>(range.max) - static_cast<Word>(range.min);
}

// The largest absolute value.
[[nodiscard]] constexpr Word magnitude_of(EntryRange range) noexcept {
    return std::max(range.min < 0 ? -static_cast<Word>(range.min) : 0,
                    range.max > 0 ? static_cast<Word>(range.max) : 0);
}

// Every entry of each operand lies within its range.
struct OperandRanges {
    EntryRange left;
    EntryRange right;
};

// The exact ranges if overflow is an error. Otherwise they only serve to pick a kernel, and the scan gives up with
// full ranges once it has seen that no narrow one will do. Neither operand is empty.
[[nodiscard]] OperandRanges scan_operands(ConstWordView a, ConstWordView b, Overflow overflow);

// How many threads to give so many shares of work.
[[nodiscard]] inline std::size_t workers_for(std::size_t shares) {
    return shares < 2 ? 1 : std::min<std::size_t>(shares, thread_count());
}

// The same, for one pass over so many entries.
[[nodiscard]] inline std::size_t workers_for_pass(std::size_t entries) {
    const std::size_t share = tuning().word_matrix.thread_entries;
    return entries < 2 * share ? 1 : workers_for(entries / share);
}

// The same, for a pass by bands of rows.
[[nodiscard]] inline std::size_t workers_for(Shape shape) {
    return shape.rows < 2 ? 1 : std::min(workers_for_pass(shape.rows * shape.cols), shape.rows);
}

// Calls visit(row) for each row, on so many threads.
void share_rows(Shape shape, auto&& visit) {
    for_each_band(shape.rows, workers_for(shape), [&](std::size_t first, std::size_t end) {
        for (std::size_t i = first; i < end; ++i) visit(i);
    });
}

template <class T>
[[nodiscard]] MatrixView<T> rows_of(MatrixView<T> matrix, Interval rows) {
    return matrix.block(rows.first, 0, rows.count, matrix.cols());
}

template <class T>
[[nodiscard]] MatrixView<T> columns_of(MatrixView<T> matrix, Interval cols) {
    return matrix.block(0, cols.first, matrix.rows(), cols.count);
}

}  // namespace limbwise::detail
