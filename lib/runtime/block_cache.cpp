#include "runtime/block_cache.hpp"

#include "runtime/huge_pages.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cassert>
#include <cstdlib>

#if defined(__ELF__)
#include <pthread.h>

// Present if any part of the program was built with AddressSanitizer, though this library may not have been.
extern "C" [[gnu::weak, gnu::visibility("default")]] int __asan_address_is_poisoned(const volatile void*);  // NOLINT
#endif

namespace limbwise::detail {
namespace {

constinit std::atomic<bool> caches_forbidden{false};

#if defined(__ELF__)

bool may_open_cache() noexcept {
    return &__asan_address_is_poisoned == nullptr && !caches_forbidden.load(std::memory_order_relaxed);
}

// Closes the cache when its thread ends. This is a thread_local destructor because dlclose() keeps a library loaded
// while a thread still has one to run in it. But a destructor that is registered very late, from within the destructor
// of a POSIX key, never runs. A key of our own closes the cache in that case.
class CacheCloser {
public:
    CacheCloser() noexcept {
        static const bool is_made = has_key = pthread_key_create(&key, [](void*) { block_cache.close(); }) == 0;
        if (is_made) pthread_setspecific(key, this);
    }
    CacheCloser(const CacheCloser&) = delete;
    CacheCloser& operator=(const CacheCloser&) = delete;
    ~CacheCloser() {
        if (has_key) pthread_setspecific(key, nullptr);
        block_cache.close();
    }

    static void delete_key() noexcept {
        if (has_key.exchange(false)) pthread_key_delete(key);
    }

private:
    static inline pthread_key_t key{};
    static inline constinit std::atomic<bool> has_key{false};
};

// While the library is being unloaded, a static object's destructor may do arithmetic. If that opened a cache, it would
// register a CacheCloser whose code is about to be unmapped. This function runs before those destructors.
[[gnu::destructor]] void prepare_for_unloading() noexcept {
    forbid_block_caches();
    CacheCloser::delete_key();
}

#else

// The order in which a thread's objects are destroyed is known only for ELF systems, so the others cache nothing.
bool may_open_cache() noexcept { return false; }
struct CacheCloser {};

#endif

// glibc aborts if it has no memory in which to register a destructor.
bool has_spare_memory() noexcept {
    void* volatile probe = std::malloc(4096);
    const bool found = probe != nullptr;
    std::free(probe);
    return found;
}

// Rounds up by at most an eighth, so that a value that keeps growing is copied only a few times for each doubling.
std::size_t rounded_capacity(std::size_t count) noexcept { return count | (std::bit_floor(count) / 8 - 1); }

constexpr std::size_t bytes_of(std::size_t limbs) noexcept { return limbs * sizeof(Limb); }

}  // namespace

thread_local constinit BlockCache block_cache;

void forbid_block_caches() noexcept { caches_forbidden.store(true, std::memory_order_relaxed); }

// A thread that only frees values has no use for a cache, so the first allocation opens it.
Block BlockCache::allocate(std::size_t capacity) {
    assert(capacity % 4 == 3);
    void* const memory = ::operator new(bytes_of(capacity));
    if (capacity > longest_short) prefer_huge_pages(memory, bytes_of(capacity));
    if (state_ == State::unused) open();
    return {static_cast<Limb*>(memory), capacity};
}

void BlockCache::open() noexcept {
    if (!may_open_cache()) return close();
    if (!has_spare_memory()) return;
    [[maybe_unused]] thread_local const CacheCloser closer{};

    static constexpr auto sentinels = [] {
        std::array<Link, stack_count> links{};
        for (std::size_t i = 0; i < stack_count; ++i) links[i].vacancies = stack_bytes / bytes_of(4 * i + 3);
        return links;
    }();
    for (std::size_t i = 0; i < stack_count; ++i) tops_[i] = &sentinels[i];
    state_ = State::open;
}

void BlockCache::close() noexcept {
    state_ = State::closed;
    for (std::size_t i = 0; i < stack_count; ++i) {
        while (tops_[i]->below != nullptr) ::operator delete(take(4 * i + 3).limbs);
        tops_[i] = &closed_stack;
    }
    while (long_blocks_held_ > 0) ::operator delete(remove_long(0).limbs);
}

std::size_t BlockCache::bytes_held() const noexcept {
    std::size_t bytes = long_bytes_held_;
    for (std::size_t i = 0; i < stack_count; ++i) {
        for (const Link* link = tops_[i]; link->below != nullptr; link = link->below) bytes += bytes_of(4 * i + 3);
    }
    return bytes;
}

// Takes the newest block with `count` to 1.25 `count` limbs, as the likeliest to be in the CPU's cache. For a block
// that is too short, the unsigned difference wraps around and fails the test.
Block BlockCache::take_long(std::size_t count) {
    assert(count > longest_short);
    for (std::size_t i = long_blocks_held_; i-- > 0;) {
        if (long_blocks_[i].capacity - count <= count / 4) return remove_long(i);
    }
    return allocate(rounded_capacity(count));
}

void BlockCache::give_long(Block block) noexcept {
    assert(block.capacity > longest_short);
    if (state_ != State::open || bytes_of(block.capacity) > long_bytes / 2) return ::operator delete(block.limbs);
    long_bytes_held_ += bytes_of(block.capacity);
    while (long_blocks_held_ == long_count || long_bytes_held_ > long_bytes) ::operator delete(remove_long(0).limbs);
    long_blocks_[long_blocks_held_++] = block;
}

Block BlockCache::remove_long(std::size_t index) noexcept {
    assert(index < long_blocks_held_);
    const Block block = long_blocks_[index];
    for (--long_blocks_held_; index < long_blocks_held_; ++index) long_blocks_[index] = long_blocks_[index + 1];
    long_bytes_held_ -= bytes_of(block.capacity);
    return block;
}

}  // namespace limbwise::detail
