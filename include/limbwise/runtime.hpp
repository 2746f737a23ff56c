/// \file
/// The kernel set, the number of threads and the tuning. They change speed, never results.
#pragma once

#include <limbwise/detail/api.hpp>
#include <limbwise/detail/read_error.hpp>

#include <filesystem>
#include <string_view>

namespace limbwise {

/// The name of the kernel set in use: "portable", "avx2" or "avx512". It is the highest set that the CPU supports and
/// that the environment variable LIMBWISE_KERNELS allows. It is chosen at first use, and never changes.
[[nodiscard]] LIMBWISE_API std::string_view kernel_set() noexcept;

/// Limits each large job in this process to `count` threads. The default, 0, allows every core that the process may
/// use, within its CPU quota. The environment variable LIMBWISE_THREADS sets the initial limit. A library built without
/// oneTBB always uses one thread.
LIMBWISE_API void set_threads(unsigned count) noexcept;

/// Loads a tuning file written by `limbwise tune`. Values that the file leaves out return to their defaults. Other
/// threads may compute meanwhile. The environment variable LIMBWISE_TUNING names a file to load at first use.
///
/// Throws ReadError, and changes nothing, if the file is unreadable, damaged or for another kernel set.
LIMBWISE_API void load_tuning(const std::filesystem::path& file);

}  // namespace limbwise
