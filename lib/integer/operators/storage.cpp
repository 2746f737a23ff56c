// Copying and freeing a BigInt's block, and the limit on its size.
#include "integer/operators/routes.hpp"

#include <cassert>
#include <stdexcept>

namespace limbwise {
namespace detail {
namespace {

[[gnu::always_inline]] inline void copy_magnitude(Limb* out, const Limb* from, std::size_t size) noexcept {
    are_few(size) ? FewLimbs::copy(out, from, size) : AnyLimbs::copy(out, from, size);
}

[[gnu::noinline]] void copy_to_new_block(Storage& out, const Limb* from, std::size_t size, bool negative) {
    const Block block = block_cache.take(size);
    copy_magnitude(block.limbs, from, size);
    out.replace(std::bit_cast<Limb>(block.limbs), size, 2 * block.capacity + Limb{negative});
}

// `out` is inline, and perhaps unset.
[[gnu::always_inline]] inline void copy_to_cached_block(Storage& out, Term from) {
    assert(!is_on_heap(out) && from.size > Storage::inline_limbs && from.top() != 0);
    if (!usually(from.size <= BlockCache::longest_short) || !usually(block_cache.has_short(from.size))) {
        return copy_to_new_block(out, from.limbs, from.size, from.negative);
    }
    const Block block = block_cache.take_short(from.size);
    out.set_block(block.limbs, block.capacity, from.negative);
    out.set_heap_size(from.size);
    copy_magnitude(block.limbs, from.limbs, from.size);
}

// Reuses the block of `out` if it is long enough. `from` may lie in that block.
[[gnu::always_inline]] inline void copy_limbs(Storage& out, Term from) {
    assert(from.size > Storage::inline_limbs && from.top() != 0);
    if (from.size > out.capacity()) {
        return is_on_heap(out) ? copy_to_new_block(out, from.limbs, from.size, from.negative)
                               : copy_to_cached_block(out, from);
    }
    Limb* const limbs = out.block();
    out.set_heap_sign(from.negative);
    out.set_heap_size(from.size);
    copy_magnitude(limbs, from.limbs, from.size);
}

}  // namespace

[[gnu::noinline]] void Storage::free_block(Limb* block, Limb tag) noexcept { block_cache.give({block, tag / 2}); }

[[gnu::noinline]] void Storage::copy(const Storage& other) {
    is_on_heap(other) ? copy_limbs(*this, heap_term(other)) : replace(other.low(), other.high(), other.tag());
}

[[gnu::noinline]] void Storage::copy_to_inline(const Storage& other) { copy_to_cached_block(*this, heap_term(other)); }

[[gnu::noinline]] void Storage::assign(ConstLimbs magnitude, bool negative) {
    const std::size_t size = magnitude.empty() ? 0 : trimmed_size(magnitude.data(), magnitude.size());
    if (size > inline_limbs) return copy_limbs(*this, {magnitude.data(), size, negative});
    replace(size > 0 ? magnitude[0] : 0, size > 1 ? magnitude[1] : 0, Limb{negative && size > 0});
}

[[gnu::noinline]] void reserve_block(Storage& value, std::size_t count) {
    if (count <= value.capacity()) return;
    const Block block = block_cache.take(count);
    value = Storage{std::bit_cast<Limb>(block.limbs), 0, 2 * block.capacity};
}

[[gnu::noinline]] void move_inline(Storage& value) noexcept {
    assert(is_on_heap(value) && value.heap_size() <= Storage::inline_limbs);
    value.assign({value.block(), value.heap_size()}, value.negative());
}

void throw_too_long(const char* what) {
    throw std::length_error{std::string{"the "} + what + " would pass BigInt::max_bits, the limit of 2^36 bits"};
}

void throw_negative_count(const char* what) { throw std::domain_error{std::string{"negative "} + what}; }

}  // namespace detail

BigInt BigInt::from_limbs(std::span<const Limb> magnitude, bool negative) {
    magnitude = detail::trimmed(magnitude);
    if (magnitude.size() > detail::max_limbs) detail::throw_too_long("number");
    BigInt value;
    value.storage_.assign(magnitude, negative);
    return value;
}

}  // namespace limbwise
