// The share of the CPUs that Linux's control groups grant this process, as under `docker run --cpus`.
#pragma once

#include <filesystem>
#include <optional>

namespace limbwise::detail {

// Returns the quota in whole cores, rounded up, or nothing if there is none or it cannot be read. `root` is the folder
// that holds /proc and /sys.
[[nodiscard]] std::optional<unsigned> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace limbwise::detail
