// The linear limb kernels. Most are assembly, because no compiler keeps a carry in the flags from one limb to the next.
#include "kernels/avx2/limbs.hpp"

#include "kernels/kernels.hpp"
#include "kernels/vector_limbs.hpp"

#include <immintrin.h>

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

// A chain of adc or sbb: eight limbs at a turn, and then the rest. lea, dec and jrcxz leave the carry flag alone.
template <bool Subtract>
[[gnu::always_inline]] inline Limb sum_by_chain(Limb* out, const Limb* a, const Limb* b, std::size_t n,
                                                Limb carry) noexcept {
    std::size_t odd = n % 8;
    std::size_t turns = n / 8;
    asm volatile(R"(
        .macro sum_limb i
            mov 8*\i(%[a]), %[carry]
            .if %c[subtracts]
                sbb 8*\i(%[b]), %[carry]
            .else
                adc 8*\i(%[b]), %[carry]
            .endif
            mov %[carry], 8*\i(%[out])
        .endm
        inc %[odd]
        neg %[carry]
        jrcxz 2f
    1:  .irp i, 0, 1, 2, 3, 4, 5, 6, 7
            sum_limb \i
        .endr
        lea 64(%[a]), %[a]
        lea 64(%[b]), %[b]
        lea 64(%[out]), %[out]
        dec %%rcx
        jnz 1b
    2:  .irp i, 0, 1, 2, 3, 4, 5, 6
            dec %k[odd]
            jz 3f
            sum_limb \i
        .endr
    3:  mov $0, %k[carry]
        adc %k[carry], %k[carry]
        .purgem sum_limb)"
                 : [out] "+&r"(out), [a] "+&r"(a), [b] "+&r"(b), "+&c"(turns), [odd] "+&r"(odd), [carry] "+&r"(carry)
                 : [subtracts] "i"(int{Subtract})
                 : "cc", "memory");
    return carry;
}

// Four limbs of a sum at a time. Each lane takes the carry that the lane below makes by itself, which is right unless
// that carry runs through a limb of all ones (for a difference, all zeros).
template <bool Subtract>
class LaneSums {
public:
    explicit LaneSums(Limb carry) noexcept : carries_{_mm256_set1_epi64x(-static_cast<long long>(carry))} {}

    [[gnu::always_inline]] __m256i next(const Limb* a, const Limb* b) noexcept {
        // With the top bits flipped, the signed comparison orders unsigned limbs.
        const __m256i top_bits = _mm256_set1_epi64x(INT64_MIN);
        const __m256i x = load(a) ^ top_bits;
        const __m256i flipped = Subtract ? _mm256_sub_epi64(x, load(b)) : _mm256_add_epi64(x, load(b));
        const __m256i made = Subtract ? _mm256_cmpgt_epi64(flipped, x) : _mm256_cmpgt_epi64(x, flipped);
        const __m256i taken = _mm256_alignr_epi8(made, _mm256_permute2x128_si256(carries_, made, 0x21), 8);
        carries_ = made;
        const __m256i plain = flipped ^ top_bits;
        const __m256i result = Subtract ? _mm256_add_epi64(plain, taken) : _mm256_sub_epi64(plain, taken);
        run_through_ |= Subtract ? flipped & result : _mm256_andnot_si256(result, plain);
        return result;
    }

    // Only such a carry turns a limb's top bit from 1 to 0, and only such a borrow from 0 to 1.
    [[nodiscard]] bool is_right() const noexcept { return _mm256_movemask_pd(_mm256_castsi256_pd(run_through_)) == 0; }

    [[nodiscard]] Limb carry() const noexcept {
        return static_cast<Limb>(_mm256_movemask_pd(_mm256_castsi256_pd(carries_))) >> 3;
    }

private:
    static __m256i load(const Limb* from) noexcept {
        return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
    }

    __m256i carries_;
    __m256i run_through_{};
};

// Operands with one long carry are likely to have more, so the chain takes all that follows the first.
template <bool Subtract>
[[gnu::noinline]] Limb sum_by_lanes(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept {
    // The first few limbs bring `out` to a whole vector.
    std::size_t i = (0 - reinterpret_cast<std::uintptr_t>(out)) % 32 / sizeof(Limb);
    LaneSums<Subtract> lanes{sum_by_chain<Subtract>(out, a, b, i, 0)};
    for (; i + 16 <= n; i += 16) {
        LaneSums<Subtract> tried = lanes;
        __m256i results[4];
        for (std::size_t k = 0; k < 4; ++k) results[k] = tried.next(a + i + 4 * k, b + i + 4 * k);
        if (!tried.is_right()) [[unlikely]]
            break;
        for (std::size_t k = 0; k < 4; ++k) _mm256_store_si256(reinterpret_cast<__m256i*>(out + i + 4 * k), results[k]);
        lanes = tried;
    }
    return sum_by_chain<Subtract>(out + i, a + i, b + i, n - i, lanes.carry());
}

template <bool Subtract>
Limb sum(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept {
    constexpr std::size_t least_for_lanes = 64;
    if (n >= least_for_lanes) [[unlikely]]
        return sum_by_lanes<Subtract>(out, a, b, n);
    return sum_by_chain<Subtract>(out, a, b, n, 0);
}

}  // namespace

Limb add(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept { return sum<false>(out, a, b, n); }
Limb subtract(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept { return sum<true>(out, a, b, n); }

namespace {

void install_limbs(Kernels& table) noexcept {
    LimbKernels& kernels = table.limbs;
    kernels.add = add;
    kernels.subtract = subtract;
    VectorLimbs<Set>::install(kernels);
    kernels.mul_limb = row<RowKind::set>;
    kernels.add_mul_limb = row<RowKind::add>;
    kernels.sub_mul_limb = row<RowKind::subtract>;
}

}  // namespace

extern constinit const KernelGroup limbs_group{
    .name = "limbs",
    .needs = Features{"avx2 bmi bmi2 adx"},
    .install = install_limbs,
};

}  // namespace limbwise::detail::avx2
// NOLINTEND(readability-non-const-parameter)
