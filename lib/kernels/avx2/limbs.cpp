// The kernels that take linear time: sums, differences, and products by one limb. Most are assembly, because no
// compiler keeps a carry in the flags from one limb to the next.
//
// The assembly of this folder is in AT&T syntax, with the destination last. It relies on three instructions:
//
//   mulx x, low, high    (high, low) = rdx x, and no flag changes
//   adcx x, sum          sum += x, with the carry in and out through the carry flag alone
//   adox x, sum          the same through the overflow flag alone
//
// So two chains of additions can be interleaved, one on each flag. An xor clears both flags, while `mov $0` clears a
// register and keeps them. The directives .if, .irp, .rept and .macro make the assembler unroll and specialise the
// code. Among the operands, %c[name] is a template's constant, and %k[name] is the low 32 bits of a register.
#include "kernels/avx2/limbs.hpp"

#include "kernels/kernels.hpp"
#include "kernels/vector_limbs.hpp"

#include <immintrin.h>

// NOLINTBEGIN(readability-non-const-parameter): the assembly writes through `out`.
namespace limbwise::detail::avx2 {
namespace {

// The vector type for the shifts and the bitwise kernels of vector_limbs.hpp.
struct Set {
    using Vector = Limb __attribute__((vector_size(32)));
};

// A row is a number times one limb: out = a factor, out += a factor, or out -= a factor.
enum class RowKind { set, add, subtract };

// Count limbs of a row, at most 8. It takes the limb that the block below carries or borrows, and returns its own.
//
// Limb i of the product is the low half of a[i] factor plus the high half of a[i - 1] factor. Those sums carry through
// the overflow flag, and the additions to `out` through the carry flag. ADX cannot subtract, so a difference is taken
// as out + ~(a factor) + 1. A carry out of that sum means no borrow, which is why the last sbb adds 1 minus the flag.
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

// out = a + b + carry or a - b - carry, by a chain of adc or sbb: blocks of eight limbs, and then the leftover ones.
// Returns the carry or borrow. The neg moves `carry` into the carry flag, which frees its register to hold each limb in
// turn. The loops count with lea, dec and jrcxz, because those leave that flag alone.
template <bool Subtract>
[[gnu::always_inline]] inline Limb sum_by_chain(Limb* out, const Limb* a, const Limb* b, std::size_t n,
                                                Limb carry) noexcept {
    std::size_t leftover = n % 8;
    std::size_t blocks = n / 8;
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
        inc %[leftover]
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
            dec %k[leftover]
            jz 3f
            sum_limb \i
        .endr
    3:  mov $0, %k[carry]
        adc %k[carry], %k[carry]
        .purgem sum_limb)"
                 : [out] "+&r"(out), [a] "+&r"(a), [b] "+&r"(b),
                   "+&c"(blocks), [leftover] "+&r"(leftover), [carry] "+&r"(carry)
                 : [subtracts] "i"(int{Subtract})
                 : "cc", "memory");
    return carry;
}

// A sum or difference in vectors of four limbs. Each lane adds its two limbs, and then the carry that the lane below
// generates from its own two. That is right unless this carry overflows the lane in turn, which takes a limb of all
// ones (for a borrow, all zeros). Such a propagated carry is not handled, only detected: see is_right().
//
// A lane holds a carry as the result of a comparison: -1 for a carry, and 0 for none.
template <bool Subtract>
class LaneSums {
public:
    explicit LaneSums(Limb carry) noexcept : carries_{_mm256_set1_epi64x(-static_cast<long long>(carry))} {}

    [[gnu::always_inline]] __m256i next(const Limb* a, const Limb* b) noexcept {
        // With the top bits flipped, the signed comparison orders unsigned limbs.
        const __m256i top_bits = _mm256_set1_epi64x(INT64_MIN);
        const __m256i x = load(a) ^ top_bits;
        const __m256i flipped = Subtract ? _mm256_sub_epi64(x, load(b)) : _mm256_add_epi64(x, load(b));
        const __m256i generated = Subtract ? _mm256_cmpgt_epi64(flipped, x) : _mm256_cmpgt_epi64(x, flipped);
        // Move the carries up one lane. The lowest lane gets the top one of the previous vector.
        const __m256i incoming = _mm256_alignr_epi8(generated, _mm256_permute2x128_si256(carries_, generated, 0x21), 8);
        carries_ = generated;
        const __m256i without_carries = flipped ^ top_bits;
        const __m256i result =
            Subtract ? _mm256_add_epi64(without_carries, incoming) : _mm256_sub_epi64(without_carries, incoming);
        propagated_ |= Subtract ? flipped & result : _mm256_andnot_si256(result, without_carries);
        return result;
    }

    // Whether no carry has propagated so far. Adding a carry turns a limb's top bit from 1 to 0 only if it propagates,
    // and subtracting a borrow turns it from 0 to 1 only then. next() collects those changes in the top bits of
    // propagated_.
    [[nodiscard]] bool is_right() const noexcept { return _mm256_movemask_pd(_mm256_castsi256_pd(propagated_)) == 0; }

    [[nodiscard]] Limb carry() const noexcept {
        return static_cast<Limb>(_mm256_movemask_pd(_mm256_castsi256_pd(carries_))) >> 3;
    }

private:
    static __m256i load(const Limb* from) noexcept {
        return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
    }

    __m256i carries_;
    __m256i propagated_{};
};

// Goes by LaneSums, 16 limbs at a time, and stores them only if they are right, since `out` may be an operand. Operands
// with one propagated carry are likely to have more, so after the first one sum_by_chain() does all the rest.
template <bool Subtract>
[[gnu::noinline]] Limb sum_by_lanes(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept {
    // The first few limbs go by the chain, until `out` is aligned for vector stores.
    std::size_t i = (0 - reinterpret_cast<std::uintptr_t>(out)) % 32 / sizeof(Limb);
    LaneSums<Subtract> lanes{sum_by_chain<Subtract>(out, a, b, i, 0)};
    for (; i + 16 <= n; i += 16) {
        LaneSums<Subtract> attempt = lanes;
        __m256i results[4];
        for (std::size_t k = 0; k < 4; ++k) results[k] = attempt.next(a + i + 4 * k, b + i + 4 * k);
        if (!attempt.is_right()) [[unlikely]]
            break;
        for (std::size_t k = 0; k < 4; ++k) _mm256_store_si256(reinterpret_cast<__m256i*>(out + i + 4 * k), results[k]);
        lanes = attempt;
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
