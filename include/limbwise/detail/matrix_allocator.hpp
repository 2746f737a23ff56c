// The allocator for the entries of a matrix, and for the temporaries of a recursion. Part of <limbwise/matrix.hpp>.
#pragma once

#include <limbwise/detail/api.hpp>

#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>

namespace limbwise::detail {

LIMBWISE_API void prepare_matrix_memory(void* memory, std::size_t bytes) noexcept;

// Asks for huge pages, and leaves built-in entries uninitialised until they are given a value.
template <class T>
struct EntryAllocator {
    using value_type = T;

    EntryAllocator() = default;
    template <class U>
    explicit EntryAllocator(const EntryAllocator<U>& /*other*/) noexcept {}

    [[nodiscard]] T* allocate(std::size_t count) {
        T* const memory = std::allocator<T>{}.allocate(count);
        prepare_matrix_memory(memory, count * sizeof(T));
        return memory;
    }
    void deallocate(T* memory, std::size_t count) noexcept { std::allocator<T>{}.deallocate(memory, count); }

    template <class U, class = std::enable_if_t<std::is_arithmetic_v<U>>>
    void construct(U* place) noexcept {
        ::new (static_cast<void*>(place)) U;
    }

    friend bool operator==(EntryAllocator, EntryAllocator) = default;
};

}  // namespace limbwise::detail
