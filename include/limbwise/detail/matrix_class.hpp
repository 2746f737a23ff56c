// Matrix. Part of <limbwise/matrix.hpp>.
#pragma once

#include <limbwise/detail/matrix_entries.hpp>
#include <limbwise/detail/matrix_view.hpp>

#include <initializer_list>
#include <memory>
#include <new>
#include <utility>
#include <vector>

namespace limbwise {

/// A larger matrix is refused with std::length_error.
inline constexpr std::uint64_t max_matrix_entries = std::uint64_t{1} << 34;

namespace detail {

// rows * cols. Throws std::length_error above max_matrix_entries.
[[nodiscard]] LIMBWISE_API std::size_t entry_count(Shape shape);
[[noreturn]] LIMBWISE_API void throw_ragged(std::size_t row, std::size_t length, std::size_t first_length);
LIMBWISE_API void prepare_matrix_memory(void* memory, std::size_t bytes) noexcept;

// Asks for huge pages, and leaves built-in entries unset until they are given a value.
template <class T>
struct EntryAllocator {
    using value_type = T;

    EntryAllocator() = default;
    template <class U>
    explicit EntryAllocator(const EntryAllocator<U>& /*other*/) noexcept {}

    [[nodiscard]] T* allocate(std::size_t count) {
        T* const memory = std::allocator<T>{}.allocate(count);
        prepare_matrix_memory(memory, count * sizeof(T));
        return memory;
    }
    void deallocate(T* memory, std::size_t count) noexcept { std::allocator<T>{}.deallocate(memory, count); }

    template <class U, class = std::enable_if_t<std::is_arithmetic_v<U>>>
    void construct(U* place) noexcept {
        ::new (static_cast<void*>(place)) U;
    }

    friend bool operator==(EntryAllocator, EntryAllocator) = default;
};

// Marks a matrix whose every entry is about to be assigned. Bare braces do not make one.
struct ForOverwrite {
    explicit ForOverwrite() = default;
};

}  // namespace detail

/// A dense, row-major matrix of any shape, empty ones too, that owns its entries.
template <class T>
class Matrix {
    static_assert(!std::is_same_v<T, bool>, "bool is not a ring");

public:
    using value_type = T;

    /// No rows and no columns.
    Matrix() = default;

    /// Zeros. Throws std::length_error above max_matrix_entries.
    Matrix(std::size_t rows, std::size_t cols) : shape_{rows, cols}, entries_(detail::entry_count(shape_), T{}) {}

    Matrix(detail::ForOverwrite /*tag*/, detail::Shape shape) : shape_{shape}, entries_(detail::entry_count(shape)) {}

    /// Row by row. Throws std::invalid_argument if their lengths differ.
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

    Matrix(const Matrix&) = default;
    Matrix(Matrix&& other) noexcept { swap(*this, other); }
    Matrix& operator=(const Matrix& other) {
        if (this != &other) *this = Matrix(other);
        return *this;
    }
    Matrix& operator=(Matrix&& other) noexcept {
        Matrix taken(std::move(other));
        swap(*this, taken);
        return *this;
    }
    ~Matrix() = default;

    friend void swap(Matrix& a, Matrix& b) noexcept {
        std::swap(a.shape_, b.shape_);
        a.entries_.swap(b.entries_);
    }

    /// Needs T{1}. Throws std::length_error above max_matrix_entries.
    [[nodiscard]] static Matrix identity(std::size_t n) {
        Matrix result(n, n);
        for (std::size_t i = 0; i < n; ++i) result(i, i) = T{1};
        return result;
    }

    [[nodiscard]] std::size_t rows() const noexcept { return shape_.rows; }
    [[nodiscard]] std::size_t cols() const noexcept { return shape_.cols; }
    [[nodiscard]] bool empty() const noexcept { return entries_.empty(); }
    [[nodiscard]] T* data() noexcept { return entries_.data(); }
    [[nodiscard]] const T* data() const noexcept { return entries_.data(); }

    /// Unchecked.
    T& operator()(std::size_t row, std::size_t col) noexcept { return entries_[row * cols() + col]; }
    const T& operator()(std::size_t row, std::size_t col) const noexcept { return entries_[row * cols() + col]; }
    [[nodiscard]] std::span<T> row(std::size_t index) noexcept { return view().row(index); }
    [[nodiscard]] std::span<const T> row(std::size_t index) const noexcept { return view().row(index); }

    /// Throws std::out_of_range.
    T& at(std::size_t row, std::size_t col) { return view().at(row, col); }
    [[nodiscard]] const T& at(std::size_t row, std::size_t col) const { return view().at(row, col); }

    /// The rows x cols entries from (row, col) on, in place. Throws std::out_of_range.
    [[nodiscard]] MatrixView<T> block(std::size_t row, std::size_t col, std::size_t rows, std::size_t cols) {
        return view().block(row, col, rows, cols);
    }
    [[nodiscard]] MatrixView<const T> block(std::size_t row, std::size_t col, std::size_t rows,
                                            std::size_t cols) const {
        return view().block(row, col, rows, cols);
    }

    /// The whole matrix, in place. A view lasts until the matrix is assigned to or destroyed.
    [[nodiscard]] MatrixView<T> view() noexcept { return {data(), rows(), cols(), cols()}; }
    [[nodiscard]] MatrixView<const T> view() const noexcept { return {data(), rows(), cols(), cols()}; }
    operator MatrixView<T>() & noexcept { return view(); }
    operator MatrixView<const T>() const& noexcept { return view(); }

private:
    detail::Shape shape_{0, 0};
    std::vector<T, detail::EntryAllocator<T>> entries_;
};

template <class T>
Matrix(MatrixView<T>) -> Matrix<std::remove_const_t<T>>;
template <class T>
MatrixView(Matrix<T>&) -> MatrixView<T>;
template <class T>
MatrixView(const Matrix<T>&) -> MatrixView<const T>;

}  // namespace limbwise
