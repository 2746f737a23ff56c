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

// Count limbs of a sum; if that is 8, `turns` >= 1 times over. lea and dec leave the carry flag alone.
template <bool Subtract, std::size_t Count>
[[gnu::always_inline]] inline Limb sum_blocks(Limb*& out, const Limb*& a, const Limb*& b, std::size_t turns,
                                              Limb carry) noexcept {
    asm volatile(R"(
        neg %[carry]
        .if %c[count] == 8
            .p2align 4
        .endif
    1:  .irp i, 0, 1, 2, 3, 4, 5, 6, 7
        .if \i < %c[count]
            mov 8*\i(%[a]), %[carry]
            .if %c[subtracts]
                sbb 8*\i(%[b]), %[carry]
            .else
                adc 8*\i(%[b]), %[carry]
            .endif
            mov %[carry], 8*\i(%[out])
        .endif
        .endr
        lea 8*%c[count](%[a]), %[a]
        lea 8*%c[count](%[b]), %[b]
        lea 8*%c[count](%[out]), %[out]
        .if %c[count] == 8
            dec %[turns]
            jnz 1b
        .endif
        mov $0, %k[carry]
        adc %k[carry], %k[carry])"
                 : [out] "+&r"(out), [a] "+&r"(a), [b] "+&r"(b), [turns] "+&r"(turns), [carry] "+&r"(carry)
                 : [count] "i"(Count), [subtracts] "i"(int{Subtract})
                 : "cc", "memory");
    return carry;
}

template <bool Subtract>
Limb sum(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept {
    Limb carry = 0;
    if (n >= 8) carry = sum_blocks<Subtract, 8>(out, a, b, n / 8, carry);
    if ((n & 4) != 0) carry = sum_blocks<Subtract, 4>(out, a, b, 1, carry);
    if ((n & 3) == 0) return carry;
    if ((n & 2) != 0) carry = sum_blocks<Subtract, 2>(out, a, b, 1, carry);
    if ((n & 1) != 0) carry = sum_blocks<Subtract, 1>(out, a, b, 1, carry);
    return carry;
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
