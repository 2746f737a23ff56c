// Natural numbers to and from digits, most significant first. Long ones may throw std::bad_alloc.
#pragma once

#include "natural/limbs.hpp"
#include "natural/text/radix.hpp"

#include <string_view>

namespace limbwise::detail {

// The characters that to_text() needs for `a`, which has no leading zeros: whole chunks, and at least one.
[[nodiscard]] inline std::size_t text_room(ConstLimbs a, const Radix& radix) noexcept {
    const std::uint64_t bits = a.empty() ? 0 : a.size() * limb_bits - static_cast<unsigned>(std::countl_zero(a.back()));
    return radix.most_chunks(bits) * radix.chunk_digits;
}

// Writes the digits of `a` at the end of `room`, which has text_room() characters. Gives their count: 1 for zero.
std::size_t to_text(std::span<char> room, ConstLimbs a, const Radix& radix);

// The digits at the start of `text`.
[[nodiscard]] std::size_t count_digits(std::string_view text, const Radix& radix) noexcept;

// `out` has a limb for each chunk of `digits`, which must all be valid.
void from_text(Limbs out, std::string_view digits, const Radix& radix);

}  // namespace limbwise::detail
