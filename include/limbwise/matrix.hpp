/// \file
/// Dense matrices with exact products.
///
/// Entries are std::int64_t or BigInt, which have tuned paths, or any other ring: a type with `T{}`, `+`, `-` and `*`,
/// which need not commute. With signed built-in entries a result is exact or throws std::overflow_error naming an
/// entry.
///
/// Operands are matrices or views, in any mix. Entries of std::int64_t and of BigInt mix too, and give BigInt. Shapes
/// that do not match throw std::invalid_argument. Whatever makes a matrix may throw std::bad_alloc, or
/// std::length_error above max_matrix_entries. Costs are for n x n matrices. Where no cost is given, it is one
/// operation for each entry.
#pragma once

#include <limbwise/bigint.hpp>
#include <limbwise/detail/matrix_class.hpp>
#include <limbwise/detail/matrix_operands.hpp>
#include <limbwise/detail/matrix_options.hpp>
#include <limbwise/detail/matrix_product.hpp>
#include <limbwise/detail/matrix_sums.hpp>
#include <limbwise/detail/matrix_view.hpp>
#include <limbwise/min_max.hpp>

#include <iosfwd>

namespace limbwise {

/// The product a b, in O(n^3) operations on entries, or O(n^2.81) by Strassen's or Winograd's recursion. Throws
/// std::overflow_error only if a true entry does not fit, whatever overflows on the way, and std::invalid_argument if
/// `multimodular` is asked of entries that are not integers.
template <detail::MatrixOperand A, detail::MatrixOperandLike<A> B>
[[nodiscard]] Matrix<detail::EntryOf<A>> multiply(const A& a, const B& b, const MatrixOptions& options = {}) {
    Matrix<detail::EntryOf<A>> product(detail::ForOverwrite{}, detail::product_shape(a, b));
    detail::multiply_disjoint(product.view(), a, b, options);
    return product;
}

/// The product of a std::int64_t and a BigInt matrix, in either order. It converts the first kind to BigInt, and then
/// costs what a product of BigInt matrices does.
template <detail::MatrixOperand A, detail::MatrixOperandMixedWith<A> B>
[[nodiscard]] Matrix<BigInt> multiply(const A& a, const B& b, const MatrixOptions& options = {}) {
    return limbwise::multiply(detail::with_big_entries(a), detail::with_big_entries(b), options);
}

/// Writes the product a b into a matrix or view that already has its shape. It costs and throws what multiply() does,
/// and throws std::invalid_argument if `out` has another shape. `out` may overlap the operands, at the cost of a
/// temporary, and is then unchanged after an exception. Otherwise an exception leaves it with valid but unspecified
/// entries.
template <detail::MatrixOperand Out, detail::MatrixOperandLike<Out> A, detail::MatrixOperandLike<Out> B>
void multiply_into(Out&& out, const A& a, const B& b, const MatrixOptions& options = {}) {
    const MatrixView<detail::EntryOf<A>> c = out;
    const detail::Shape shape = detail::product_shape(a, b);
    if (detail::shape_of(c) != shape) detail::throw_wrong_output(detail::shape_of(c), shape);
    if (!detail::may_overlap(c, a) && !detail::may_overlap(c, b)) return detail::multiply_disjoint(c, a, b, options);

    auto product = limbwise::multiply(a, b, options);
    detail::for_each_index(shape, [&](std::size_t i, std::size_t j) { c(i, j) = std::move(product(i, j)); });
}

///@{
/// The product of std::int64_t matrices, with BigInt entries so that it never overflows. O(n^3).
[[nodiscard]] LIMBWISE_API Matrix<BigInt> multiply_wide(MatrixView<const std::int64_t> a,
                                                        MatrixView<const std::int64_t> b);
[[nodiscard]] inline Matrix<BigInt> multiply_wide(const Matrix<std::int64_t>& a, const Matrix<std::int64_t>& b) {
    return multiply_wide(a.view(), b.view());
}
///@}

///@{
/// The algorithm, cutoff and kernel that `multiply(a, b, options)` would use. It costs a few passes over the operands,
/// and may copy them. Throws std::invalid_argument if their shapes do not match.
[[nodiscard]] LIMBWISE_API MatrixPlan plan_product(MatrixView<const std::int64_t> a, MatrixView<const std::int64_t> b,
                                                   const MatrixOptions& options = {});
[[nodiscard]] LIMBWISE_API MatrixPlan plan_product(MatrixView<const BigInt> a, MatrixView<const BigInt> b,
                                                   const MatrixOptions& options = {});
///@}

/// The product a b, as multiply() computes it with the default options.
template <detail::MatrixOperand A, detail::MatrixOperandFor<A> B>
[[nodiscard]] Matrix<detail::CommonEntry<A, B>> operator*(const A& a, const B& b) {
    return limbwise::multiply(a, b);
}

/// The sum, entry by entry. Throws std::overflow_error if a signed built-in entry does not fit.
template <detail::MatrixOperand A, detail::MatrixOperandFor<A> B>
[[nodiscard]] Matrix<detail::CommonEntry<A, B>> operator+(const A& a, const B& b) {
    if (detail::shape_of(a) != detail::shape_of(b)) {
        detail::throw_mismatch("add", detail::shape_of(a), detail::shape_of(b));
    }
    return detail::tabulate<detail::CommonEntry<A, B>>("sum", detail::shape_of(a), [&](auto& out, auto i, auto j) {
        return detail::add_entries<detail::CommonEntry<A, B>>(out, a(i, j), b(i, j));
    });
}

/// The difference, entry by entry. Throws std::overflow_error if a signed built-in entry does not fit.
template <detail::MatrixOperand A, detail::MatrixOperandFor<A> B>
[[nodiscard]] Matrix<detail::CommonEntry<A, B>> operator-(const A& a, const B& b) {
    if (detail::shape_of(a) != detail::shape_of(b)) {
        detail::throw_mismatch("subtract", detail::shape_of(a), detail::shape_of(b));
    }
    return detail::tabulate<detail::CommonEntry<A, B>>(
        "difference", detail::shape_of(a), [&](auto& out, auto i, auto j) {
            return detail::subtract_entries<detail::CommonEntry<A, B>>(out, a(i, j), b(i, j));
        });
}

/// The negation of every entry. Throws std::overflow_error if one is the least value of a signed built-in type.
template <detail::MatrixOperand A>
[[nodiscard]] Matrix<detail::EntryOf<A>> operator-(const A& a) {
    const detail::EntryOf<A> zero{};
    return detail::tabulate<detail::EntryOf<A>>("negation", detail::shape_of(a), [&](auto& out, auto i, auto j) {
        return detail::subtract_entries(out, zero, a(i, j));
    });
}

///@{
/// Every entry times a scalar, on the side where the scalar stands. Integer entries take no floating-point scalar.
/// Throws std::overflow_error if a signed built-in entry does not fit.
template <detail::MatrixOperand A, detail::ScalarFor<detail::EntryOf<A>> Scalar>
[[nodiscard]] Matrix<detail::EntryOf<A>> operator*(const A& a, const Scalar& scalar) {
    const auto factor = detail::as_factor<detail::EntryOf<A>>(scalar);
    return detail::tabulate<detail::EntryOf<A>>("product", detail::shape_of(a), [&](auto& out, auto i, auto j) {
        return detail::multiply_entries(out, a(i, j), factor);
    });
}

template <detail::MatrixOperand A, detail::ScalarFor<detail::EntryOf<A>> Scalar>
[[nodiscard]] Matrix<detail::EntryOf<A>> operator*(const Scalar& scalar, const A& a) {
    const auto factor = detail::as_factor<detail::EntryOf<A>>(scalar);
    return detail::tabulate<detail::EntryOf<A>>("product", detail::shape_of(a), [&](auto& out, auto i, auto j) {
        return detail::multiply_entries(out, factor, a(i, j));
    });
}
///@}

///@{
/// Adds b to `a`, or subtracts it. b may be `a` itself, or a view of it. Built-in and BigInt entries change in place,
/// so views of `a` stay valid. With any other ring `a` gets new storage, and its views end. Throws what `+` and `-` do,
/// and `a` is then unchanged.
template <class T, detail::MatrixOperandInto<Matrix<T>> B>
Matrix<T>& operator+=(Matrix<T>& a, const B& b) {
    if constexpr (detail::AddsInPlace<T>) {
        detail::add_in_place<detail::Sign::plus>(a.view(), detail::const_view(b));
    } else {
        a = a + b;
    }
    return a;
}
template <class T, detail::MatrixOperandInto<Matrix<T>> B>
Matrix<T>& operator-=(Matrix<T>& a, const B& b) {
    if constexpr (detail::AddsInPlace<T>) {
        detail::add_in_place<detail::Sign::minus>(a.view(), detail::const_view(b));
    } else {
        a = a - b;
    }
    return a;
}
///@}

/// Replaces `a` by its product with a matrix or a scalar on the right. `a` gets new storage, so its views end. It costs
/// and throws what `*` does, and after an exception `a` is unchanged.
template <class T, class MatrixOrScalar>
auto operator*=(Matrix<T>& a, const MatrixOrScalar& b) -> decltype(a = a * b) {
    return a = a * b;
}

/// Whether the shapes and all the entries are equal. Different shapes are not an error.
template <detail::MatrixOperand A, detail::MatrixOperandFor<A> B>
[[nodiscard]] bool operator==(const A& a, const B& b) {
    if (detail::shape_of(a) != detail::shape_of(b)) return false;
    for (std::size_t i = 0; i < a.rows() && !a.empty(); ++i) {
        if (!std::equal(a.row(i).begin(), a.row(i).end(), b.row(i).begin())) return false;
    }
    return true;
}

/// A copy with rows and columns exchanged.
template <detail::MatrixOperand A>
[[nodiscard]] Matrix<detail::EntryOf<A>> transpose(const A& a) {
    // A few rows at a time, so that both sides use whole cache lines.
    constexpr std::size_t band = 8;
    Matrix<detail::EntryOf<A>> result(detail::ForOverwrite{}, {a.cols(), a.rows()});
    for (std::size_t top = 0; top < a.rows() && !a.empty(); top += band) {
        detail::for_each_index({a.cols(), std::min(band, a.rows() - top)},
                               [&](std::size_t j, std::size_t i) { result(j, top + i) = a(top + i, j); });
    }
    return result;
}

/// The sum of a square matrix's diagonal, in n additions. Throws std::invalid_argument if the matrix is not square, and
/// std::overflow_error only if the whole sum does not fit.
template <detail::MatrixOperand A>
[[nodiscard]] detail::EntryOf<A> trace(const A& a) {
    using T = detail::EntryOf<A>;
    if (a.rows() != a.cols()) detail::throw_not_square("trace", detail::shape_of(a));
    std::conditional_t<detail::Integer<T>, BigInt, T> sum{};
    for (std::size_t i = 0; i < a.rows(); ++i) sum = std::move(sum) + a(i, i);
    if constexpr (detail::SignedInteger<T>) {
        if (!sum.template fits<T>()) detail::throw_trace_overflow(sizeof(T) * CHAR_BIT);
    }
    return static_cast<T>(sum);
}

namespace detail {

template <class T>
[[nodiscard]] Matrix<T> matrix_power(MatrixView<const T> a, const BigInt& exponent, const MatrixOptions& options) {
    if (a.rows() != a.cols()) throw_not_square("power", shape_of(a));
    if (exponent < 0) throw_negative_count("exponent");
    if (exponent == 0) return Matrix<T>::identity(a.rows());

    Matrix<T> power(a);
    for (std::uint64_t bit = exponent.bit_length() - 1; bit-- > 0;) {
        power = limbwise::multiply(power, power, options);
        if (exponent.test_bit(bit)) power = limbwise::multiply(power, a, options);
    }
    return power;
}

template <class T>
[[nodiscard]] std::ranges::minmax_result<T> extreme_entries(MatrixView<const T> a) {
    if (a.empty()) throw_empty_range();
    if (a.row_stride() == a.cols()) return limbwise::min_max(std::span{a.data(), a.rows() * a.cols()});
    auto extremes = limbwise::min_max(a.row(0));
    for (std::size_t i = 1; i < a.rows(); ++i) {
        auto [least, most] = limbwise::min_max(a.row(i));
        if (least < extremes.min) extremes.min = std::move(least);
        if (!(most < extremes.max)) extremes.max = std::move(most);
    }
    return extremes;
}

}  // namespace detail

/// A power of a square matrix, in at most 2 log2(exponent) products. No higher power is computed on the way. Throws
/// std::invalid_argument if the matrix is not square, std::domain_error for a negative exponent, and
/// std::overflow_error if a power on the way does not fit.
template <detail::MatrixOperand A, detail::Integer Exponent>
[[nodiscard]] Matrix<detail::EntryOf<A>> pow(const A& a, Exponent exponent, const MatrixOptions& options = {}) {
    return detail::matrix_power(detail::const_view(a), exponent, options);
}

// Here and in min_max(), matrices of std::int64_t and of BigInt reach their overloads by a conversion to a view. So a
// program's own function for such a matrix is a better match than ours.

///@{
/// A power of a square matrix with a BigInt exponent. It costs and throws what a power with a built-in exponent does.
template <detail::Fallback = void>
[[nodiscard]] Matrix<std::int64_t> pow(MatrixView<const std::int64_t> a, detail::AnyInteger exponent,
                                       const MatrixOptions& options = {}) {
    return detail::matrix_power(a, *exponent, options);
}
template <detail::Fallback = void>
[[nodiscard]] Matrix<BigInt> pow(MatrixView<const BigInt> a, detail::AnyInteger exponent,
                                 const MatrixOptions& options = {}) {
    return detail::matrix_power(a, *exponent, options);
}
template <detail::OtherMatrixOperand A>
[[nodiscard]] Matrix<detail::EntryOf<A>> pow(const A& a, detail::AnyInteger exponent,
                                             const MatrixOptions& options = {}) {
    return detail::matrix_power(detail::const_view(a), *exponent, options);
}
///@}

///@{
/// The smallest and the largest entry, as {min, max}. Throws std::invalid_argument if the matrix is empty.
template <detail::Fallback = void>
[[nodiscard]] std::ranges::minmax_result<std::int64_t> min_max(MatrixView<const std::int64_t> a) {
    return detail::extreme_entries(a);
}
template <detail::Fallback = void>
[[nodiscard]] std::ranges::minmax_result<BigInt> min_max(MatrixView<const BigInt> a) {
    return detail::extreme_entries(a);
}
template <detail::OtherMatrixOperand A>
[[nodiscard]] std::ranges::minmax_result<detail::EntryOf<A>> min_max(const A& a) {
    return detail::extreme_entries(detail::const_view(a));
}
///@}

/// Writes one line for each row, with spaces between entries and no final newline. The stream's width applies to each
/// entry.
template <class Traits, detail::MatrixOperand A>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const A& a) {
    const auto width = out.width(0);
    detail::for_each_index(detail::shape_of(a), [&](std::size_t i, std::size_t j) {
        if (i != 0 || j != 0) out.put(j == 0 ? '\n' : ' ');
        out.width(width);
        // Streams take the shortest integers for characters, and do not know the longest.
        if constexpr (!detail::Integer<detail::EntryOf<A>>) {
            out << a(i, j);
        } else if constexpr (sizeof(a(i, j)) > sizeof(Limb)) {
            out << BigInt(a(i, j));
        } else {
            out << +a(i, j);
        }
    });
    return out;
}

}  // namespace limbwise
