// Counting bits, and reading and writing single ones.
#include "integer/access.hpp"

#include <cassert>

namespace limbwise {

std::uint64_t BigInt::popcount() const noexcept {
    std::uint64_t count = 0;
    for (const Limb limb : limbs()) count += static_cast<unsigned>(std::popcount(limb));
    return count;
}

std::uint64_t BigInt::trailing_zeros() const noexcept {
    std::uint64_t count = 0;
    for (const Limb limb : limbs()) {
        count += static_cast<unsigned>(std::countr_zero(limb));
        if (limb != 0) break;
    }
    return count;
}

bool BigInt::bit(std::uint64_t index) const noexcept {
    const Limb limb = detail::limb_or_zero(limbs(), index / detail::limb_bits);
    const bool of_magnitude = (limb >> index % detail::limb_bits & 1) != 0;
    // Negation flips every bit above the lowest 1.
    return of_magnitude != (storage_.negative() && index > trailing_zeros());
}

// Setting the bit adds 2^index to the value, and clearing it subtracts that. In a block that is long enough, this
// touches only the limbs that change.
void BigInt::put_bit(std::uint64_t index, bool value) {
    if (bit(index) == value) return;

    const std::size_t limb_index = index / detail::limb_bits;
    const Limb weight = Limb{1} << index % detail::limb_bits;
    const bool grows = value != storage_.negative();
    const std::size_t size = storage_.size();
    const std::size_t new_size = grows ? std::max(size, limb_index) + 1 : size;
    if (new_size > std::min(storage_.capacity(), detail::max_limbs)) {
        *this += BigInt{value ? 1 : -1} << index;
        return;
    }
    const detail::Limbs magnitude{storage_.block(), new_size};
    detail::set_zero(magnitude.subspan(size));
    (grows ? detail::increase : detail::decrease)(magnitude.subspan(limb_index), weight);
    storage_.set_heap_size(detail::trimmed(magnitude).size());
    if (storage_.heap_size() <= detail::Storage::inline_limbs) detail::move_inline(storage_);
    assert(detail::is_canonical(storage_));
}

}  // namespace limbwise
