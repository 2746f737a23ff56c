// The two steps of kernels/long_division.hpp, with mulx, adcx and adox (limbs.cpp explains those). Each quotient limb
// depends on the one before, so what counts here is latency.
#include "kernels/kernels.hpp"
#include "kernels/long_division.hpp"

namespace limbwise::detail::avx2 {
namespace {

struct Estimate {
    // Divides (r1, r0, u) by the divisor's top limbs (d1, d0). Returns the quotient, and the remainder in r1 and r0.
    //
    // This is Reciprocal3By2::divide(). It computes (q, fraction) = v r1 + (r1, r0), and then the remainders for both q
    // + 1 and q. The first is the one to keep if its high limb is below `fraction`. That is unpredictable, so
    // conditional moves choose. The second correction is rare, and is a branch.
    [[gnu::always_inline]] static Limb estimate(const Reciprocal3By2& top, Limb& r1, Limb& r0, Limb u) noexcept {
        Limb q = r1;
        Limb fraction = 0;
        Limb low = 0;
        Limb high = 0;
        asm("mulx %[v], %[fraction], %[q]\n\t"
            "add %[r0], %[fraction]\n\t"
            "adc %[r1], %[q]\n\t"
            "mov %[d1], %[r1]\n\t"
            "imul %[q], %[r1]\n\t"
            "mulx %[d0], %[low], %[high]\n\t"
            "sub %[d0], %[u]\n\t"
            "sbb %[d1], %[r0]\n\t"
            "sub %[r1], %[r0]\n\t"
            "sub %[low], %[u]\n\t"
            "sbb %[high], %[r0]\n\t"  // (r0, u) is the remainder for q + 1
            "mov %[u], %[low]\n\t"
            "mov %[r0], %[r1]\n\t"
            "add %[d0], %[low]\n\t"
            "adc %[d1], %[r1]\n\t"  // (r1, low) is the remainder for q
            "cmp %[fraction], %[r0]\n\t"
            "cmovb %[r0], %[r1]\n\t"
            "cmovb %[u], %[low]\n\t"
            "adc $0, %[q]"
            : [q] "+&d"(q), [r1] "+&r"(r1), [r0] "+&r"(r0), [u] "+&r"(u), [fraction] "=&r"(fraction), [low] "=&r"(low),
              [high] "=&r"(high)
            : [v] "rm"(top.v), [d1] "rm"(top.d1), [d0] "rm"(top.d0)
            : "cc");
        r0 = low;
        // If the remainder is still at least (d1, d0), the quotient is one too small.
        if (r1 >= top.d1) [[unlikely]] {
            if (r1 == top.d1 && r0 < top.d0) return q;
            r1 -= top.d1 + Limb{r0 < top.d0};
            r0 -= top.d0;
            ++q;
        }
        return q;
    }
};

// The steps for a divisor of Size + 2 limbs.
template <std::size_t Size>
struct Steps : Estimate {
    // Subtracts q b[0..Size) from the number (r1, r0, window[0..Size)), and returns whether that borrowed.
    //
    // The difference is taken as window + ~product + 1. The halves of the limb products are added with the overflow
    // flag, and that sum with the carry flag. `high` and `previous` take turns to hold the latest high half, which
    // saves a move for each limb.
    // NOLINTNEXTLINE(readability-non-const-parameter): the assembly writes the window
    [[gnu::always_inline]] static bool subtract_row(Limb* window, const Limb* b, Limb q, Limb& r1, Limb& r0) noexcept {
        if constexpr (Size == 0) return false;
        Limb low = 0;
        Limb high = 0;
        Limb previous = 0;
        bool borrow = false;
        asm volatile(
            "xor %k[previous], %k[previous]\n\t"
            "stc\n\t"
            ".set .Loffset, 0\n\t"
            ".rept %c[size]\n\t"
            ".if (.Loffset & 8) == 0\n\t"
            "mulx .Loffset(%[b]), %[low], %[high]\n\t"
            "adox %[previous], %[low]\n\t"
            ".else\n\t"
            "mulx .Loffset(%[b]), %[low], %[previous]\n\t"
            "adox %[high], %[low]\n\t"
            ".endif\n\t"
            "not %[low]\n\t"
            "adcx .Loffset(%[window]), %[low]\n\t"
            "mov %[low], .Loffset(%[window])\n\t"
            ".set .Loffset, .Loffset + 8\n\t"
            ".endr\n\t"
            ".if (.Loffset & 8) == 0\n\t"
            "mov %[previous], %[high]\n\t"
            ".endif\n\t"
            "mov $0, %k[low]\n\t"
            "adox %[low], %[high]\n\t"
            "not %[high]\n\t"
            "adc %[high], %[r0]\n\t"
            "adc $-1, %[r1]"
            : [r1] "+&r"(r1), [r0] "+&r"(r0), [low] "=&r"(low), [high] "=&r"(high), [previous] "=&r"(previous),
              "=@ccnc"(borrow)
            : [window] "r"(window), [b] "r"(b), "d"(q), [size] "i"(Size)
            : "memory");
        return borrow;
    }
};

void install_division(Kernels& table) noexcept {
    install_unrolled<Steps, DivisionKernels::longest_divisor>(table.division);
}

}  // namespace

extern constinit const KernelGroup division_group{
    .name = "division",
    .needs = Features{"avx2 bmi bmi2 adx"},
    .install = install_division,
};

}  // namespace limbwise::detail::avx2
