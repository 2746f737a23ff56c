// a += b and a -= b in the storage of `a`, which is unchanged if they throw. Part of <limbwise/matrix.hpp>.
//
// Here `a` is always a whole matrix, and b has the same shape. So if b overlaps `a` at all, it has no room to be
// anything but `a` itself, entry for entry. Each sum then reads only the entry that it overwrites.
#pragma once

#include <limbwise/detail/matrix_operands.hpp>

namespace limbwise::detail {

enum class Sign { plus, minus };

// Whether entries of this type are added in place. Another ring's sum may throw half way, and cannot be undone.
template <class T>
concept AddsInPlace = std::is_arithmetic_v<T> || Integer<T> || std::is_same_v<T, BigInt>;

LIMBWISE_API void add_to_big(MatrixView<BigInt> a, MatrixView<const BigInt> b, Sign sign);
LIMBWISE_API void add_to_big(MatrixView<BigInt> a, MatrixView<const std::int64_t> b, Sign sign);

// Restores the entries before (row, col), whose sums were exact, and reports that this entry's sum overflowed.
template <Sign Op, SignedInteger T>
[[noreturn, gnu::cold]] void undo_sums_and_throw(MatrixView<T> a, ConstView<T> b, std::size_t row, std::size_t col) {
    // a += a has overwritten its own terms, by doubling them. a -= a never overflows.
    const bool doubled = a.data() == b.data();
    for (std::size_t i = 0; i <= row; ++i) {
        for (std::size_t j = 0; j < (i < row ? a.cols() : col); ++j) {
            const T term = doubled ? static_cast<T>(a(i, j) / 2) : b(i, j);
            a(i, j) = static_cast<T>(Op == Sign::plus ? a(i, j) - term : a(i, j) + term);
        }
    }
    throw_overflow<T>(Op == Sign::plus ? "sum" : "difference", row, col);
}

template <Sign Op, AddsInPlace T, class U>
void add_in_place(MatrixView<T> a, MatrixView<const U> b) {
    if (shape_of(a) != shape_of(b)) throw_mismatch(Op == Sign::plus ? "add" : "subtract", shape_of(a), shape_of(b));
    if constexpr (std::is_same_v<T, BigInt>) {
        add_to_big(a, b, Op);
    } else {
        for_each_index(shape_of(a), [=](std::size_t i, std::size_t j) {
            T result{};
            [[maybe_unused]] const bool fits =
                Op == Sign::plus ? add_entries(result, a(i, j), b(i, j)) : subtract_entries(result, a(i, j), b(i, j));
            if constexpr (SignedInteger<T>) {
                if (!fits) undo_sums_and_throw<Op>(a, b, i, j);
            }
            a(i, j) = result;
        });
    }
}

}  // namespace limbwise::detail
