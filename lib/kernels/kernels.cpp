#include "kernels/kernels.hpp"

namespace limbwise::detail {
constinit std::atomic<const Kernels*> active_kernels{nullptr};

Kernels make_kernels(const KernelSet& set, Features cpu) noexcept {
    Kernels table{};
    for_each_group(set, cpu, [&](const KernelSet& /*owner*/, const KernelGroup& group) { group.install(table); });
    return table;
}

const Kernels& first_kernels() noexcept {
    static const Kernels table = make_kernels(active_kernel_set(), cpu_features());
    active_kernels.store(&table, std::memory_order_release);
    return table;
}

}  // namespace limbwise::detail
