// What the matrix operations take: matrices or views in any mix, and scalars. Part of <limbwise/matrix.hpp>.
#pragma once

#include <limbwise/detail/matrix_class.hpp>

namespace limbwise::detail {

template <class M>
inline constexpr bool is_matrix_or_view = false;
template <class T>
inline constexpr bool is_matrix_or_view<Matrix<T>> = true;
template <class T>
inline constexpr bool is_matrix_or_view<MatrixView<T>> = true;

template <class M>
concept MatrixOperand = is_matrix_or_view<std::remove_cvref_t<M>>;

template <MatrixOperand M>
using EntryOf = typename std::remove_cvref_t<M>::value_type;

template <class B, class A>
concept MatrixOperandLike = MatrixOperand<B> && std::is_same_v<EntryOf<A>, EntryOf<B>>;

template <class B, class A>
concept MatrixOperandMixedWith = MatrixOperand<B> && !MatrixOperandLike<B, A> &&
                                 OneOf<EntryOf<A>, std::int64_t, BigInt> && OneOf<EntryOf<B>, std::int64_t, BigInt>;

template <class B, class A>
concept MatrixOperandFor = MatrixOperandLike<B, A> || MatrixOperandMixedWith<B, A>;

template <MatrixOperand A, MatrixOperandFor<A> B>
using CommonEntry = std::conditional_t<MatrixOperandLike<B, A>, EntryOf<A>, BigInt>;

// Whether the result of an operation on an A and a B has the entry type of A, and so can be assigned to it.
template <class B, class A>
concept MatrixOperandInto = MatrixOperandFor<B, A> && std::is_same_v<CommonEntry<A, B>, EntryOf<A>>;

// An operand with neither words nor BigInt as its entries.
template <class M>
concept OtherMatrixOperand = MatrixOperand<M> && !OneOf<EntryOf<M>, std::int64_t, BigInt>;

// The operand with BigInt entries: a converted copy if they are words, and otherwise a view.
template <MatrixOperand M>
[[nodiscard]] auto with_big_entries(const M& matrix) {
    return std::conditional_t<OneOf<EntryOf<M>, BigInt>, MatrixView<const BigInt>, Matrix<BigInt>>(matrix);
}

// A floating-point scalar would be truncated on its way to an integer.
template <class S, class T>
concept ScalarFor = !MatrixOperand<S> && (Integer<T> ? Integer<S> : std::is_convertible_v<const S&, T>);

template <MatrixOperand M>
[[nodiscard]] MatrixView<const EntryOf<M>> const_view(const M& matrix) noexcept {
    return matrix;
}

// Each throws std::invalid_argument, giving the shapes.
[[noreturn]] LIMBWISE_API void throw_mismatch(const char* verb, Shape a, Shape b);
[[noreturn]] LIMBWISE_API void throw_wrong_output(Shape out, Shape product);
[[noreturn]] LIMBWISE_API void throw_not_square(const char* what, Shape shape);

[[nodiscard]] Shape product_shape(const auto& a, const auto& b) {
    if (a.cols() != b.rows()) throw_mismatch("multiply", shape_of(a), shape_of(b));
    return {a.rows(), b.cols()};
}

// The matrix whose entry (i, j) is set by compute(entry, i, j), which returns whether the entry fits.
template <class T>
[[nodiscard]] Matrix<T> tabulate(const char* what, Shape shape, auto&& compute) {
    Matrix<T> result(ForOverwrite{}, shape);
    for_each_index(shape, [&](std::size_t i, std::size_t j) {
        if (!compute(result(i, j), i, j)) throw_overflow<T>(what, i, j);
    });
    return result;
}

// The scalar in the type that multiply_entries() takes: any built-in integer for integer entries, and otherwise a T.
template <class T>
[[nodiscard]] auto as_factor(const auto& scalar) {
    if constexpr (Integer<T>) {
        return +scalar;
    } else {
        return static_cast<T>(scalar);
    }
}

}  // namespace limbwise::detail
