// The three words of a BigInt: a sign, and a magnitude that is either inline or on the heap.
//
//               words_[0]     words_[1]       tag_
//   inline      low limb      high limb       negative
//   heap        address       limbs in use    2 capacity + negative
//
// An inline value keeps no size, so its arithmetic has none to maintain. A value that shrinks keeps its heap block, so
// being on the heap says nothing about how large it is. Zero is never negative.
#pragma once

#include <limbwise/detail/api.hpp>
#include <limbwise/detail/words.hpp>

#include <array>
#include <bit>
#include <cstddef>
#include <span>

namespace limbwise::detail {

[[nodiscard]] LIMBWISE_API Limb* allocate_limbs(std::size_t count);
LIMBWISE_API void free_limbs(Limb* limbs) noexcept;

// Lays out the code for small values first: large ones do not notice a jump.
constexpr bool usually(bool condition) noexcept { return __builtin_expect(long{condition}, 1) != 0; }

class Storage {
public:
    static constexpr std::size_t inline_limbs = 2;

    constexpr Storage() noexcept = default;
    constexpr Storage(UInt128 magnitude, bool negative) noexcept { set_inline(magnitude, negative); }

    // Zero, in a heap block of more than inline_limbs.
    explicit Storage(std::size_t capacity)
        : words_{std::bit_cast<Limb>(allocate_limbs(capacity)), 0}, tag_{2 * capacity} {}

    Storage(const Storage& other) { *this = other; }
    constexpr Storage(Storage&& other) noexcept { take(other); }

    Storage& operator=(const Storage& other) {
        if (all_inline(*this, other)) {
            copy_words(other);
        } else {
            assign(other.limbs(), other.negative());
        }
        return *this;
    }
    Storage& operator=(Storage&& other) noexcept {
        if (this == &other) return *this;
        if (!is_inline()) free_limbs(block());
        take(other);
        return *this;
    }
    constexpr ~Storage() {
        if (!is_inline()) free_limbs(block());
    }

    [[nodiscard]] constexpr bool is_inline() const noexcept { return usually(tag_ < 2); }
    [[nodiscard]] static constexpr bool all_inline(const auto&... each) noexcept {
        return usually((each.tag_ | ...) < 2);
    }
    [[nodiscard]] static constexpr bool all_on_heap(const auto&... each) noexcept { return ((each.tag_ >= 2) && ...); }
    [[nodiscard]] static constexpr bool all_inline_and_natural(const auto&... each) noexcept {
        return usually((each.tag_ | ...) == 0);
    }

    [[nodiscard]] constexpr bool negative() const noexcept { return (tag_ & 1) != 0; }
    [[nodiscard]] constexpr bool is_zero() const noexcept { return words_[1] == 0 && (words_[0] == 0 || !is_inline()); }
    [[nodiscard]] constexpr std::size_t capacity() const noexcept { return is_inline() ? inline_limbs : tag_ / 2; }
    [[nodiscard]] constexpr std::size_t size() const noexcept {
        return is_inline() ? std::size_t{(low() | high()) != 0} + std::size_t{high() != 0} : words_[1];
    }
    [[nodiscard]] Limb* data() noexcept { return is_inline() ? words_.data() : block(); }
    [[nodiscard]] std::span<const Limb> limbs() const noexcept {
        return {is_inline() ? words_.data() : block(), size()};
    }

    // These are for inline values only.
    [[nodiscard]] constexpr Limb low() const noexcept { return words_[0]; }
    [[nodiscard]] constexpr Limb high() const noexcept { return words_[1]; }
    [[nodiscard]] constexpr Limb sign_bit() const noexcept { return tag_; }
    [[nodiscard]] constexpr UInt128 magnitude() const noexcept {
        // GCC 12 joins two limbs by way of the stack.
        return std::endian::native == std::endian::little ? std::bit_cast<UInt128>(words_) : join_limbs(high(), low());
    }
    constexpr void set_inline(UInt128 magnitude, bool negative) noexcept {
        set_words(low_limb(magnitude), high_limb(magnitude), Limb{negative} & Limb{magnitude != 0});
    }
    constexpr void set_words(Limb low, Limb high, Limb sign_bit) noexcept {
        words_[0] = low;
        words_[1] = high;
        tag_ = sign_bit;
    }

    // The magnitude modulo 2^128.
    [[nodiscard]] UInt128 low_bits() const noexcept {
        if (is_inline()) return magnitude();
        return join_limbs(size() > 1 ? block()[1] : 0, size() > 0 ? block()[0] : 0);
    }

    constexpr void set_negative(bool negative) noexcept { tag_ = (tag_ & ~Limb{1}) | Limb{negative && !is_zero()}; }

    // Takes the first `count` limbs at data() as the magnitude. They may have leading zeros.
    void set_size(std::size_t count, bool negative) noexcept {
        if (is_inline()) {
            set_words(count > 0 ? low() : 0, count > 1 ? high() : 0, 0);
            return set_negative(negative);
        }
        while (count > 0 && block()[count - 1] == 0) --count;
        set_heap_size(count, negative && count > 0);
    }

    // The same on the heap, for limbs that have no leading zero.
    constexpr void set_heap_size(std::size_t count, bool negative) noexcept {
        words_[1] = count;
        tag_ = (tag_ & ~Limb{1}) | Limb{negative};
    }

    // `magnitude` may have leading zeros, and may be part of this one. If this throws, nothing has changed.
    LIMBWISE_API void assign(std::span<const Limb> magnitude, bool negative);

private:
    [[nodiscard]] Limb* block() const noexcept { return std::bit_cast<Limb*>(words_[0]); }

    constexpr void copy_words(const Storage& other) noexcept {
        words_[0] = other.words_[0];
        words_[1] = other.words_[1];
        tag_ = other.tag_;
    }
    constexpr void take(Storage& other) noexcept {
        copy_words(other);
        other.set_inline(0, false);
    }

    std::array<Limb, inline_limbs> words_{};
    Limb tag_ = 0;
};

}  // namespace limbwise::detail
