// Long division (Knuth's algorithm D), written once over the two steps that an instruction set can do better.
//
// Dividing the top three limbs of the remainder by the top two of the divisor gives a quotient limb that is right, or
// very rarely one too large. That step also leaves the next two top limbs, which stay in registers; a row then
// subtracts the rest of the divisor.
#pragma once

#include "kernels/division_kernels.hpp"
#include "kernels/reciprocal.hpp"

#include <cassert>
#include <utility>

namespace limbwise::detail {

// The rare steps, on a window of n + 1 limbs. Each leaves the remainder in the low n, and gives the quotient limb.
// This one is for a window whose top two limbs equal the divisor's: the quotient limb is then B - 1.
[[gnu::cold]] Limb divide_largest(Limb* window, const Limb* b, std::size_t n) noexcept;
// This one is for a window from which q b, one b too many, has been subtracted.
[[gnu::cold]] Limb add_back(Limb* window, const Limb* b, std::size_t n, Limb q) noexcept;

// Divides the count + n limbs of `a`, whose top n are below `b`, and leaves the remainder in the low n. `b` is
// normalised, n >= 2, and `reciprocal` is the v of Reciprocal3By2.
//
// steps.estimate(top, r1, r0, u) is top.divide(), with the remainder left in r1 and r0. steps.subtract_row(window, b,
// q, r1, r0) subtracts q times the low n - 2 limbs of b from r1, r0 and the window's, and says whether that borrowed.
template <class Steps>
[[gnu::always_inline]] inline void long_division(Limb* quotient, std::size_t count, Limb* a, const Limb* b,
                                                 std::size_t n, Limb reciprocal, Steps steps) noexcept {
    assert(n >= 2 && b[n - 1] >> (limb_bits - 1) == 1 && (count == 0 || a[count + n - 1] <= b[n - 1]));
    const Reciprocal3By2 top{b[n - 1], b[n - 2], reciprocal};
    Limb r1 = a[count + n - 1];
    Limb r0 = a[count + n - 2];
    for (std::size_t i = count; i-- > 0;) {
        Limb* const window = a + i;
        if (r1 == top.d1 && r0 == top.d0) [[unlikely]] {
            window[n - 1] = r0;
            quotient[i] = divide_largest(window, b, n);
        } else {
            const Limb q = steps.estimate(top, r1, r0, window[n - 2]);
            quotient[i] = q;
            if (!steps.subtract_row(window, b, q, r1, r0)) [[likely]] {
                continue;
            }
            window[n - 1] = r1;
            window[n - 2] = r0;
            quotient[i] = add_back(window, b, n, q);
        }
        r1 = window[n - 1];
        r0 = window[n - 2];
    }
    a[n - 1] = r1;
    a[n - 2] = r0;
}

// The steps in plain C++, around a row(window, b, q) that gives the limb borrowed.
template <class Row>
struct PlainSteps {
    Row row;

    static Limb estimate(const Reciprocal3By2& top, Limb& r1, Limb& r0, Limb u) noexcept {
        const auto step = top.divide(join_limbs(r1, r0), u);
        r1 = high_limb(step.remainder);
        r0 = low_limb(step.remainder);
        return step.quotient;
    }
    bool subtract_row(Limb* window, const Limb* b, Limb q, Limb& r1, Limb& r0) const noexcept {
        const bool borrow = __builtin_sub_overflow(r0, row(window, b, q), &r0);
        return __builtin_sub_overflow(r1, Limb{borrow}, &r1);
    }
};

template <class Steps, std::size_t N>
[[gnu::noinline]] void divide_unrolled(Limb* quotient, std::size_t count, Limb* a, const Limb* b,
                                       Limb reciprocal) noexcept {
    long_division(quotient, count, a, b, N, reciprocal, Steps{});
}

// Normalises both operands, divides, and shifts the remainder back. The shifts are done while the CPU waits for the
// reciprocal.
template <class Steps, std::size_t N>
void divide_whole(Limb* quotient, Limb* remainder, const Limb* a, std::size_t a_size, const Limb* b) noexcept {
    assert(b[N - 1] != 0 && a_size >= N && a_size <= DivisionKernels::longest_dividend);
    const unsigned shift = leading_zeros(b[N - 1]);
    const Limb factor = Limb{1} << shift;
    Limb divisor[N];
    divisor[N - 1] = shifted_high(b[N - 1], b[N - 2], shift);
    divisor[N - 2] = shifted_high(b[N - 2], N > 2 ? b[N - 3] : 0, shift);
    const Limb reciprocal = Reciprocal3By2::of(divisor[N - 1], divisor[N - 2]).v;

    const auto shift_up = [factor](Limb* out, const Limb* in, std::size_t from, std::size_t to, Limb carry) {
#pragma GCC unroll 4
        for (std::size_t i = from; i < to; ++i) {
            const auto [high, low] = multiply_1_by_1(in[i], factor);
            out[i] = low | carry;
            carry = high;
        }
        return carry;
    };
    Limb work[DivisionKernels::longest_dividend + 1];
    shift_up(divisor, b, 0, N - 2, 0);
    work[a_size] = shift_up(work, a, 0, a_size, 0);

    std::size_t count = a_size - N + 1;
    if (a[a_size - 1] < b[N - 1]) quotient[--count] = 0;
    constexpr std::size_t longest_inlined = 4;
    if constexpr (N <= longest_inlined) {
        long_division(quotient, count, work, divisor, N, reciprocal, Steps{});
    } else {
        divide_unrolled<Steps, N>(quotient, count, work, divisor, reciprocal);
    }

    if (remainder == nullptr) return;
#pragma GCC unroll 24
    for (std::size_t i = 0; i + 1 < N; ++i) remainder[i] = shifted_low(work[i + 1], work[i], shift);
    remainder[N - 1] = work[N - 1] >> shift;
}

// Installs both with Steps<n - 2>, for each n from 2 to Longest.
template <template <std::size_t> class Steps, std::size_t Longest>
void install_unrolled(DivisionKernels& kernels) noexcept {
    [&]<std::size_t... Row>(std::index_sequence<Row...>) {
        kernels.unrolled = {divide_unrolled<Steps<Row>, Row + 2>...};
        kernels.whole = {divide_whole<Steps<Row>, Row + 2>...};
    }
    (std::make_index_sequence<Longest - 1>{});
}

}  // namespace limbwise::detail
