// This program's operator new, which can be told to fail.
#pragma once

#include <cstddef>

namespace limbwise::test {

// While it lives, allocation number `index`, from 0 and on whichever thread, throws std::bad_alloc.
class FailingAllocation {
public:
    explicit FailingAllocation(std::size_t index) noexcept;
    FailingAllocation(const FailingAllocation&) = delete;
    FailingAllocation& operator=(const FailingAllocation&) = delete;
    ~FailingAllocation();
};

// How many allocations have been made to fail.
std::size_t failed_allocations() noexcept;

// Those that were made, less those that were freed.
std::ptrdiff_t live_allocations() noexcept;

}  // namespace limbwise::test
