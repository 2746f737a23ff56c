// Sends a matrix product to the code for its type of entry.
#pragma once

#include <limbwise/detail/matrix_class.hpp>
#include <limbwise/detail/matrix_recursions.hpp>

namespace limbwise::detail {

[[noreturn]] LIMBWISE_API void throw_multimodular_ring();

// The library's two entry points, in lib/matrix/product.cpp. A product calls one of them once. The shapes match, no
// side is 0, and c overlaps neither operand.
LIMBWISE_API void multiply_words(const MatrixView<std::int64_t>& c, const MatrixView<const std::int64_t>& a,
                                 const MatrixView<const std::int64_t>& b, const MatrixOptions& options);
LIMBWISE_API void multiply_big(MatrixView<BigInt> c, MatrixView<const BigInt> a, MatrixView<const BigInt> b,
                               const MatrixOptions& options);

// Stores a product that was computed in a larger type. With Overflow::wrap it keeps the low bits of each entry.
template <Integer T, class Larger>
void store_product(MatrixView<T> c, const Matrix<Larger>& product, Overflow overflow) {
    for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) {
        c(i, j) = static_cast<T>(product(i, j));
        if (overflow == Overflow::error && static_cast<Larger>(c(i, j)) != product(i, j)) {
            throw_overflow<T>("product", i, j);
        }
    });
}

// Multiplies built-in integers by converting them to a type that the library multiplies: std::int64_t or BigInt.
template <class Larger, Integer T>
void multiply_converted(MatrixView<T> c, ConstView<T> a, ConstView<T> b, MatrixOptions options) {
    const auto convert = [](ConstView<T> operand) {
        Matrix<Larger> copy(ForOverwrite{}, shape_of(operand));
        for_each_index(shape_of(copy),
                       [&](std::size_t i, std::size_t j) { copy(i, j) = static_cast<Larger>(operand(i, j)); });
        return copy;
    };
    if (!SignedInteger<T>) options.overflow = Overflow::wrap;

    Matrix<Larger> product(ForOverwrite{}, shape_of(c));
    if constexpr (std::is_same_v<Larger, BigInt>) {
        multiply_big(product, convert(a), convert(b), options);
    } else {
        multiply_words(product, convert(a), convert(b), options);
    }
    store_product(c, product, options.overflow);
}

// c = a b for any type of entry. The shapes match, and c overlaps neither operand.
template <class T>
void multiply_disjoint(const MatrixView<T>& c, const ConstView<T>& a, const ConstView<T>& b,
                       const MatrixOptions& options) {
    if (shortest_side(a, b) == 0) {
        for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) { c(i, j) = T{}; });
    } else if constexpr (std::is_same_v<T, std::int64_t>) {  // NOLINT(bugprone-branch-clone): sees discarded branches
        multiply_words(c, a, b, options);
    } else if constexpr (std::is_same_v<T, BigInt>) {
        multiply_big(c, a, b, options);
    } else if constexpr (Integer<T>) {
        multiply_converted<std::conditional_t<sizeof(T) <= sizeof(std::int64_t), std::int64_t, BigInt>>(c, a, b,
                                                                                                        options);
    } else {
        if (options.algorithm == MatrixAlgorithm::multimodular) throw_multimodular_ring();
        // This is not in the tuning table, because the cost of an unknown ring's operations cannot be measured.
        constexpr std::size_t ring_cutoff = 16;
        // Strassen's identities add terms and take them away again, which rounding does not undo.
        const bool classical = is_inexact<T>() && options.algorithm == MatrixAlgorithm::automatic;
        const MatrixPlan plan =
            classical ? MatrixPlan{} : plan_recursion(options, shortest_side(a, b), ring_cutoff, {});
        multiply_by_plan(c, a, b, plan, PlainArithmetic<T>{});
    }
}

}  // namespace limbwise::detail
