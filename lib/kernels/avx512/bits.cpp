#include "kernels/kernels.hpp"

#include <immintrin.h>

namespace limbwise::detail::avx512 {
namespace {

// A block is one vector, and its popcount one instruction.
std::uint64_t count_common(const BitBlock& mask, const BitBlock* blocks, const std::uint32_t* chosen,
                           std::size_t count) noexcept {
    const __m512i wanted = _mm512_load_si512(&mask);
    const auto common = [&](std::size_t i) {
        return _mm512_popcnt_epi64(wanted & _mm512_load_si512(blocks + chosen[i]));
    };
    __m512i total = _mm512_setzero_si512();
    std::size_t i = 0;
    for (; i + 4 <= count; i += 4) total += (common(i) + common(i + 1)) + (common(i + 2) + common(i + 3));
    for (; i < count; ++i) total += common(i);

    long long sum = 0;
    for (int lane = 0; lane < 8; ++lane) sum += total[lane];
    return static_cast<std::uint64_t>(sum);
}

void install_bits(Kernels& table) noexcept { table.bits.count_common = count_common; }

}  // namespace

extern constinit const KernelGroup bits_group{
    .name = "bits",
    .needs = Features{"avx512f avx512vpopcntdq"},
    .install = install_bits,
};

}  // namespace limbwise::detail::avx512
