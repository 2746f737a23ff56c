#include "natural/text/tree.hpp"

#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {
namespace {

TreeLevel without_zeros(std::size_t length, ConstLimbs limbs, std::size_t zeros) noexcept {
    for (; limbs.front() == 0; ++zeros) limbs = limbs.subspan(1);
    return {length, trimmed(limbs), zeros};
}

// The level of the leaves, whose length is buffer.size(). Its power of C is computed in `buffer`.
TreeLevel leaf_level(Limbs buffer, const Radix& radix) noexcept {
    buffer[0] = radix.chunk_base;
    std::size_t zeros = 0;
    for (std::size_t size = 1; size < buffer.size(); ++size) {
        const Limbs power = buffer.subspan(zeros, size - zeros);
        buffer[size] = mul_limb(power, power, radix.chunk_base);
        if (buffer[zeros] == 0) ++zeros;
    }
    return without_zeros(buffer.size(), buffer, 0);
}

}  // namespace

std::span<const TreeLevel> tree_levels(std::size_t chunks, std::size_t max_leaf, const Radix& radix,
                                       const Scratch::Frame& frame, Scratch& scratch) {
    assert(max_leaf >= 1 && chunks > max_leaf);
    std::size_t depth = 0;
    std::size_t leaf = chunks;
    for (; leaf > max_leaf; leaf = (leaf + 1) / 2) ++depth;

    const std::span<TreeLevel> levels = frame.take<TreeLevel>(depth);
    levels[0] = leaf_level(frame.take(leaf), radix);
    for (std::size_t i = 1; i < depth; ++i) {
        const TreeLevel& below = levels[i - 1];
        const Limbs square = frame.take(2 * below.limbs.size());
        mul(square, below.limbs, below.limbs, scratch);
        levels[i] = without_zeros(2 * below.length, square, 2 * below.zeros);
    }
    return levels;
}

}  // namespace limbwise::detail
