/// \file
/// BigInt as an Eigen scalar, views in both directions, and exact products of Eigen's matrices.
#pragma once

#include <limbwise/matrix.hpp>

#include <Eigen/Core>

#include <stdexcept>
#include <type_traits>

/// Lets BigInt be the scalar type of an Eigen matrix.
template <>
struct Eigen::NumTraits<limbwise::BigInt> : Eigen::GenericNumTraits<limbwise::BigInt> {
    using NonInteger = double;  ///< The type of results that are not whole numbers.

    // NOLINTBEGIN(readability-identifier-naming): Eigen's names.
    /// Rough costs in CPU cycles, from which Eigen decides when to evaluate an expression into a temporary.
    enum {
        ReadCost = 4,  ///< Of reading an entry.
        AddCost = 20,  ///< Of a sum.
        MulCost = 100  ///< Of a product.
    };
    // NOLINTEND(readability-identifier-naming)

    /// 0, as for built-in integers: printing needs no precision.
    static constexpr int digits10() noexcept { return 0; }
};

namespace limbwise {
namespace detail {

// Entries in memory, with no gaps within a row (Eigen::RowMajor) or a column (Eigen::ColMajor).
template <class M, int order>
concept EigenStorage = (int{M::Flags} & Eigen::DirectAccessBit) != 0 && int{M::InnerStrideAtCompileTime} == 1 &&
                       bool{M::IsRowMajor} == (order == Eigen::RowMajor);

template <class T, int order>
using EigenMatrix = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic, order>;

// The storage read as row-major, whatever its order.
auto storage_view(auto& matrix) {
    const auto size = [](Eigen::Index index) { return static_cast<std::size_t>(index); };
    return MatrixView{matrix.data(), size(matrix.outerSize()), size(matrix.innerSize()), size(matrix.outerStride())};
}

// Eigen::Ref copies an operand only if it is not stored in this order. Column-major storage holds the transposes, and
// (a b)^T = b^T a^T.
template <class T, int order>
EigenMatrix<T, order> multiply_in_order(const Eigen::Ref<const EigenMatrix<T, order>>& a,
                                        const Eigen::Ref<const EigenMatrix<T, order>>& b,
                                        const MatrixOptions& options) {
    constexpr bool by_rows = order == Eigen::RowMajor;
    EigenMatrix<T, order> product(a.rows(), b.cols());
    limbwise::multiply_into(storage_view(product), storage_view(by_rows ? a : b), storage_view(by_rows ? b : a),
                            options);
    return product;
}

}  // namespace detail

/// A view of a row-major Eigen matrix, map or block. It is valid as long as the entries do not move. O(1).
template <class M>
requires detail::EigenStorage<std::remove_cvref_t<M>, Eigen::RowMajor>
[[nodiscard]] auto view_of(M&& matrix) { return detail::storage_view(matrix); }

/// A view of the transpose of a column-major Eigen matrix, map or block. Column-major is Eigen's default order. The
/// view is valid as long as the entries do not move. O(1).
template <class M>
requires detail::EigenStorage<std::remove_cvref_t<M>, Eigen::ColMajor>
[[nodiscard]] auto transposed_view_of(M&& matrix) { return detail::storage_view(matrix); }

/// A view's entries as an Eigen::Map, without a copy. O(1).
template <class T>
[[nodiscard]] auto to_eigen(MatrixView<T> view) {
    using Plain = detail::EigenMatrix<std::remove_const_t<T>, Eigen::RowMajor>;
    using Map = Eigen::Map<std::conditional_t<std::is_const_v<T>, const Plain, Plain>, 0, Eigen::OuterStride<>>;
    const auto index = [](std::size_t size) { return static_cast<Eigen::Index>(size); };
    return Map{view.data(), index(view.rows()), index(view.cols()), Eigen::OuterStride<>{index(view.row_stride())}};
}

/// The exact product of Eigen's matrices or expressions with integer or BigInt entries, in the storage order of `a`.
/// Operands stored in that order are not copied. The cost and exceptions are those of `multiply` on a Matrix.
template <class A, class B>
requires std::is_same_v<typename A::Scalar, typename B::Scalar> &&
    (detail::Integer<typename A::Scalar> || std::is_same_v<typename A::Scalar, BigInt>)
        [[nodiscard]] auto multiply(const Eigen::MatrixBase<A>& a, const Eigen::MatrixBase<B>& b,
                                    const MatrixOptions& options = {}) {
    using T = typename A::Scalar;
    if constexpr (!A::IsRowMajor) {
        // An error here would describe the transposes, so the row-major product below is left to report it.
        try {
            if (a.cols() == b.rows()) return detail::multiply_in_order<T, Eigen::ColMajor>(a, b, options);
        } catch (const std::overflow_error&) {
        }
        return detail::EigenMatrix<T, Eigen::ColMajor>{detail::multiply_in_order<T, Eigen::RowMajor>(a, b, options)};
    } else {
        return detail::multiply_in_order<T, Eigen::RowMajor>(a, b, options);
    }
}

}  // namespace limbwise
