// Kernel sets, and which one is in use.
//
// A set is a folder of lib/kernels/. The sets form a tree with `portable` at its root: each inherits its parent's
// kernels and tuning values, and names only those that differ. Within a set, each source file is a group of kernels
// that states the CPU features it needs. A CPU gets the groups whose features it has, and the parent's kernels in place
// of the others.
#pragma once

#include "runtime/cpu.hpp"

#include <span>
#include <string_view>

namespace limbwise::detail {

struct Kernels;
struct Tuning;

// The kernels of one source file. The build reads `needs` from the file's text and enables just those instructions for
// it (cmake/Kernels.cmake), so write it as one literal: Features{"avx2 fma"}. It must also cover what the file's
// assembly uses, and the kernels of other files that it calls directly.
struct KernelGroup {
    std::string_view name;
    Features needs;
    void (*install)(Kernels& table) noexcept;  // overwrites the entries that the group provides
};

// What a set's folder provides, in its file set.cpp.
struct SetContents {
    std::span<const KernelGroup* const> groups;  // a later group overrides an earlier one
    void (*adjust_tuning)(Tuning& table) noexcept;
};

struct KernelSet {
    std::string_view name;
    std::string_view parent;  // empty for the root
    Features needs;           // beyond the parent's, for the set to be chosen at all
    const SetContents* contents;
};

inline constexpr const char* kernel_set_variable = "LIMBWISE_KERNELS";

// A parent comes before its children.
[[nodiscard]] std::span<const KernelSet> all_kernel_sets() noexcept;

// Null if there is no such set.
[[nodiscard]] const KernelSet* kernel_set_named(std::string_view name) noexcept;

// Calls visit(set) for each ancestor of `set`, the root first, and then for `set` itself.
void for_each_in_lineage(const KernelSet& set, const auto& visit) {
    if (!set.parent.empty()) for_each_in_lineage(*kernel_set_named(set.parent), visit);
    visit(set);
}

// Calls visit(owner, group) for each group that a CPU with these features gets from `set` and its ancestors, in the
// order in which they are installed.
void for_each_group(const KernelSet& set, Features cpu, const auto& visit) {
    for_each_in_lineage(set, [&](const KernelSet& owner) {
        for (const KernelGroup* const group : owner.contents->groups) {
            if (cpu.includes(group->needs)) visit(owner, *group);
        }
    });
}

[[nodiscard]] bool is_supported(const KernelSet& set, Features cpu) noexcept;

// The set named `wish` if the CPU supports it, and otherwise the last in the table that it supports.
[[nodiscard]] const KernelSet& choose_kernel_set(Features cpu, std::string_view wish = {}) noexcept;

// The choice for this CPU and LIMBWISE_KERNELS, fixed at the first call.
[[nodiscard]] const KernelSet& active_kernel_set() noexcept;

}  // namespace limbwise::detail
