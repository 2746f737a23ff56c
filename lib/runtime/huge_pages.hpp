#pragma once

#include <cstddef>

namespace limbwise::detail {

// Asks the system to use huge pages for the aligned 2 MiB pieces of a fresh allocation, since faulting them in is many
// times faster than faulting in small pages. It is only a hint, and makes no system call for a small allocation.
void prefer_huge_pages(void* memory, std::size_t bytes) noexcept;

}  // namespace limbwise::detail
