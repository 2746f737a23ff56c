#include "natural/text/tree.hpp"

#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {
namespace {

TreeLevel without_zeros(std::size_t width, ConstLimbs limbs, std::size_t zeros) noexcept {
    for (; limbs.front() == 0; ++zeros) limbs = limbs.subspan(1);
    return {width, trimmed(limbs), zeros};
}

// C^width, in `room` of that many limbs.
TreeLevel leaf_level(Limbs room, const Radix& radix) noexcept {
    room[0] = radix.chunk_base;
    std::size_t zeros = 0;
    for (std::size_t size = 1; size < room.size(); ++size) {
        const Limbs power = room.subspan(zeros, size - zeros);
        room[size] = mul_limb(power, power, radix.chunk_base);
        if (room[zeros] == 0) ++zeros;
    }
    return without_zeros(room.size(), room, 0);
}

}  // namespace

std::span<const TreeLevel> tree_levels(std::size_t chunks, std::size_t widest_leaf, const Radix& radix,
                                       const Scratch::Frame& frame, Scratch& scratch) {
    assert(widest_leaf >= 1 && chunks > widest_leaf);
    std::size_t depth = 0;
    std::size_t leaf = chunks;
    for (; leaf > widest_leaf; leaf = (leaf + 1) / 2) ++depth;

    const std::span<TreeLevel> levels = frame.take<TreeLevel>(depth);
    levels[0] = leaf_level(frame.take(leaf), radix);
    for (std::size_t i = 1; i < depth; ++i) {
        const TreeLevel& below = levels[i - 1];
        const Limbs square = frame.take(2 * below.limbs.size());
        mul(square, below.limbs, below.limbs, scratch);
        levels[i] = without_zeros(2 * below.width, square, 2 * below.zeros);
    }
    return levels;
}

}  // namespace limbwise::detail
