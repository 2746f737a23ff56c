#include "kernels/carry_save_count.hpp"
#include "kernels/kernels.hpp"

#include <immintrin.h>

namespace limbwise::detail::avx2 {
namespace {

struct Lanes {
    using Bits [[gnu::vector_size(32)]] = std::uint64_t;

    // Looks up each half of each byte, and sums a word's bytes.
    static Bits count(Bits x) noexcept {
        const __m256i table =
            _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
        const auto look_up = [&](Bits halves) {
            return _mm256_shuffle_epi8(table, reinterpret_cast<__m256i>(halves & 0x0f0f0f0f0f0f0f0f));
        };
        const __m256i bytes = _mm256_add_epi8(look_up(x), look_up(x >> 4));
        return reinterpret_cast<Bits>(_mm256_sad_epu8(bytes, _mm256_setzero_si256()));
    }
};

void install_bits(Kernels& table) noexcept { table.bits.count_common = CarrySaveCount<Lanes>::count_common; }

}  // namespace

extern constinit const KernelGroup bits_group{
    .name = "bits",
    .needs = Features{"avx2"},
    .install = install_bits,
};

}  // namespace limbwise::detail::avx2
