// The linear limb kernels, eight limbs at a time.
//
// A sum finds its carries with one scalar addition on lane masks. With g the lanes that overflowed and p those that
// would pass a carry on (all ones), the lanes that receive one are (2g + carry + p) xor p.
#include "kernels/avx512/limbs.hpp"

#include "kernels/avx2/limbs.hpp"
#include "kernels/avx512/intrinsics.hpp"
#include "kernels/kernels.hpp"
#include "kernels/vector_limbs.hpp"

namespace limbwise::detail::avx512 {
namespace {

struct Set {
    using Vector = Limb __attribute__((vector_size(64)));
};

// Below this, the trip through the mask registers takes longer than a chain of adc.
constexpr std::size_t least_for_vectors = 40;

template <bool Subtract>
Limb sum(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept {
    if (n < least_for_vectors) return Subtract ? avx2::subtract(out, a, b, n) : avx2::add(out, a, b, n);

    const __m512i ones = _mm512_set1_epi64(-1);
    unsigned carry = 0;
    const auto step = [&](std::size_t i, unsigned count) {
        const auto lanes = static_cast<__mmask8>((1U << count) - 1);
        const __m512i x = _mm512_maskz_loadu_epi64(lanes, a + i);
        const __m512i y = _mm512_maskz_loadu_epi64(lanes, b + i);
        const __m512i s = Subtract ? _mm512_sub_epi64(x, y) : _mm512_add_epi64(x, y);
        const unsigned generate = Subtract ? _mm512_cmplt_epu64_mask(x, y) : _mm512_cmplt_epu64_mask(s, x);
        const unsigned pass = _mm512_mask_cmpeq_epu64_mask(lanes, s, Subtract ? _mm512_setzero_si512() : ones);
        const unsigned rippled = 2 * generate + pass + carry;
        const auto receive = static_cast<__mmask8>(rippled ^ pass);
        carry = rippled >> count;
        _mm512_mask_storeu_epi64(
            out + i, lanes,
            Subtract ? _mm512_mask_add_epi64(s, receive, s, ones) : _mm512_mask_sub_epi64(s, receive, s, ones));
    };

    // A first short step brings `out` to the start of a cache line.
    std::size_t i = (0 - reinterpret_cast<std::uintptr_t>(out)) % 64 / sizeof(Limb);
    if (i != 0) step(0, static_cast<unsigned>(i));
    for (; i + 8 <= n; i += 8) step(i, 8);
    if (i != n) step(i, static_cast<unsigned>(n - i));
    return carry;
}

}  // namespace

Limb add(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept { return sum<false>(out, a, b, n); }

namespace {

void install_limbs(Kernels& table) noexcept {
    table.limbs.add = add;
    table.limbs.subtract = sum<true>;
    VectorLimbs<Set>::install(table.limbs);
}

}  // namespace

extern constinit const KernelGroup limbs_group{
    .name = "limbs",
    .needs = Features{"avx512f avx512vl avx512bw avx512dq bmi bmi2 adx"},
    .install = install_limbs,
};

}  // namespace limbwise::detail::avx512
