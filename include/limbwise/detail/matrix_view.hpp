// MatrixView. Part of <limbwise/matrix.hpp>.
#pragma once

#include <limbwise/detail/api.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

namespace limbwise {
namespace detail {

struct Shape {
    std::size_t rows;
    std::size_t cols;

    friend bool operator==(Shape, Shape) = default;
};

[[noreturn]] LIMBWISE_API void throw_short_stride(std::size_t cols, std::size_t row_stride);
[[noreturn]] LIMBWISE_API void throw_outside(Shape matrix, std::size_t row, std::size_t col, Shape block);

}  // namespace detail

/// A row-major matrix in memory that someone else owns. T may be const, as in std::span.
///
/// Every member takes constant time. A copy of a view refers to the same entries.
template <class T>
class MatrixView {
public:
    /// The type of an entry, without const.
    using value_type = std::remove_const_t<T>;

    /// A view with no rows and no columns.
    MatrixView() = default;

    /// A view of memory in which row i starts at `data + i * row_stride`. Throws std::invalid_argument if rows would
    /// overlap.
    MatrixView(T* data, std::size_t rows, std::size_t cols, std::size_t row_stride)
        : data_{data}, rows_{rows}, cols_{cols}, row_stride_{cols == 0 ? 0 : row_stride} {
        if (rows > 1 && row_stride < cols) detail::throw_short_stride(cols, row_stride);
    }

    /// A read-only view of the entries of a writable one.
    template <class U>
    requires std::is_same_v<const U, T> MatrixView(const MatrixView<U>& other)
    noexcept : data_{other.data()}, rows_{other.rows()}, cols_{other.cols()}, row_stride_{other.row_stride()} {}

    /// The number of rows.
    [[nodiscard]] std::size_t rows() const noexcept { return rows_; }
    /// The number of columns.
    [[nodiscard]] std::size_t cols() const noexcept { return cols_; }
    /// The distance from the start of one row to the start of the next, in entries.
    [[nodiscard]] std::size_t row_stride() const noexcept { return row_stride_; }
    /// Whether there are no rows or no columns.
    [[nodiscard]] bool empty() const noexcept { return rows_ == 0 || cols_ == 0; }
    /// The address of entry (0, 0).
    [[nodiscard]] T* data() const noexcept { return data_; }

    /// An entry, counted from 0. The position is not checked.
    T& operator()(std::size_t row, std::size_t col) const noexcept { return data_[row * row_stride_ + col]; }
    /// The entries of a row. The index is not checked.
    [[nodiscard]] std::span<T> row(std::size_t index) const noexcept { return {data_ + index * row_stride_, cols_}; }

    /// An entry. Throws std::out_of_range if there is none at that position.
    [[nodiscard]] T& at(std::size_t row, std::size_t col) const { return *block(row, col, 1, 1).data(); }

    /// A view of the rows x cols entries that start at (row, col). Throws std::out_of_range unless all lie in this
    /// view.
    [[nodiscard]] MatrixView block(std::size_t row, std::size_t col, std::size_t rows, std::size_t cols) const {
        if (row > rows_ || rows > rows_ - row || col > cols_ || cols > cols_ - col) {
            detail::throw_outside({rows_, cols_}, row, col, {rows, cols});
        }
        return {rows == 0 || cols == 0 ? data_ : &(*this)(row, col), rows, cols, row_stride_};
    }

private:
    T* data_ = nullptr;
    std::size_t rows_ = 0;
    std::size_t cols_ = 0;
    std::size_t row_stride_ = 0;
};

namespace detail {

// A read-only view as a parameter that takes its entry type from the other parameters.
template <class T>
using ConstView = MatrixView<const std::type_identity_t<T>>;

[[nodiscard]] Shape shape_of(const auto& matrix) noexcept { return {matrix.rows(), matrix.cols()}; }

// The least of the three dimensions of the product a b.
[[nodiscard]] std::size_t shortest_side(const auto& a, const auto& b) noexcept {
    return std::min({a.rows(), a.cols(), b.cols()});
}

// Calls visit(row, col) in row-major order.
void for_each_index(Shape shape, auto&& visit) {
    if (shape.cols == 0) return;
    for (std::size_t row = 0; row < shape.rows; ++row) {
        for (std::size_t col = 0; col < shape.cols; ++col) visit(row, col);
    }
}

// Whether the address ranges of two views, from first entry to last, intersect. Blocks that lie side by side in one
// matrix count as overlapping, although they share no entry.
template <class T>
[[nodiscard]] bool may_overlap(MatrixView<T> a, ConstView<T> b) noexcept {
    if (a.empty() || b.empty()) return false;
    const auto first = [](auto view) { return reinterpret_cast<std::uintptr_t>(view.data()); };
    const auto last = [](auto view) { return reinterpret_cast<std::uintptr_t>(&view.row(view.rows() - 1).back()); };
    return first(a) <= last(b) && first(b) <= last(a);
}

}  // namespace detail
}  // namespace limbwise
