#include "kernels/carry_save_count.hpp"
#include "kernels/kernels.hpp"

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

void install_bits(Kernels& table) noexcept { table.bits.count_common = CarrySaveCount<Lanes>::count_common; }

}  // namespace

extern constinit const KernelGroup bits_group{
    .name = "bits",
    .needs = Features{},
    .install = install_bits,
};

}  // namespace limbwise::detail::portable
