// The linear kernels for operands so short that a call through the table would cost as much as the work. They are
// inlined and unrolled, so they use only instructions that every CPU of the architecture has.
//
// Each reads and writes single limbs. A vector load from limbs that were just stored one by one would have to wait
// until the stores had retired.
#pragma once

#include "kernels/double_limb.hpp"

#include <cassert>
#include <cstddef>

namespace limbwise::detail {

// Contracts as in limb_kernels.hpp, for at most `most` limbs.
// NOLINTBEGIN(readability-non-const-parameter): the assembly writes through `out`.
struct FewLimbs {
    static constexpr std::size_t most = 15;

    // step(i) for each i below n, which is at least 1.
    [[gnu::always_inline]] static void for_each(std::size_t n, auto step) noexcept {
        assert(n >= 1 && n <= most);
#pragma GCC unroll 15
        for (std::size_t i = 0; i < most; ++i) {
            step(i);
            if (i + 1 == n) break;
        }
    }

    template <bool Subtract>
    [[gnu::always_inline]] static Limb sum(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept {
        Limb carry = 0;
#if LIMBWISE_X86_ASSEMBLY
        Limb limb = 0;
        asm volatile(R"(
            xor %k[carry], %k[carry]
            .irp i, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14
                mov 8*\i(%[a]), %[limb]
                .if %c[subtracts]
                    sbb 8*\i(%[b]), %[limb]
                .else
                    adc 8*\i(%[b]), %[limb]
                .endif
                mov %[limb], 8*\i(%[out])
                dec %k[n]
                jz 1f
            .endr
        1:  adc %k[carry], %k[carry])"
                     : [n] "+&r"(n), [carry] "=&r"(carry), [limb] "=&r"(limb)
                     : [out] "r"(out), [a] "r"(a), [b] "r"(b), [subtracts] "i"(int{Subtract})
                     : "cc", "memory");
#else
        // a - b is ~(~a + b).
        constexpr Limb flip = Subtract ? ~Limb{0} : 0;
        for (std::size_t i = 0; i < n; ++i) {
            const Limb partial = (a[i] ^ flip) + b[i];
            const Limb total = partial + carry;
            carry = Limb{partial < b[i]} + Limb{total < partial};
            out[i] = total ^ flip;
        }
#endif
        return carry;
    }

    // The same for a `b` that is shorter than `a`.
    template <bool Subtract>
    [[gnu::always_inline]] static Limb unequal_sum(Limb* out, const Limb* a, std::size_t a_size, const Limb* b,
                                                   std::size_t b_size) noexcept {
        Limb carry = sum<Subtract>(out, a, b, b_size);
#if LIMBWISE_X86_ASSEMBLY
        std::size_t n = a_size - b_size;
        asm volatile(R"(
            neg %[carry]
            .irp i, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13
                mov 8*\i(%[a]), %[carry]
                .if %c[subtracts]
                    sbb $0, %[carry]
                .else
                    adc $0, %[carry]
                .endif
                mov %[carry], 8*\i(%[out])
                dec %k[n]
                jz 1f
            .endr
        1:  adc %k[n], %k[n])"
                     : [n] "+&r"(n), [carry] "+&r"(carry)
                     : [out] "r"(out + b_size), [a] "r"(a + b_size), [subtracts] "i"(int{Subtract})
                     : "cc", "memory");
        return n;
#else
        for (std::size_t i = b_size; i < a_size; ++i) {
            carry =
                Subtract ? __builtin_sub_overflow(a[i], carry, &out[i]) : __builtin_add_overflow(a[i], carry, &out[i]);
        }
        return carry;
#endif
    }

    // `out` may overlap `a` at a lower address.
    [[gnu::always_inline]] static void copy(Limb* out, const Limb* a, std::size_t n) noexcept {
        assert(n >= 1 && n <= most);
        // In pairs, which halves the tests. The last limb is what they may leave.
        const Limb last = a[n - 1];
#pragma GCC unroll 7
        for (std::size_t i = 0; i + 1 < most; i += 2) {
            if (i + 1 >= n) break;
            out[i] = a[i];
            out[i + 1] = a[i + 1];
        }
        out[n - 1] = last;
    }

    // And here at a higher one.
    [[gnu::always_inline]] static void copy_backward(Limb* out, const Limb* a, std::size_t n) noexcept {
        for_each(n, [to = out + n - 1, from = a + n - 1](std::size_t i) { *(to - i) = *(from - i); });
    }

    [[gnu::always_inline]] static void set_zero(Limb* out, std::size_t n) noexcept {
        for_each(n, [=](std::size_t i) { out[i] = 0; });
    }

    template <BitOperation Operation>
    [[gnu::always_inline]] static void combine(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept {
        for_each(n, [=](std::size_t i) { out[i] = apply_bits(Operation, a[i], b[i]); });
    }

    [[gnu::always_inline]] static Limb mul_limb(Limb* out, const Limb* a, std::size_t n, Limb factor) noexcept {
        Limb carry = 0;
        for_each(n, [&](std::size_t i) {
            const auto [high, low] = multiply_1_by_1(a[i], factor) + carry;
            out[i] = low;
            carry = high;
        });
        return carry;
    }

    // out = a - b factor; gives the limb borrowed.
    [[gnu::always_inline]] static Limb subtract_multiple(Limb* out, const Limb* a, const Limb* b, std::size_t n,
                                                         Limb factor) noexcept {
        Limb borrow = 0;
        for_each(n, [&](std::size_t i) {
            const auto [high, low] = multiply_1_by_1(b[i], factor) + borrow;
            const Limb limb = a[i];
            out[i] = limb - low;
            borrow = high + Limb{limb < low};
        });
        return borrow;
    }

    // One product gives both parts of a shifted limb, sooner than two shifts by a variable count do.
    // Unlike the kernel's, this `out` is either `a` or apart from it.
    [[gnu::always_inline]] static Limb shift_left(Limb* out, const Limb* a, std::size_t n, unsigned bits) noexcept {
        const Limb factor = Limb{1} << bits;
        Limb spilled = 0;
        for_each(n, [&](std::size_t i) {
            const auto [high, low] = multiply_1_by_1(a[i], factor);
            out[i] = low | spilled;
            spilled = high;
        });
        return spilled;
    }

    [[gnu::always_inline]] static Limb shift_right(Limb* out, const Limb* a, std::size_t n, unsigned bits) noexcept {
        const Limb factor = Limb{1} << (limb_bits - bits);
        const Limb top = a[n - 1] >> bits;
        const DoubleLimb first = multiply_1_by_1(a[0], factor);
        if (Limb pending = first.high; n > 1) {
            for_each(n - 1, [&](std::size_t i) {
                const auto [high, low] = multiply_1_by_1(a[i + 1], factor);
                out[i] = pending | low;
                pending = high;
            });
        }
        out[n - 1] = top;
        return first.low;
    }
};
// NOLINTEND(readability-non-const-parameter)

}  // namespace limbwise::detail
