// Which kernel set this CPU can run.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace limbwise::detail {

// A CPU that can run one set can run those before it.
enum class KernelSet { portable, avx2, avx512 };

inline constexpr std::array all_kernel_sets{KernelSet::portable, KernelSet::avx2, KernelSet::avx512};
inline constexpr const char* kernel_set_variable = "LIMBWISE_KERNELS";

[[nodiscard]] std::string_view name_of(KernelSet set) noexcept;
[[nodiscard]] std::optional<KernelSet> kernel_set_named(std::string_view name) noexcept;

// The highest set that both the CPU and the operating system support.
[[nodiscard]] KernelSet supported_kernel_set() noexcept;

// The supported set, lowered to what the environment allows.
[[nodiscard]] KernelSet active_kernel_set() noexcept;

}  // namespace limbwise::detail
