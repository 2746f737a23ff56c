// Matrix. Part of <limbwise/matrix.hpp>.
#pragma once

#include <limbwise/detail/matrix_allocator.hpp>
#include <limbwise/detail/matrix_entries.hpp>
#include <limbwise/detail/matrix_view.hpp>

#include <initializer_list>
#include <utility>
#include <vector>

namespace limbwise {

/// The limit on rows times columns. A larger matrix is refused with std::length_error.
inline constexpr std::uint64_t max_matrix_entries = std::uint64_t{1} << 34;

namespace detail {

// rows * cols. Throws std::length_error above max_matrix_entries.
[[nodiscard]] LIMBWISE_API std::size_t entry_count(Shape shape);
[[noreturn]] LIMBWISE_API void throw_ragged(std::size_t row, std::size_t length, std::size_t first_length);

// Marks a matrix whose every entry is about to be assigned. Bare braces do not make one.
struct ForOverwrite {
    explicit ForOverwrite() = default;
};

}  // namespace detail

/// A dense, row-major matrix that owns its entries. Either side may be 0. The operations are in matrix.hpp.
///
/// Making or copying a matrix costs one operation for each entry, and may throw std::bad_alloc. Access to an entry, a
/// row or a view takes constant time.
template <class T>
class Matrix {
    static_assert(!std::is_same_v<T, bool>, "bool is not a ring");

public:
    /// The type of an entry.
    using value_type = T;

    /// A matrix with no rows and no columns.
    Matrix() = default;

    /// A matrix of zeros. Throws std::length_error above max_matrix_entries.
    Matrix(std::size_t rows, std::size_t cols) : shape_{rows, cols}, entries_(detail::entry_count(shape_), T{}) {}

    /// For the library's own use: a matrix whose built-in entries are uninitialised.
    Matrix(detail::ForOverwrite /*tag*/, detail::Shape shape) : shape_{shape}, entries_(detail::entry_count(shape)) {}

    /// A matrix with the given rows. Throws std::invalid_argument if their lengths differ.
    Matrix(std::initializer_list<std::initializer_list<T>> rows)
        : shape_{rows.size(), rows.size() == 0 ? 0 : rows.begin()->size()} {
        entries_.reserve(detail::entry_count(shape_));
        std::size_t index = 0;
        for (const auto& row : rows) {
            if (row.size() != cols()) detail::throw_ragged(index, row.size(), cols());
            entries_.insert(entries_.end(), row.begin(), row.end());
            ++index;
        }
    }

    ///@{
    /// A copy with every entry converted exactly. Throws std::overflow_error, naming an entry that cannot be,
    /// or std::domain_error if an integer is to be made of NaN or infinity.
    template <class U>
    explicit Matrix(const MatrixView<U>& other) : Matrix(detail::ForOverwrite{}, detail::shape_of(other)) {
        detail::for_each_index(shape_, [&](std::size_t i, std::size_t j) {
            if (!detail::convert_entry((*this)(i, j), other(i, j))) detail::throw_overflow<T, U>("matrix", i, j);
        });
    }
    template <class U>
    explicit Matrix(const Matrix<U>& other) : Matrix(other.view()) {}
    ///@}

    /// A copy.
    Matrix(const Matrix&) = default;
    /// Takes the entries of `other`, which is left with no rows and no columns. O(1).
    Matrix(Matrix&& other) noexcept { swap(*this, other); }
    /// Replaces the shape and the entries by a copy. After an exception the matrix is unchanged.
    Matrix& operator=(const Matrix& other) {
        if (this != &other) *this = Matrix(other);
        return *this;
    }
    /// Destroys the old entries and takes those of `other`, which is left with no rows and no columns.
    Matrix& operator=(Matrix&& other) noexcept {
        Matrix taken(std::move(other));
        swap(*this, taken);
        return *this;
    }
    /// Destroys the entries, which ends every view of them.
    ~Matrix() = default;

    /// Exchanges two matrices in O(1). Views follow their entries.
    friend void swap(Matrix& a, Matrix& b) noexcept {
        std::swap(a.shape_, b.shape_);
        a.entries_.swap(b.entries_);
    }

    /// The n x n identity matrix, for which T needs `T{1}`. Throws std::length_error above max_matrix_entries.
    [[nodiscard]] static Matrix identity(std::size_t n) {
        Matrix result(n, n);
        for (std::size_t i = 0; i < n; ++i) result(i, i) = T{1};
        return result;
    }

    /// The number of rows.
    [[nodiscard]] std::size_t rows() const noexcept { return shape_.rows; }
    /// The number of columns.
    [[nodiscard]] std::size_t cols() const noexcept { return shape_.cols; }
    /// Whether there are no rows or no columns.
    [[nodiscard]] bool empty() const noexcept { return entries_.empty(); }

    ///@{
    /// The address of the entries, which lie row after row with no gaps.
    [[nodiscard]] T* data() noexcept { return entries_.data(); }
    [[nodiscard]] const T* data() const noexcept { return entries_.data(); }
    ///@}

    ///@{
    /// An entry, counted from 0. The position is not checked.
    T& operator()(std::size_t row, std::size_t col) noexcept { return entries_[row * cols() + col]; }
    const T& operator()(std::size_t row, std::size_t col) const noexcept { return entries_[row * cols() + col]; }
    ///@}

    ///@{
    /// The entries of a row. The index is not checked.
    [[nodiscard]] std::span<T> row(std::size_t index) noexcept { return view().row(index); }
    [[nodiscard]] std::span<const T> row(std::size_t index) const noexcept { return view().row(index); }
    ///@}

    ///@{
    /// An entry. Throws std::out_of_range if there is none at that position.
    T& at(std::size_t row, std::size_t col) { return view().at(row, col); }
    [[nodiscard]] const T& at(std::size_t row, std::size_t col) const { return view().at(row, col); }
    ///@}

    ///@{
    /// A view of the rows x cols entries that start at (row, col). Throws std::out_of_range unless all lie in the
    /// matrix.
    [[nodiscard]] MatrixView<T> block(std::size_t row, std::size_t col, std::size_t rows, std::size_t cols) {
        return view().block(row, col, rows, cols);
    }
    [[nodiscard]] MatrixView<const T> block(std::size_t row, std::size_t col, std::size_t rows,
                                            std::size_t cols) const {
        return view().block(row, col, rows, cols);
    }
    ///@}

    ///@{
    /// A view of the whole matrix. A view lasts until the matrix is assigned to or destroyed.
    [[nodiscard]] MatrixView<T> view() noexcept { return {data(), rows(), cols(), cols()}; }
    [[nodiscard]] MatrixView<const T> view() const noexcept { return {data(), rows(), cols(), cols()}; }
    operator MatrixView<T>() & noexcept { return view(); }
    operator MatrixView<const T>() const& noexcept { return view(); }
    ///@}

private:
    detail::Shape shape_{0, 0};
    std::vector<T, detail::EntryAllocator<T>> entries_;
};

/// Deduces the type of entry for a copy of a view.
template <class T>
Matrix(MatrixView<T>) -> Matrix<std::remove_const_t<T>>;
/// Deduces a writable view of a matrix.
template <class T>
MatrixView(Matrix<T>&) -> MatrixView<T>;
/// Deduces a read-only view of a const matrix.
template <class T>
MatrixView(const Matrix<T>&) -> MatrixView<const T>;

}  // namespace limbwise
