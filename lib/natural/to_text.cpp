// From limbs to digits: each division by the chunk base gives the next chunk from the right.
#include "natural/text.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

std::size_t to_text(std::span<char> room, ConstLimbs a, const Radix& radix) {
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    Limbs rest = frame.take(a.size());
    assign(rest, a);
    for (std::size_t end = room.size(); end > 0;) {
        Limb chunk = radix.by_chunk_base.div_rem(rest, rest);
        rest = trimmed(rest);
        for (unsigned i = 0; i < radix.chunk_digits; ++i, chunk /= radix.base) {
            room[--end] = digit_characters[chunk % radix.base];
        }
    }
    std::size_t zeros = 0;
    while (zeros + 1 < room.size() && room[zeros] == '0') ++zeros;
    return room.size() - zeros;
}

}  // namespace limbwise::detail
