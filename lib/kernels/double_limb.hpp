// Arithmetic on two limbs. On x86-64 a product or quotient is one instruction that every such CPU has. It is spelled
// out, since compilers call a function for the quotient, and GCC sends 128-bit values through the stack.
#pragma once

#include <limbwise/detail/words.hpp>

#include <type_traits>

// The sanitizers cannot see what assembly reads and writes, so their builds take, and thereby test, the plain C++.
#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) || __has_feature(memory_sanitizer)
#define LIMBWISE_X86_ASSEMBLY 0
#endif
#endif
#if !defined(LIMBWISE_X86_ASSEMBLY)
#if defined(__x86_64__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define LIMBWISE_X86_ASSEMBLY 1
#else
#define LIMBWISE_X86_ASSEMBLY 0
#endif
#endif

namespace limbwise::detail {

struct DoubleLimb {
    Limb high;
    Limb low;
};

template <class Remainder>
struct DivisionStep {
    Limb quotient;
    Remainder remainder;
};

constexpr bool has_at_most_one_bit(Limb a) noexcept { return (a & (a - 1)) == 0; }

// Of a limb other than zero.
[[gnu::always_inline]] constexpr unsigned leading_zeros(Limb a) noexcept {
    return static_cast<unsigned>(__builtin_clzll(a));
}
[[gnu::always_inline]] constexpr unsigned trailing_zeros(Limb a) noexcept {
    return static_cast<unsigned>(__builtin_ctzll(a));
}

// The high limb of (high B + low) << bits, and the low limb of (high B + low) >> bits, for fewer than 64 bits.
[[gnu::always_inline]] constexpr Limb shifted_high(Limb high, Limb low, unsigned bits) noexcept {
    return high << bits | low >> 1 >> (limb_bits - 1 - bits);
}
[[gnu::always_inline]] constexpr Limb shifted_low(Limb high, Limb low, unsigned bits) noexcept {
    return low >> bits | high << 1 << (limb_bits - 1 - bits);
}

[[gnu::always_inline]] inline DoubleLimb multiply_1_by_1(Limb a, Limb b) noexcept {
#if LIMBWISE_X86_ASSEMBLY
    Limb high = 0;
    asm("mul %[b]" : "+a"(a), "=d"(high) : [b] "r"(b) : "cc");
    return {high, a};
#else
    return {high_limb(UInt128{a} * b), low_limb(UInt128{a} * b)};
#endif
}

// a + c modulo B^2.
[[gnu::always_inline]] inline DoubleLimb operator+(DoubleLimb a, Limb c) noexcept {
    auto [high, low] = a;
#if LIMBWISE_X86_ASSEMBLY
    asm("add %[c], %[low]\n\tadc $0, %[high]" : [low] "+r"(low), [high] "+r"(high) : [c] "r"(c) : "cc");
    return {high, low};
#else
    low += c;
    return {high + Limb{low < c}, low};
#endif
}

struct QuadLimb {
    DoubleLimb high;
    DoubleLimb low;
};

[[gnu::always_inline]] inline QuadLimb multiply_pairs(DoubleLimb a, DoubleLimb b) noexcept {
    const DoubleLimb low = multiply_1_by_1(a.low, b.low);
    const DoubleLimb first_cross = multiply_1_by_1(a.high, b.low) + low.high;
    const DoubleLimb second_cross = multiply_1_by_1(a.low, b.high) + first_cross.low;
    return {multiply_1_by_1(a.high, b.high) + first_cross.high + second_cross.high, {second_cross.low, low.low}};
}

// a - b, plus m if that is negative; without a branch.
[[gnu::always_inline]] inline DoubleLimb subtract_modulo(DoubleLimb a, DoubleLimb b, DoubleLimb m) noexcept {
#if LIMBWISE_X86_ASSEMBLY
    asm("add %[a0], %[m0]\n\t"
        "adc %[a1], %[m1]\n\t"
        "sub %[b0], %[m0]\n\t"
        "sbb %[b1], %[m1]\n\t"
        "sub %[b0], %[a0]\n\t"
        "sbb %[b1], %[a1]\n\t"
        "cmovb %[m0], %[a0]\n\t"
        "cmovb %[m1], %[a1]"
        : [a0] "+&r"(a.low), [a1] "+&r"(a.high), [m0] "+&r"(m.low), [m1] "+&r"(m.high)
        : [b0] "r"(b.low), [b1] "r"(b.high)
        : "cc");
    return a;
#else
    UInt128 difference = 0;
    const Limb mask =
        0 - Limb{__builtin_sub_overflow(join_limbs(a.high, a.low), join_limbs(b.high, b.low), &difference)};
    difference += join_limbs(m.high & mask, m.low & mask);
    return {high_limb(difference), low_limb(difference)};
#endif
}

// a += b modulo B^2, and if that wrapped, a -= d B. Gives 1 if it did, and otherwise 0. It is a coin toss, so there is
// no branch.
[[gnu::always_inline]] inline Limb add_wrapping(DoubleLimb& a, DoubleLimb b, Limb d) noexcept {
    Limb wrapped = 0;
#if LIMBWISE_X86_ASSEMBLY
    asm("add %[b_low], %[low]\n\t"
        "adc %[b_high], %[high]\n\t"
        "lea (%[high], %[minus_d]), %[b_low]\n\t"
        "cmovc %[b_low], %[high]\n\t"
        "setc %b[wrapped]"
        : [low] "+&r"(a.low), [high] "+&r"(a.high), [b_low] "+&r"(b.low), [wrapped] "+&r"(wrapped)
        : [b_high] "r"(b.high), [minus_d] "r"(0 - d)
        : "cc");
#else
    UInt128 sum = 0;
    wrapped = Limb{__builtin_add_overflow(join_limbs(a.high, a.low), join_limbs(b.high, b.low), &sum)};
    a = {high_limb(sum) - (d & (0 - wrapped)), low_limb(sum)};
#endif
    return wrapped;
}

// (high B + low) / d, for high < d.
[[gnu::always_inline]] inline DivisionStep<Limb> divide_2_by_1(Limb high, Limb low, Limb d) noexcept {
#if LIMBWISE_X86_ASSEMBLY
    // Volatile, since it traps if it is moved out of the branch that makes it safe.
    asm volatile("div %[d]" : "+a"(low), "+d"(high) : [d] "r"(d) : "cc");
    return {low, high};
#else
    const Limb quotient = low_limb(join_limbs(high, low) / d);
    return {quotient, low - quotient * d};
#endif
}

}  // namespace limbwise::detail
