// The modular kernels in plain C++.
#include "kernels/kernels.hpp"

#include <algorithm>

namespace limbwise::detail::portable {
namespace {

// One limb of p x + q y. With p and q below 2^63, the sum fits two limbs.
Limb combine(Limb p, Limb x, Limb q, Limb y, Limb& carry) noexcept {
    const UInt128 first = UInt128{p} * x;
    const Limb low = low_limb(first) + carry;
    const Limb high = high_limb(first) + Limb{low < carry};
    const UInt128 second = UInt128{q} * y;
    const Limb sum = low_limb(second) + low;
    carry = high_limb(second) + high + Limb{sum < low};
    return sum;
}

void multiply_row(Limb* x, Limb* y, std::size_t n, const LimbMatrix& matrix) noexcept {
    const auto [m00, m01, m10, m11] = matrix;
    Limb x_carry = 0;
    Limb y_carry = 0;
    for (std::size_t i = 0; i < n; ++i) {
        const Limb u = x[i];
        const Limb v = y[i];
        x[i] = combine(m00, u, m10, v, x_carry);
        y[i] = combine(m01, u, m11, v, y_carry);
    }
}

// Modulo B^n, -q y is q ~y + q.
void divide_column(Limb* x, Limb* y, std::size_t n, const LimbMatrix& matrix) noexcept {
    const auto [m00, m01, m10, m11] = matrix;
    Limb x_carry = m01;
    Limb y_carry = m10;
    for (std::size_t i = 0; i < n; ++i) {
        const Limb u = x[i];
        const Limb v = y[i];
        x[i] = combine(m11, u, m01, ~v, x_carry);
        y[i] = combine(m00, v, m10, ~u, y_carry);
    }
}

// The carry out of each row waits in the limb that the row cleared.
void montgomery_reduce(Limb* out, Limb* t, const Limb* m, std::size_t n, Limb inverse) noexcept {
    const LimbKernels& limbs = kernels().limbs;
    for (std::size_t i = 0; i < n; ++i) t[i] = limbs.add_mul_limb(t + i, m, n, t[i] * inverse);
    if (limbs.add(out, t, t + n, n) != 0) limbs.subtract(out, out, m, n);
}

void prepare_digits(Limb* prepared, const Limb* digits, std::size_t size) noexcept {
    std::copy_n(digits, size, prepared);
}

// Column by column. Each low column fixes one digit of the multiple q of m that clears it.
void digit_product(Limb* out, const Limb* a, const Limb* b, const DigitModulus& m, Limb* workspace) noexcept {
    const std::size_t n = m.size;
    Limb* const q = workspace;
    UInt128 sum = 0;
    for (std::size_t k = 0; k < 2 * n; ++k) {
        if (k < n) q[k] = 0;
        for (std::size_t i = k < n ? 0 : k - n + 1; i <= std::min(k, n - 1); ++i) {
            sum += UInt128{a[i]} * b[k - i] + UInt128{q[i]} * m.modulus[k - i];
        }
        if (k < n) {
            q[k] = low_limb(sum) * m.inverse[0] & DigitModulus::digit_mask;
            sum += UInt128{q[k]} * m.modulus[0];
        } else {
            out[k - n] = low_limb(sum) & DigitModulus::digit_mask;
        }
        sum >>= DigitModulus::digit_bits;
    }
}

void install_modular(Kernels& table) noexcept {
    table.modular = {multiply_row, divide_column, montgomery_reduce, prepare_digits, digit_product};
}

}  // namespace

extern constinit const KernelGroup modular_group{
    .name = "modular",
    .needs = Features{},
    .install = install_modular,
};

}  // namespace limbwise::detail::portable
