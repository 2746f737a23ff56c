// Sends a matrix product to the code for its type of entry.
#pragma once

#include <limbwise/detail/matrix_class.hpp>
#include <limbwise/detail/matrix_recursions.hpp>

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

// A floating-point scalar would be truncated on its way to an integer.
template <class S, class T>
concept ScalarFor = !MatrixOperand<S> && (IntegerEntry<T> ? IntegerEntry<S> : std::is_convertible_v<const S&, T>);

template <MatrixOperand M>
[[nodiscard]] MatrixView<const EntryOf<M>> const_view(const M& matrix) noexcept {
    return matrix;
}

// Each throws std::invalid_argument, giving the shapes.
[[noreturn]] LIMBWISE_API void throw_mismatch(const char* verb, Shape a, Shape b);
[[noreturn]] LIMBWISE_API void throw_wrong_output(Shape out, Shape product);
[[noreturn]] LIMBWISE_API void throw_not_square(const char* what, Shape shape);
[[noreturn]] LIMBWISE_API void throw_negative_matrix_exponent();
[[noreturn]] LIMBWISE_API void throw_multimodular_ring();

[[nodiscard]] Shape product_shape(const auto& a, const auto& b) {
    if (a.cols() != b.rows()) throw_mismatch("multiply", shape_of(a), shape_of(b));
    return {a.rows(), b.cols()};
}

// The tuned paths. The shapes match, no side is 0, and c overlaps neither operand.
LIMBWISE_API void multiply_words(const MatrixView<std::int64_t>& c, const MatrixView<const std::int64_t>& a,
                                 const MatrixView<const std::int64_t>& b, const MatrixOptions& options);
LIMBWISE_API void multiply_big(MatrixView<BigInt> c, MatrixView<const BigInt> a, MatrixView<const BigInt> b,
                               const MatrixOptions& options);

// c = a b by a plan for `naive`, `classical` or a recursion, in the given arithmetic.
template <class T, class Arithmetic>
void multiply_by_plan(MatrixView<T> c, ConstView<T> a, ConstView<T> b, const MatrixPlan& plan, Arithmetic arithmetic) {
    if (plan.algorithm == MatrixAlgorithm::naive) return PlainArithmetic<T>::multiply(c, a, b);
    if (!is_recursive(plan.algorithm)) return arithmetic.multiply(c, a, b);
    std::vector<T, EntryAllocator<T>> scratch(recursion_scratch(a.rows(), a.cols(), b.cols(), plan.cutoff));
    Recursion<T, Arithmetic>{plan, arithmetic}.multiply(c, a, b, scratch);
}

// Other built-in integers are multiplied as a type that holds them all and has a tuned path.
template <IntegerEntry T>
void multiply_widened(MatrixView<T> c, ConstView<T> a, ConstView<T> b, MatrixOptions options) {
    using Wide = std::conditional_t<sizeof(T) <= sizeof(std::int64_t), std::int64_t, BigInt>;
    const auto widen = [](ConstView<T> narrow) {
        Matrix<Wide> wide(ForOverwrite{}, shape_of(narrow));
        for_each_index(shape_of(wide),
                       [&](std::size_t i, std::size_t j) { wide(i, j) = static_cast<Wide>(narrow(i, j)); });
        return wide;
    };
    if (!SignedEntry<T>) options.overflow = Overflow::wrap;

    Matrix<Wide> product(ForOverwrite{}, shape_of(c));
    if constexpr (std::is_same_v<Wide, BigInt>) {
        multiply_big(product, widen(a), widen(b), options);
    } else {
        multiply_words(product, widen(a), widen(b), options);
    }
    for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) {
        c(i, j) = static_cast<T>(product(i, j));
        if (options.overflow == Overflow::error && static_cast<Wide>(c(i, j)) != product(i, j)) {
            throw_overflow<T>("product", i, j);
        }
    });
}

template <class T>
void multiply_disjoint(const MatrixView<T>& c, const ConstView<T>& a, const ConstView<T>& b,
                       const MatrixOptions& options) {
    if (shortest_side(a, b) == 0) {
        for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) { c(i, j) = T{}; });
    } else if constexpr (std::is_same_v<T, std::int64_t>) {  // NOLINT(bugprone-branch-clone): sees discarded branches
        multiply_words(c, a, b, options);
    } else if constexpr (std::is_same_v<T, BigInt>) {
        multiply_big(c, a, b, options);
    } else if constexpr (IntegerEntry<T>) {
        multiply_widened(c, a, b, options);
    } else {
        if (options.algorithm == MatrixAlgorithm::multimodular) throw_multimodular_ring();
        // What an unknown ring's operations cost cannot be measured beforehand.
        constexpr std::size_t ring_cutoff = 16;
        multiply_by_plan(c, a, b, plan_recursion(options, shortest_side(a, b), ring_cutoff, {}), PlainArithmetic<T>{});
    }
}

// The matrix whose entry (i, j) is set by compute(entry, i, j), which says whether it fits.
template <class T>
[[nodiscard]] Matrix<T> tabulate(const char* what, Shape shape, auto&& compute) {
    Matrix<T> result(ForOverwrite{}, shape);
    for_each_index(shape, [&](std::size_t i, std::size_t j) {
        if (!compute(result(i, j), i, j)) throw_overflow<T>(what, i, j);
    });
    return result;
}

// The scalar as multiply_entries wants it.
template <class T>
[[nodiscard]] auto as_factor(const auto& scalar) {
    if constexpr (IntegerEntry<T>) {
        return +scalar;
    } else {
        return static_cast<T>(scalar);
    }
}

}  // namespace limbwise::detail
