// Temporary memory for one operation, allocated as a stack.
//
//   Scratch scratch;
//   const Scratch::Frame frame{scratch};     // marks the top of the stack
//   const Limbs product = frame.take(size);  // valid until the frame is destroyed
//
// Frames nest. Only the newest frame may take memory or be destroyed: memory that an older frame took would lie above
// the newest frame's mark, and would be released with it.
#pragma once

#include <limbwise/detail/words.hpp>

#include <array>
#include <cassert>
#include <cstddef>
#include <span>
#include <type_traits>

namespace limbwise::detail {

// The stack starts in a buffer inside the object, so short operands never allocate. It continues in heap blocks, which
// are kept until the Scratch is destroyed. A recursion therefore allocates only on its way to a new depth, and not at
// all after a large enough reserve(). Each thread needs its own Scratch.
class Scratch {
public:
    static constexpr std::size_t alignment = 64;

    // When a frame is destroyed, it releases all the memory that was taken since it was created.
    class Frame;

    // Not defaulted: `Scratch{}` would then clear the buffer.
    Scratch() noexcept : top_{nullptr, buffer_.data(), buffer_.data() + buffer_.size()} {}
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        assert(open_frames_ == 0);
        if (first_ != nullptr) release(first_);
    }

    // Makes sure that the next `bytes` come from one block.
    void reserve(std::size_t bytes) {
        if (bytes > static_cast<std::size_t>(top_.end - top_.free)) enter_next_block(bytes);
    }

    // A hint that the operation will take about `bytes` in many pieces, which are then served from one block. An
    // allocator tends to keep one freed block for the next call, but returns several to the system, and faulting in
    // fresh pages can cost more than the arithmetic. The largest blocks are returned in any case, so the hint is
    // ignored for those.
    void expect(std::size_t bytes) {
        constexpr std::size_t largest_kept = std::size_t{32} << 20;
        if (bytes < largest_kept) reserve(bytes);
    }

    // The bytes now held on the heap.
    [[nodiscard]] std::size_t heap_bytes() const noexcept;

private:
    struct Block;
    struct Position {
        Block* block;  // null in the buffer
        std::byte* free;
        std::byte* end;
    };

    std::byte* take(std::size_t bytes) {
        const std::size_t rounded = (bytes + alignment - 1) / alignment * alignment;
        reserve(rounded);
        std::byte* const start = top_.free;
        top_.free += rounded;
        return start;
    }
    void enter_next_block(std::size_t bytes);
    static void release(Block* block) noexcept;

    alignas(alignment) std::array<std::byte, 8192> buffer_;
    Position top_;
    Block* first_ = nullptr;
#ifndef NDEBUG
    std::size_t open_frames_ = 0;
#endif
};

class Scratch::Frame {
public:
    // The position is copied member by member. Otherwise the compiler uses a vector load, which stalls on words that
    // were only just stored.
    explicit Frame(Scratch& scratch) noexcept
        : scratch_{scratch}, mark_{scratch.top_.block, scratch.top_.free, scratch.top_.end} {}
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;
    ~Frame() {
#ifndef NDEBUG
        assert(depth_ == scratch_.open_frames_);
        --scratch_.open_frames_;
#endif
        scratch_.top_ = mark_;
    }

    // Returns `count` uninitialised elements, aligned to a cache line. Throws std::bad_alloc.
    template <class T = Limb>
    [[nodiscard]] std::span<T> take(std::size_t count) const {
        static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= alignment);
        assert(depth_ == scratch_.open_frames_);
        return {reinterpret_cast<T*>(scratch_.take(count * sizeof(T))), count};
    }

private:
    Scratch& scratch_;
    Position mark_;
#ifndef NDEBUG
    std::size_t depth_ = ++scratch_.open_frames_;
#endif
};

}  // namespace limbwise::detail
