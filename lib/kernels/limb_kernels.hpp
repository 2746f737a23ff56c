// Kernels on vectors of limbs, least significant first. Lengths are at least 1, and no kernel touches memory outside
// its vectors.
#pragma once

#include <limbwise/detail/words.hpp>

#include <array>
#include <cstddef>

namespace limbwise::detail {

struct LimbKernels {
    // out = a +- b; gives the carry or borrow. `out` may be either operand.
    using Sum = Limb (*)(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept;
    Sum add;
    Sum subtract;

    // By 1 to 63 bits; gives the bits that fell off, at the low end of a limb for a left shift and at the high end for
    // a right one. `out` may overlap `a`, at the same address or further in the direction of the shift.
    using Shift = Limb (*)(Limb* out, const Limb* a, std::size_t n, unsigned bits) noexcept;
    Shift shift_left;
    Shift shift_right;

    // out = a & b, a | b and a ^ b. `out` may be either operand.
    using Bitwise = void (*)(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept;
    std::array<Bitwise, 3> bitwise;

    // A limb that is congruent to `a` modulo 2^48 - 1, for up to 2^32 limbs.
    Limb (*fold_to_48_bits)(const Limb* a, std::size_t n) noexcept;

    // out = a factor, out += a factor and out -= a factor; gives the limb carried or borrowed. `out` may be `a`.
    using Row = Limb (*)(Limb* out, const Limb* a, std::size_t n, Limb factor) noexcept;
    Row mul_limb;
    Row add_mul_limb;
    Row sub_mul_limb;

    // Schoolbook products of any length, with a_size >= b_size. `product` overlaps no operand.
    void (*multiply)(Limb* product, const Limb* a, std::size_t a_size, const Limb* b, std::size_t b_size) noexcept;
    void (*square)(Limb* product, const Limb* a, std::size_t n) noexcept;

    // Entry n - 1 multiplies two operands of n limbs, without a loop.
    static constexpr std::size_t longest_unrolled = 11;
    static constexpr std::size_t longest_unrolled_square = 8;  // above this, `square` is faster
    using Unrolled = void (*)(Limb* product, const Limb* a, const Limb* b) noexcept;
    std::array<Unrolled, longest_unrolled> unrolled;

    // Entry n - 1 multiplies an `a` of any length by a `b` of n limbs. It makes one pass over `a` for each strip of b,
    // which is as many limbs as the registers hold (schoolbook.hpp).
    static constexpr std::size_t widest_strip = 8;
    static constexpr std::size_t longest_short = 15;
    using ByShort = void (*)(Limb* product, const Limb* a, std::size_t a_size, const Limb* b) noexcept;
    std::array<ByShort, longest_short> by_short;
};

}  // namespace limbwise::detail
