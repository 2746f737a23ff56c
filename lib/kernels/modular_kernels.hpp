// Kernels for Euclid's algorithm and for Montgomery's products. Lengths are at least 1, and B is 2^64.
#pragma once

#include <limbwise/detail/words.hpp>

#include <cstddef>

namespace limbwise::detail {

// Determinant 1, and entries below 2^63.
struct LimbMatrix {
    Limb m00, m01;
    Limb m10, m11;
};

// A modulus m in digits of 52 bits, one to a limb. With R = 2^(52 size), m is odd and below R / 16.
struct DigitModulus {
    static constexpr unsigned digit_bits = 52;
    static constexpr Limb digit_mask = (Limb{1} << digit_bits) - 1;

    // `size` is a multiple of `block`. A column sums up to 4 size half-products, which `most_digits` keeps in a limb.
    static constexpr std::size_t block = 8;
    static constexpr std::size_t most_digits = 1016;

    // In limbs.
    static constexpr std::size_t prepared_size(std::size_t digits) noexcept { return block * (digits + block + 1); }
    static constexpr std::size_t workspace_size(std::size_t digits) noexcept {
        return prepared_size(digits) + 4 * digits;
    }

    std::size_t size;
    const Limb* modulus;  // m, prepared
    const Limb* inverse;  // -1 / m modulo R, prepared
};

struct ModularKernels {
    // (x y) = (x y) M, and (x; y) = M^-1 (x; y), both modulo B^n.
    using Combine = void (*)(Limb* x, Limb* y, std::size_t n, const LimbMatrix& matrix) noexcept;
    Combine multiply_row;
    Combine divide_column;

    // out = t / B^n modulo m, in n limbs but not always below m. `t` has 2n limbs, overlaps nothing, and is destroyed;
    // `inverse` is -1 / m modulo B. Adding a multiple of m makes the quotient exact, and leaves it below B^n + m.
    void (*montgomery_reduce)(Limb* out, Limb* t, const Limb* m, std::size_t n, Limb inverse) noexcept;

    // Lays out digits as this set's digit_product() wants them. Here and there, every array is aligned to 64 bytes.
    void (*prepare_digits)(Limb* prepared, const Limb* digits, std::size_t size) noexcept;

    // out = a b / R modulo m, below 2m, for a and b below 4m. Any of the three may be the same array. The workspace
    // has DigitModulus::workspace_size() limbs.
    void (*digit_product)(Limb* out, const Limb* a, const Limb* b, const DigitModulus& m, Limb* workspace) noexcept;
};

}  // namespace limbwise::detail
