#include "kernels/kernels.hpp"

namespace limbwise::detail {
namespace {

void install([[maybe_unused]] KernelSet set, auto&... parts) noexcept {
    (portable::install(parts), ...);
#if LIMBWISE_X86_KERNELS
    if (set >= KernelSet::avx2) (avx2::install(parts), ...);
    if (set >= KernelSet::avx512) (avx512::install(parts), ...);
#endif
}

}  // namespace

constinit std::atomic<const Kernels*> active_kernels{nullptr};

Kernels make_kernels(KernelSet set) noexcept {
    Kernels table{};
    install(set, table.limbs, table.transform, table.division, table.modular, table.matrix, table.residues, table.bits);
    return table;
}

const Kernels& first_kernels() noexcept {
    static const Kernels table = make_kernels(active_kernel_set());
    active_kernels.store(&table, std::memory_order_release);
    return table;
}

}  // namespace limbwise::detail
