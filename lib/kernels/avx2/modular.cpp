// The kernels of modular_kernels.hpp that work on limbs: the 2 x 2 matrix steps of Lehmer's gcd, and Montgomery's
// reduction. limbs.cpp explains mulx, adcx and adox.
#include "kernels/avx2/limbs.hpp"
#include "kernels/kernels.hpp"

#include <array>
#include <bit>
#include <utility>

// NOLINTBEGIN(readability-non-const-parameter): the assembly writes through these.
namespace limbwise::detail::avx2 {
namespace {

// (x, y) = (p x + q y, r x + s y) modulo B^n, in one pass. If Crossed, it is (p x - q y, s y - r x) instead.
//
// The factors are below 2^63, so two limb products and a carry fit two limbs. No subtraction is needed: modulo B^n,
// -q y is q ~y + q, so the limbs of y are complemented and the carry starts at q. The index runs from -n up to 0.
template <bool Crossed>
void combine(Limb* x, Limb* y, std::size_t n, Limb p, Limb q, Limb r, Limb s) noexcept {
    Limb x_carry = Crossed ? q : 0;
    Limb y_carry = Crossed ? r : 0;
    Limb low = 0, high = 0, other = 0;
    std::size_t i = 0 - n;
    asm volatile(
        R"(
        .p2align 4
    1:  mov (%[x],%[i],8), %%rdx
        mulx %[p], %[low], %[high]
        mov (%[y],%[i],8), %%rdx
        add %[x_carry], %[low]
        adc $0, %[high]
        .if %c[crossed]
            not %%rdx
        .endif
        mulx %[q], %[other], %[x_carry]
        add %[other], %[low]
        adc %[high], %[x_carry]

        mov (%[y],%[i],8), %%rdx
        mulx %[s], %[other], %[high]
        mov (%[x],%[i],8), %%rdx
        mov %[low], (%[x],%[i],8)
        add %[y_carry], %[other]
        adc $0, %[high]
        .if %c[crossed]
            not %%rdx
        .endif
        mulx %[r], %[low], %[y_carry]
        add %[low], %[other]
        adc %[high], %[y_carry]
        mov %[other], (%[y],%[i],8)
        inc %[i]
        jnz 1b)"
        : [x_carry] "+&r"(x_carry), [y_carry] "+&r"(y_carry), [i] "+&r"(i), [low] "=&r"(low), [high] "=&r"(high),
          [other] "=&r"(other)
        : [x] "r"(x + n), [y] "r"(y + n), [p] "r"(p), [q] "r"(q), [r] "r"(r), [s] "r"(s), [crossed] "i"(int{Crossed})
        : "rdx", "cc", "memory");
}

void multiply_row(Limb* x, Limb* y, std::size_t n, const LimbMatrix& m) noexcept {
    combine<false>(x, y, n, m.m00, m.m10, m.m01, m.m11);
}

void divide_column(Limb* x, Limb* y, std::size_t n, const LimbMatrix& m) noexcept {
    combine<true>(x, y, n, m.m11, m.m01, m.m10, m.m00);
}

// The strip below uses nearly all the general registers, so its other operands wait in vector registers, as doubles.
double in_vector_register(auto word) noexcept { return std::bit_cast<double>(word); }

// One strip of Montgomery's reduction: adds q m to t, for the q of Width limbs that makes the low Width limbs zero.
//
// As in kernels/schoolbook.hpp, the unfinished part of the sum is a window of Width limbs, here in r8 to r15, that
// slides up by a limb with each row. Row i adds t[i] and one product to the window, and its lowest limb is then final:
//
//   loop 1, rows 0 to Width - 1    q[i] = (t[i] + r8) inverse, and the product is q[i] m[0..Width). The final limb is
//                                  zero, so t[i] is free to store q[i].
//   loop 2, rows Width to n - 1    The product is m[i] q, and the final limb goes to t[i].
//
// The last window still has to be added to t[n..n + Width). It is stored at `out`, and the caller adds it. But if
// Whole, n is Width and this is the only strip. Then it adds t[n..2n) itself, subtracts m if that carries, and stores
// the result of the reduction.
//
// The macro `window ACTION, BASE` does one of these to every limb of the window:
//
//   clear                  window = 0
//   multiply               (window, rbx) = rbx + window + rdx BASE[0..Width), with rbx as the lowest limb
//   add_high_half          window += BASE[Width..2 Width)
//   subtract_if_carried    window -= rdx BASE[0..Width), where rdx is 0 or 1
//   store                  BASE[0..Width) = window
template <std::size_t Width, bool Whole>
void montgomery_strip(Limb* out, Limb* t, const Limb* m, std::size_t n, Limb inverse) noexcept {
    asm volatile(R"(
        .macro window_step action, base, i, below, limb
            .if \i < %c[width]
                .ifc \action, clear
                    xor \limb, \limb
                .endif
                .ifc \action, multiply
                    adox \limb, \below
                    mulx 8*\i(\base), %%rax, \limb
                    adcx %%rax, \below
                    .if \i + 1 == %c[width]
                        mov $0, %%eax
                        adox %%rax, \limb
                        adcx %%rax, \limb
                    .endif
                .endif
                .ifc \action, add_high_half
                    adc 8*(\i + %c[width])(\base), \limb
                .endif
                .ifc \action, subtract_if_carried
                    mulx 8*\i(\base), %%rax, %%rbx
                    sbb %%rax, \limb
                .endif
                .ifc \action, store
                    mov \limb, 8*\i(\base)
                .endif
            .endif
        .endm
        .macro window action, base
            window_step \action, \base, 0, %%rbx, %%r8
            window_step \action, \base, 1, %%r8, %%r9
            window_step \action, \base, 2, %%r9, %%r10
            window_step \action, \base, 3, %%r10, %%r11
            window_step \action, \base, 4, %%r11, %%r12
            window_step \action, \base, 5, %%r12, %%r13
            window_step \action, \base, 6, %%r13, %%r14
            window_step \action, \base, 7, %%r14, %%r15
        .endm

        window clear, %[t]
        xor %%ecx, %%ecx
    1:  mov (%[t],%%rcx,8), %%rbx
        vmovq %[inverse], %%rax
        lea (%%rbx,%%r8), %%rdx
        imul %%rax, %%rdx
        mov %%rdx, (%[t],%%rcx,8)
        xor %%eax, %%eax
        window multiply, %[m]
        inc %%ecx
        cmp $%c[width], %%ecx
        jne 1b

        .if %c[whole]
            xor %%edx, %%edx
            window add_high_half, %[t]
            adc %%edx, %%edx
            window subtract_if_carried, %[m]
        .else
        2:  mov (%[t],%%rcx,8), %%rbx
            mov (%[m],%%rcx,8), %%rdx
            xor %%eax, %%eax
            window multiply, %[t]
            mov %%rbx, (%[t],%%rcx,8)
            inc %%rcx
            vmovq %[n], %%rax
            cmp %%rax, %%rcx
            jne 2b
        .endif
        vmovq %[out], %%rax
        window store, %%rax
        .purgem window
        .purgem window_step)"
                 :
                 : [t] "S"(t), [m] "D"(m), [out] "x"(in_vector_register(out)), [n] "x"(in_vector_register(n)),
                   [inverse] "x"(in_vector_register(inverse)), [width] "i"(Width), [whole] "i"(int{Whole})
                 : "rax", "rbx", "rcx", "rdx", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15", "cc", "memory");
}

constexpr std::size_t widest = 8;

template <bool Whole, std::size_t... Index>
constexpr auto strips_of(std::index_sequence<Index...>) noexcept {
    return std::array{&montgomery_strip<Index + 1, Whole>...};
}

// A long modulus takes several strips, each of which clears up to 8 more limbs of t and stores its last window in them.
// All the windows belong n limbs higher, so one addition of the two halves of t finishes the sum. The last two strips
// share the remaining limbs evenly, because a strip of very few limbs is slow.
void montgomery_reduce(Limb* out, Limb* t, const Limb* m, std::size_t n, Limb inverse) noexcept {
    static constexpr auto whole = strips_of<true>(std::make_index_sequence<widest>{});
    static constexpr auto partial = strips_of<false>(std::make_index_sequence<widest>{});
    if (n <= widest) return whole[n - 1](out, t, m, n, inverse);
    for (std::size_t done = 0; done < n;) {
        const std::size_t left = n - done;
        const std::size_t width = left >= 2 * widest ? widest : left / (left > widest ? 2 : 1);
        partial[width - 1](t + done, t + done, m, n, inverse);
        done += width;
    }
    if (add(out, t, t + n, n) != 0) subtract(out, out, m, n);
}

void install_modular(Kernels& table) noexcept {
    table.modular.multiply_row = multiply_row;
    table.modular.divide_column = divide_column;
    table.modular.montgomery_reduce = montgomery_reduce;
}

}  // namespace

extern constinit const KernelGroup modular_group{
    .name = "modular",
    .needs = Features{"avx2 bmi bmi2 adx"},
    .install = install_modular,
};

}  // namespace limbwise::detail::avx2
// NOLINTEND(readability-non-const-parameter)
