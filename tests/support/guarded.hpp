// Memory that ends or starts at an unreadable page, for kernels that sanitizers cannot see into.
#pragma once

#include <cstddef>
#include <span>

namespace limbwise::test {

enum class Side { start, end };

class GuardedMemory {
public:
    explicit GuardedMemory(std::size_t bytes);
    GuardedMemory(const GuardedMemory&) = delete;
    GuardedMemory& operator=(const GuardedMemory&) = delete;
    ~GuardedMemory();

    // `count` elements that touch the guard page at that side.
    template <class T>
    std::span<T> at(Side side, std::size_t count) const {
        return {reinterpret_cast<T*>(side == Side::start ? start_ : start_ + size_ - count * sizeof(T)), count};
    }

private:
    std::size_t size_;
    std::byte* start_;
};

}  // namespace limbwise::test
