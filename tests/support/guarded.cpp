#include "support/guarded.hpp"

#include <new>

#if defined(_WIN32)
#include <windows.h>
#else
#include <sys/mman.h>
#endif

namespace limbwise::test {
namespace {

constexpr std::size_t guard = 65536;  // a multiple of every usual page size

}  // namespace

GuardedMemory::GuardedMemory(std::size_t bytes) : size_{(bytes / guard + 1) * guard} {
#if defined(_WIN32)
    void* const all = VirtualAlloc(nullptr, size_ + 2 * guard, MEM_RESERVE, PAGE_NOACCESS);
    if (all == nullptr) throw std::bad_alloc{};
    start_ = static_cast<std::byte*>(all) + guard;
    if (VirtualAlloc(start_, size_, MEM_COMMIT, PAGE_READWRITE) == nullptr) throw std::bad_alloc{};
#else
    void* const all = mmap(nullptr, size_ + 2 * guard, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (all == MAP_FAILED) throw std::bad_alloc{};  // NOLINT(performance-no-int-to-ptr)
    start_ = static_cast<std::byte*>(all) + guard;
    if (mprotect(start_, size_, PROT_READ | PROT_WRITE) != 0) throw std::bad_alloc{};
#endif
}

GuardedMemory::~GuardedMemory() {
#if defined(_WIN32)
    VirtualFree(start_ - guard, 0, MEM_RELEASE);
#else
    munmap(start_ - guard, size_ + 2 * guard);
#endif
}

}  // namespace limbwise::test
