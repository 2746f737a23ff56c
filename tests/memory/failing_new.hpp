// This program's operator new, which can be told to fail.
#pragma once

#include <cstddef>

namespace limbwise::test {

// While it lives, the calling thread's allocation number `index`, from 0, throws std::bad_alloc.
class FailingAllocation {
public:
    explicit FailingAllocation(std::size_t index) noexcept;
    FailingAllocation(const FailingAllocation&) = delete;
    FailingAllocation& operator=(const FailingAllocation&) = delete;
    ~FailingAllocation();
};

// How many allocations of the calling thread have been made to fail.
std::size_t failed_allocations() noexcept;

// Those that it has made, less those that it has freed.
std::ptrdiff_t live_allocations() noexcept;

}  // namespace limbwise::test
