// The linear limb kernels. They are assembly because no compiler keeps a carry in the flags from one limb to the next.
#include "kernels/avx2/limbs.hpp"

#include "kernels/vector_shifts.hpp"

// NOLINTBEGIN(readability-non-const-parameter): the assembly writes through `out`.
namespace limbwise::detail::avx2 {
namespace {

struct Set {
    using Vector = Limb __attribute__((vector_size(32)));
};

enum class RowKind { set, add, subtract };

// Count limbs of a row. The high halves ride on the overflow flag and the limbs of `out` on the carry flag. A
// difference is taken as out + ~(a factor) + 1, since ADX cannot subtract.
template <RowKind Kind, std::size_t Count>
[[gnu::always_inline]] inline Limb row_block(Limb* out, const Limb* a, Limb factor, Limb carry) noexcept {
    Limb low = 0;
    Limb high = 0;
    asm volatile(R"(
        xor %k[low], %k[low]
        .if %c[subtracts]
            stc
        .endif
        .irp i, 0, 1, 2, 3, 4, 5, 6, 7
        .if \i < %c[count]
            mulx 8*\i(%[a]), %[low], %[high]
            adox %[carry], %[low]
            mov %[high], %[carry]
            .if %c[subtracts]
                not %[low]
            .endif
            .if %c[reads]
                adcx 8*\i(%[out]), %[low]
            .endif
            mov %[low], 8*\i(%[out])
        .endif
        .endr
        mov $0, %k[low]
        adox %[low], %[carry]
        .if %c[subtracts]
            sbb $-1, %[carry]
        .elseif %c[reads]
            adcx %[low], %[carry]
        .endif)"
                 : [carry] "+&r"(carry), [low] "=&r"(low), [high] "=&r"(high)
                 : [out] "r"(out), [a] "r"(a), "d"(factor), [count] "i"(Count), [reads] "i"(int{Kind != RowKind::set}),
                   [subtracts] "i"(int{Kind == RowKind::subtract})
                 : "cc", "memory");
    return carry;
}

template <RowKind Kind>
Limb row(Limb* out, const Limb* a, std::size_t n, Limb factor) noexcept {
    Limb carry = 0;
    const auto run = [&]<std::size_t Count>() {
        carry = row_block<Kind, Count>(out, a, factor, carry);
        out += Count;
        a += Count;
    };
    for (; n >= 8; n -= 8) run.template operator()<8>();
    if ((n & 4) != 0) run.template operator()<4>();
    if ((n & 2) != 0) run.template operator()<2>();
    if ((n & 1) != 0) run.template operator()<1>();
    return carry;
}

// Eight limbs a turn, after n % 8 single ones. lea, inc and dec leave the carry flag alone.
template <bool Subtract>
Limb sum(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept {
    Limb limb = 0;
    std::size_t count = n % 8;
    asm volatile(R"(
        test %[count], %[count]
        .irp width, 1, 8
            .if \width == 1
                jz 3f
            .else
                mov %[turns], %[count]
                inc %[count]
                jmp 2f
                .p2align 5
            .endif
        1:
            .irp i, 0, 1, 2, 3, 4, 5, 6, 7
            .if \i < \width
                mov 8*\i(%[a]), %[limb]
                .if %c[subtracts]
                    sbb 8*\i(%[b]), %[limb]
                .else
                    adc 8*\i(%[b]), %[limb]
                .endif
                mov %[limb], 8*\i(%[out])
            .endif
            .endr
            lea 8*\width(%[a]), %[a]
            lea 8*\width(%[b]), %[b]
            lea 8*\width(%[out]), %[out]
        2:  dec %[count]
            jnz 1b
        3:
        .endr
        adc $0, %[count])"
                 : [out] "+&r"(out), [a] "+&r"(a), [b] "+&r"(b), [count] "+&r"(count), [limb] "=&r"(limb)
                 : [turns] "r"(n / 8), [subtracts] "i"(int{Subtract})
                 : "cc", "memory");
    return count;
}

}  // namespace

Limb add(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept { return sum<false>(out, a, b, n); }
Limb subtract(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept { return sum<true>(out, a, b, n); }

void install(LimbKernels& kernels) noexcept {
    kernels.add = add;
    kernels.subtract = subtract;
    kernels.shift_left = VectorShifts<Set>::left;
    kernels.shift_right = VectorShifts<Set>::right;
    kernels.mul_limb = row<RowKind::set>;
    kernels.add_mul_limb = row<RowKind::add>;
    kernels.sub_mul_limb = row<RowKind::subtract>;
    install_schoolbook(kernels);
}

}  // namespace limbwise::detail::avx2
// NOLINTEND(readability-non-const-parameter)
