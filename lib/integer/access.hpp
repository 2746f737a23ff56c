// How code inside the library reads and writes a BigInt's limbs, and the limit on their number.
#pragma once

#include "kernels/double_limb.hpp"
#include "natural/limbs.hpp"

#include <limbwise/bigint.hpp>

#include <array>
#include <cassert>

namespace limbwise::detail {

inline constexpr std::size_t max_limbs = BigInt::max_bits / limb_bits;

[[noreturn]] void throw_too_long(const char* what);

// Throws std::length_error, which names the result as `what`, if `bits` exceeds BigInt::max_bits. An operation whose
// result can be longer than its operands must call this first, since the functions that store a result do not check.
inline void check_bit_length(UInt128 bits, const char* what) {
    if (bits > BigInt::max_bits) throw_too_long(what);
}

[[nodiscard]] constexpr std::size_t limbs_for_bits(std::uint64_t bits) noexcept {
    return (bits + limb_bits - 1) / limb_bits;
}

[[nodiscard]] inline bool is_negative(const BigInt& value) noexcept { return storage_of(value).negative(); }

// The opposite of Storage::is_inline(), with the opposite hint to the compiler: most small values are handled in the
// public headers, so those that reach the library are usually on the heap.
[[nodiscard]] inline bool is_on_heap(const Storage& value) noexcept { return usually(value.tag() >= 2); }

// The invariant of a stored value, for assertions. Zero is not negative. A value on the heap is at least 2^128, lies
// within its block and has no leading zero limb.
[[nodiscard]] inline bool is_canonical(const Storage& value) noexcept {
    if (!is_on_heap(value)) return !(value.is_zero() && value.negative());
    const std::size_t size = value.heap_size();
    return size > Storage::inline_limbs && size <= value.capacity() && value.block()[size - 1] != 0;
}

// A read-only view of a signed integer, whether it is stored inline or on the heap. It has no leading zeros, except
// that zero has one limb. In a view of an inline value, limbs[1] can be read even if the size is 1, and is then 0.
struct Term {
    const Limb* limbs;
    std::size_t size;
    bool negative;

    [[nodiscard]] ConstLimbs magnitude() const noexcept { return {limbs, size}; }
    [[nodiscard]] Limb top() const noexcept { return limbs[size - 1]; }
};

[[nodiscard, gnu::always_inline]] inline Term heap_term(const Storage& value) noexcept {
    assert(is_on_heap(value) && is_canonical(value));
    if (value.heap_size() <= Storage::inline_limbs) __builtin_unreachable();
    return {value.block(), value.heap_size(), value.negative()};
}

[[nodiscard, gnu::always_inline]] inline Term term_of(const Storage& value) noexcept {
    if (is_on_heap(value)) return heap_term(value);
    return {value.inline_data(), 1 + std::size_t{value.high() != 0}, value.negative()};
}

// The size of limbs[0..count) without leading zeros.
[[nodiscard, gnu::always_inline]] inline std::size_t trimmed_size(const Limb* limbs, std::size_t count) noexcept {
    assert(count >= 1);
    if (usually(limbs[count - 1] != 0)) return count;
    return trimmed(ConstLimbs{limbs, count - 1}).size();
}

// Makes sure that `value` has a block of at least `count` limbs. The old value may be lost, and the caller must write
// the limbs and set the size.
void reserve_block(Storage& value, std::size_t count);

// Moves a value that has turned out to have at most two limbs out of its block.
void move_inline(Storage& value) noexcept;

// out = +-magnitude, which may have leading zeros and may be part of `out`. If this throws, `out` is unchanged.
inline void assign_limbs(BigInt& out, ConstLimbs magnitude, bool negative = false) {
    storage_of(out).assign(magnitude, negative);
}

// Calls fill(limbs) to write a magnitude of `count` limbs, which may have leading zeros, and stores it in `out` with
// the given sign. `fill` must not read `out`, which holds some valid value if this throws. A result of up to four limbs
// is built on the stack, so that it allocates nothing if it turns out to fit inline.
void write_limbs(BigInt& out, std::size_t count, bool negative, auto fill) {
    if (std::array<Limb, 2 * Storage::inline_limbs> buffer{}; count <= buffer.size()) {
        fill(Limbs{buffer}.first(count));
        return assign_limbs(out, buffer, negative);
    }
    Storage storage = std::move(storage_of(out));
    reserve_block(storage, count);
    fill(Limbs{storage.block(), count});
    storage.set_heap_sign(negative);
    storage.set_heap_size(trimmed_size(storage.block(), count));
    if (storage.heap_size() <= Storage::inline_limbs) move_inline(storage);
    assert(is_canonical(storage));
    storage_of(out) = std::move(storage);
}

// As write_limbs(), but returns a new value.
[[nodiscard]] BigInt value_from(std::size_t count, bool negative, auto fill) {
    BigInt value;
    write_limbs(value, count, negative, fill);
    return value;
}

}  // namespace limbwise::detail
