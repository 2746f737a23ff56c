#include "runtime/scratch.hpp"

#include "runtime/huge_pages.hpp"

#include <algorithm>
#include <cassert>
#include <memory>
#include <new>
#include <utility>

namespace limbwise::detail {

// The header of a heap block. It is followed by `size` usable bytes, and enough padding to align them.
struct Scratch::Block {
    Block* next;
    std::size_t size;
};

void Scratch::enter_next_block(std::size_t bytes) {
    // Small requests share a block; a large one gets no more than it asks for.
    constexpr std::size_t smallest_block = std::size_t{48} << 10;

    Block*& next = top_.block != nullptr ? top_.block->next : first_;
    if (next == nullptr || next->size < bytes) {
        release(std::exchange(next, nullptr));
        const std::size_t size = std::max(bytes, smallest_block);
        const std::size_t total = sizeof(Block) + alignment + size;
        void* const memory = ::operator new(total);
        prefer_huge_pages(memory, total);
        next = new (memory) Block{nullptr, size};
    }
    void* start = next + 1;
    std::size_t space = alignment + next->size;
    auto* const aligned = static_cast<std::byte*>(std::align(alignment, next->size, start, space));
    assert(aligned != nullptr && next->size >= bytes);
    top_ = {next, aligned, aligned + next->size};
}

void Scratch::release(Block* block) noexcept {
    while (block != nullptr) ::operator delete(std::exchange(block, block->next));
}

std::size_t Scratch::heap_bytes() const noexcept {
    std::size_t bytes = 0;
    for (const Block* block = first_; block != nullptr; block = block->next) bytes += block->size;
    return bytes;
}

}  // namespace limbwise::detail
