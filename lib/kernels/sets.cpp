// The table of kernel sets.
#include "kernels/sets.hpp"

#include <limbwise/runtime.hpp>

#include <cstdlib>

namespace limbwise::detail {

// A row also declares the NAME_contents that the set's folder defines.
// NOLINTBEGIN(cppcoreguidelines-macro-usage, readability-redundant-declaration)
// clang-format off
#define LIMBWISE_KERNEL_SET(name, parent, needs) \
    KernelSet{#name, parent, Features{needs}, [] { extern const SetContents name##_contents; return &name##_contents; }()}

// A CPU gets the last set that it supports. So a set comes after its parent, and before any set that is faster.
constexpr std::array sets{
    //                  name      parent      needs
    LIMBWISE_KERNEL_SET(portable, "",         ""),
    LIMBWISE_KERNEL_SET(avx2,     "portable", "avx2 fma bmi bmi2 adx"),
    LIMBWISE_KERNEL_SET(avx512,   "avx2",     "avx512f avx512vl avx512bw avx512dq avx512ifma avx512vbmi avx512vnni "
                                              "avx512vpopcntdq"),
};
// clang-format on
// NOLINTEND(cppcoreguidelines-macro-usage, readability-redundant-declaration)

std::span<const KernelSet> all_kernel_sets() noexcept { return sets; }

const KernelSet* kernel_set_named(std::string_view name) noexcept {
    for (const KernelSet& set : sets) {
        if (set.name == name) return &set;
    }
    return nullptr;
}

bool is_supported(const KernelSet& set, Features cpu) noexcept {
    Features needs;
    for_each_in_lineage(set, [&](const KernelSet& each) { needs = needs.with(each.needs); });
    return cpu.includes(needs);
}

const KernelSet& choose_kernel_set(Features cpu, std::string_view wish) noexcept {
    const KernelSet* best = &sets.front();
    for (const KernelSet& set : sets) {
        if (!is_supported(set, cpu)) continue;
        if (set.name == wish) return set;
        best = &set;
    }
    return *best;
}

const KernelSet& active_kernel_set() noexcept {
    static const KernelSet* const active = [] {
        const char* const wish = std::getenv(kernel_set_variable);
        return &choose_kernel_set(cpu_features(), wish != nullptr ? wish : "");
    }();
    return *active;
}

}  // namespace limbwise::detail

std::string_view limbwise::kernel_set() noexcept { return detail::active_kernel_set().name; }
