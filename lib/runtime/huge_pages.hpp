#pragma once

#include <cstddef>

namespace limbwise::detail {

// Asks the system to back the whole huge pages within a fresh allocation as such: their first touch is many times
// cheaper than that of small pages. Only a hint, and free for small allocations.
void prefer_huge_pages(void* memory, std::size_t bytes) noexcept;

}  // namespace limbwise::detail
