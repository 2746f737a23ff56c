// Natural numbers to and from digits, most significant first. Converting a long one may throw std::bad_alloc.
// chooser.hpp shows which algorithm is taken.
#pragma once

#include "natural/limbs.hpp"
#include "natural/text/radix.hpp"

#include <string_view>

namespace limbwise::detail {

// The number of characters that to_text() needs for `a`, which has no leading zeros. It is one or more whole chunks.
[[nodiscard]] inline std::size_t text_room(ConstLimbs a, const Radix& radix) noexcept {
    assert(a.empty() || a.back() != 0);
    const std::uint64_t bits = a.empty() ? 0 : a.size() * limb_bits - static_cast<unsigned>(std::countl_zero(a.back()));
    return radix.max_chunks(bits) * radix.chunk_digits;
}

// Writes the digits of `a` at the end of `buffer`, which has text_room() characters. Returns their count, which is 1
// for zero.
std::size_t to_text(std::span<char> buffer, ConstLimbs a, const Radix& radix);

// Returns the number of valid digits at the start of `text`.
[[nodiscard]] std::size_t count_digits(std::string_view text, const Radix& radix) noexcept;

// Sets `out`, which has a limb for each chunk, to the value of `digits`, which must all be valid.
void from_text(Limbs out, std::string_view digits, const Radix& radix);

}  // namespace limbwise::detail
