// A per-thread cache of the heap blocks that hold BigInt values. An expression creates and destroys a temporary for
// each operator, and a call to the allocator takes longer than arithmetic on a few limbs, so freed blocks are kept for
// reuse.
//
// A block is plain memory from operator new, so any thread may free it. A cache holds at most BlockCache::most_bytes,
// and is emptied when its thread ends. Under AddressSanitizer nothing is cached.
#pragma once

#include <limbwise/detail/words.hpp>

#include <array>
#include <cassert>
#include <cstddef>
#include <new>

namespace limbwise::detail {

struct Block {
    Limb* limbs;
    std::size_t capacity;
};

class BlockCache {
public:
    // Short blocks come in size classes of 3, 7, 11 ... limbs, which fill the chunks of common allocators exactly.
    // Class i has 4 i + 3 limbs, and keeps its free blocks in a stack of at most stack_bytes.
    static constexpr std::size_t stack_count = 32;
    static constexpr std::size_t longest_short = 4 * stack_count - 1;
    static constexpr std::size_t stack_bytes = std::size_t{16} << 10;

    // Of the longer blocks, the most recently freed are kept, up to this number and this total size.
    static constexpr std::size_t long_count = 16;
    static constexpr std::size_t long_bytes = std::size_t{1536} << 10;

    static constexpr std::size_t most_bytes = stack_count * stack_bytes + long_bytes;

    constexpr BlockCache() noexcept { tops_.fill(&closed_stack); }

    // Returns a block of at least `count` limbs. Throws std::bad_alloc.
    [[nodiscard]] Block take(std::size_t count) {
        if (count > longest_short) return take_long(count);
        return has_short(count) ? take_short(count) : allocate(count | 3);
    }

    // The fast path of take(), in two steps: whether the size class of `count` has a free block, and taking that block.
    [[nodiscard]] bool has_short(std::size_t count) const noexcept {
        assert(count <= longest_short);
        return tops_[count / 4]->below != nullptr;
    }
    [[nodiscard]] Block take_short(std::size_t count) noexcept {
        assert(has_short(count));
        const Link* const link = tops_[count / 4];
        tops_[count / 4] = link->below;
        return {reinterpret_cast<Limb*>(const_cast<Link*>(link)), count | 3};
    }

    // Caches or frees a block that take() returned on any thread.
    void give(Block block) noexcept {
        assert(block.limbs != nullptr && block.capacity % 4 == 3);
        if (block.capacity > longest_short) return give_long(block);
        const Link*& top = tops_[block.capacity / 4];
        if (top->vacancies == 0) [[unlikely]] {
            return ::operator delete(block.limbs);
        }
        top = new (block.limbs) Link{top, top->vacancies - 1};
    }

    // Frees every cached block, and caches none from then on.
    void close() noexcept;

    [[nodiscard]] std::size_t bytes_held() const noexcept;

private:
    // A node of a stack, stored in the free block itself. At the bottom of each stack is a constant sentinel, whose
    // `below` is null. `vacancies` is how many more blocks may be pushed on top of this node, so the stack needs no
    // counter.
    struct Link {
        const Link* below;
        std::size_t vacancies;
    };
    // The sentinel of a cache that is not open: its stacks are both empty and full.
    static constexpr Link closed_stack{nullptr, 0};

    enum class State { unused, open, closed };

    [[gnu::noinline]] Block allocate(std::size_t capacity);
    Block take_long(std::size_t count);
    void give_long(Block block) noexcept;
    Block remove_long(std::size_t index) noexcept;
    void open() noexcept;

    std::array<const Link*, stack_count> tops_{};
    std::array<Block, long_count> long_blocks_{};  // the oldest first
    std::size_t long_blocks_held_ = 0;
    std::size_t long_bytes_held_ = 0;
    State state_ = State::unused;
};

// The cache has no destructor, so values that outlive the thread's other objects can still use it. Only the library's
// out-of-line functions may touch it. If they were inlined into a program, the compiler could keep the cache's address
// while a fiber moves to another thread.
extern thread_local constinit BlockCache block_cache;

// No cache opens after this. For programs that must see every allocation.
void forbid_block_caches() noexcept;

}  // namespace limbwise::detail
