#include "runtime/kernel_set.hpp"

#include <limbwise/runtime.hpp>

#include <algorithm>
#include <cstdlib>

namespace limbwise::detail {

std::string_view name_of(KernelSet set) noexcept {
    switch (set) {
        case KernelSet::avx512: return "avx512";
        case KernelSet::avx2: return "avx2";
        case KernelSet::portable: break;
    }
    return "portable";
}

std::optional<KernelSet> kernel_set_named(std::string_view name) noexcept {
    for (const KernelSet set : all_kernel_sets) {
        if (name == name_of(set)) return set;
    }
    return std::nullopt;
}

KernelSet active_kernel_set() noexcept {
    static const KernelSet active = [] {
        const char* const wish = std::getenv(kernel_set_variable);
        const KernelSet supported = supported_kernel_set();
        return std::min(supported, kernel_set_named(wish != nullptr ? wish : "").value_or(supported));
    }();
    return active;
}

}  // namespace limbwise::detail

std::string_view limbwise::kernel_set() noexcept { return detail::name_of(detail::active_kernel_set()); }
