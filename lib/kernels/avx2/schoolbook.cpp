// The `Rows` of kernels/schoolbook.hpp, with mulx and two carry chains (limbs.cpp explains the instructions).
//
// A row adds a[0..Width) factor to a window of registers, and slides the window down by one of them. The new r[i] is
// the sum of three limbs: the high half of a[i - 1] factor (for i = 0, the old r[0]), the old r[i + 1], and the low
// half of a[i] factor. The second is added with the overflow flag (adox), and the third with the carry flag (adcx).
//
// An asm statement has a fixed list of operands, so macros write one for each width: STEPS is its text, and WINDOW its
// operands.
#include "kernels/schoolbook.hpp"

#include "kernels/avx2/limbs.hpp"
#include "kernels/kernels.hpp"

// clang-format off
// Limb i of a row. Once r[i + 1] has been added to r[i], it is free to take the high half, so no move is needed.
#define LIMBWISE_STEP(i, next)                                  \
    ".if %c[first] == 0\n"                                      \
    "adox %[r" #next "], %[r" #i "]\n"                          \
    ".endif\n"                                                  \
    "mulx 8*" #i "(%[a]), %[low], %[r" #next "]\n"              \
    "adcx %[low], %[r" #i "]\n"

#define LIMBWISE_STEPS_1 LIMBWISE_STEP(0, 1)
#define LIMBWISE_STEPS_2 LIMBWISE_STEPS_1 LIMBWISE_STEP(1, 2)
#define LIMBWISE_STEPS_3 LIMBWISE_STEPS_2 LIMBWISE_STEP(2, 3)
#define LIMBWISE_STEPS_4 LIMBWISE_STEPS_3 LIMBWISE_STEP(3, 4)
#define LIMBWISE_STEPS_5 LIMBWISE_STEPS_4 LIMBWISE_STEP(4, 5)
#define LIMBWISE_STEPS_6 LIMBWISE_STEPS_5 LIMBWISE_STEP(5, 6)
#define LIMBWISE_STEPS_7 LIMBWISE_STEPS_6 LIMBWISE_STEP(6, 7)
#define LIMBWISE_STEPS_8 LIMBWISE_STEPS_7 LIMBWISE_STEP(7, 8)

#define LIMBWISE_WINDOW_1 [r0] "+&r"(r[0]), [r1] "+&r"(r[1])
#define LIMBWISE_WINDOW_2 LIMBWISE_WINDOW_1, [r2] "+&r"(r[2])
#define LIMBWISE_WINDOW_3 LIMBWISE_WINDOW_2, [r3] "+&r"(r[3])
#define LIMBWISE_WINDOW_4 LIMBWISE_WINDOW_3, [r4] "+&r"(r[4])
#define LIMBWISE_WINDOW_5 LIMBWISE_WINDOW_4, [r5] "+&r"(r[5])
#define LIMBWISE_WINDOW_6 LIMBWISE_WINDOW_5, [r6] "+&r"(r[6])
#define LIMBWISE_WINDOW_7 LIMBWISE_WINDOW_6, [r7] "+&r"(r[7])
#define LIMBWISE_WINDOW_8 LIMBWISE_WINDOW_7, [r8] "+&r"(r[8])

#define LIMBWISE_ROW(width)                                                     \
    if constexpr (Width == (width))                                             \
    asm volatile("xor %k[low], %k[low]\n"                                       \
        LIMBWISE_STEPS_##width                                                  \
        ".if %c[first] == 0\n"                                                  \
        "mov $0, %k[low]\n"                                                     \
        "adox %[low], %[r" #width "]\n"                                         \
        ".endif\n"                                                              \
        "adc $0, %[r" #width "]"                                                \
        : LIMBWISE_WINDOW_##width, [low] "=&r"(low)                             \
        : [a] "r"(a), "d"(factor), [first] "i"(int{First})                      \
        : "cc")
// clang-format on

namespace limbwise::detail::avx2 {
namespace {

// NOLINTBEGIN(readability-non-const-parameter): the assembly writes through these.
struct Rows {
    static constexpr std::size_t widest = 8;

    template <std::size_t Width, bool First>
    [[gnu::always_inline]] static void add_row(Limb* r, const Limb* a, Limb factor) noexcept {
        // The assembly does not declare that it reads `a`, which nothing writes during a product.
        Limb low = 0;
        LIMBWISE_ROW(1);
        LIMBWISE_ROW(2);
        LIMBWISE_ROW(3);
        LIMBWISE_ROW(4);
        LIMBWISE_ROW(5);
        LIMBWISE_ROW(6);
        LIMBWISE_ROW(7);
        LIMBWISE_ROW(8);
    }

    // The doubling carries through the carry flag, and the addition of the squares through the overflow flag. The loop
    // counts with lea and jrcxz, because dec would change the overflow flag.
    static void double_and_add_squares(Limb* product, const Limb* a, std::size_t n) noexcept {
        asm volatile(R"(
            xor %%eax, %%eax
        1:  mov (%[a]), %%rdx
            mulx %%rdx, %%rax, %%rdx
            mov (%[product]), %%r8
            mov 8(%[product]), %%r9
            adcx %%r8, %%r8
            adcx %%r9, %%r9
            adox %%rax, %%r8
            adox %%rdx, %%r9
            mov %%r8, (%[product])
            mov %%r9, 8(%[product])
            lea 8(%[a]), %[a]
            lea 16(%[product]), %[product]
            lea -1(%%rcx), %%rcx
            jrcxz 2f
            jmp 1b
        2:)"
                     : [product] "+&r"(product), [a] "+&r"(a), "+&c"(n)
                     :
                     : "rax", "rdx", "r8", "r9", "cc", "memory");
    }
};
// NOLINTEND(readability-non-const-parameter)

}  // namespace

void multiply(Limb* product, const Limb* a, std::size_t a_size, const Limb* b, std::size_t b_size) noexcept {
    Schoolbook<Rows>::multiply(product, a, a_size, b, b_size);
}

void square(Limb* product, const Limb* a, std::size_t n) noexcept { Schoolbook<Rows>::square(product, a, n); }

namespace {

void install_schoolbook(Kernels& table) noexcept { Schoolbook<Rows>::install(table.limbs); }

}  // namespace

extern constinit const KernelGroup schoolbook_group{
    .name = "schoolbook",
    .needs = Features{"avx2 bmi bmi2 adx"},
    .install = install_schoolbook,
};

}  // namespace limbwise::detail::avx2
