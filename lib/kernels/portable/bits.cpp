#include "kernels/carry_save_count.hpp"

namespace limbwise::detail::portable {
namespace {

struct Lanes {
    using Bits [[gnu::vector_size(16)]] = std::uint64_t;

    // Sums neighbouring fields of 1, 2, 4 ... bits.
    static Bits count(Bits x) noexcept {
        x -= (x >> 1) & 0x5555555555555555;
        x = (x & 0x3333333333333333) + ((x >> 2) & 0x3333333333333333);
        x = (x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f;
        x += x >> 8;
        x += x >> 16;
        return (x + (x >> 32)) & 0x7f;
    }
};

}  // namespace

void install(BitKernels& kernels) noexcept { kernels.count_common = CarrySaveCount<Lanes>::count_common; }

}  // namespace limbwise::detail::portable
