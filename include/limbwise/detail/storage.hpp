// The three words of a BigInt: a sign, and a magnitude that is inline if it is below 2^128, and otherwise on the heap.
//
//               words_[0]     words_[1]       tag_
//   inline      low limb      high limb       negative
//   heap        address       limbs in use    2 capacity + negative
//
// An inline value keeps no size, so its arithmetic has none to maintain. Zero is never negative.
#pragma once

#include <limbwise/detail/api.hpp>
#include <limbwise/detail/words.hpp>

#include <array>
#include <bit>
#include <cstddef>
#include <span>
#include <type_traits>

namespace limbwise::detail {

// Marks the branch for small values as likely. For large values the cost of a jump is negligible.
constexpr bool usually(bool condition) noexcept { return __builtin_expect(long{condition}, 1) != 0; }

class Storage {
public:
    static constexpr std::size_t inline_limbs = 2;

    // For a value that is about to be written. Until then it may only be destroyed.
    struct Unset {};
    explicit Storage(Unset /*tag*/) noexcept : tag_{0} {}  // NOLINT(modernize-use-default-member-init)

    constexpr Storage() noexcept : Storage{0, 0, 0} {}
    constexpr Storage(Limb first, Limb second, Limb tag) noexcept : words_{first, second}, tag_{tag} {}
    constexpr Storage(UInt128 magnitude, bool negative) noexcept : Storage{} { set_inline(magnitude, negative); }

    Storage(const Storage& other) : Storage{Unset{}} { other.is_inline() ? copy_words(other) : copy_to_inline(other); }
    constexpr Storage(Storage&& other) noexcept : Storage{other.words_[0], other.second_word(), other.tag_} {
        other.forget();
    }

    Storage& operator=(const Storage& other) {
        all_inline(*this, other) ? copy_words(other) : copy(other);
        return *this;
    }
    Storage& operator=(Storage&& other) noexcept {
        if (this == &other) return *this;
        replace(other.words_[0], other.second_word(), other.tag_);
        other.forget();
        return *this;
    }
    constexpr ~Storage() {
        if (!is_inline()) free_block(block(), tag_);
    }

    [[nodiscard]] constexpr bool is_inline() const noexcept { return usually(tag_ < 2); }
    [[nodiscard]] static constexpr bool all_inline(const auto&... each) noexcept {
        return usually((each.tag_ | ...) < 2);
    }
    [[nodiscard]] static constexpr bool all_inline_and_natural(const auto&... each) noexcept {
        return usually((each.tag_ | ...) == 0);
    }

    [[nodiscard]] constexpr Limb tag() const noexcept { return tag_; }
    [[nodiscard]] constexpr bool negative() const noexcept { return (tag_ & 1) != 0; }
    [[nodiscard]] constexpr bool is_zero() const noexcept { return (words_[0] | words_[1]) == 0; }
    [[nodiscard]] constexpr std::size_t size() const noexcept {
        return is_inline() ? std::size_t{(low() | high()) != 0} + std::size_t{high() != 0} : words_[1];
    }
    [[nodiscard]] std::span<const Limb> limbs() const noexcept {
        return {is_inline() ? words_.data() : block(), size()};
    }

    // The magnitude modulo 2^128.
    [[nodiscard]] UInt128 low_bits() const noexcept {
        return is_inline() ? magnitude() : join_limbs(block()[1], block()[0]);
    }

    constexpr void set_negative(bool negative) noexcept { tag_ = (tag_ & ~Limb{1}) | Limb{negative && !is_zero()}; }

    // `magnitude` may have leading zeros, and may be part of this one. If this throws, nothing has changed.
    LIMBWISE_API void assign(std::span<const Limb> magnitude, bool negative);

    // Overwrites the three words, and frees the old block if there was one.
    void replace(Limb first, Limb second, Limb tag) noexcept {
        // Unlike the other branches, this one expects a value on the heap, since the result came from the library.
        Limb* const old_block = block();
        const Limb old_tag = tag_;
        set_words(first, second, tag);
        if (__builtin_expect_with_probability(long{old_tag >= 2}, 1, 0.6) != 0) free_block(old_block, old_tag);
    }

    // For inline values only.
    [[nodiscard]] constexpr Limb low() const noexcept { return words_[0]; }
    [[nodiscard]] constexpr Limb high() const noexcept { return words_[1]; }
    [[nodiscard]] constexpr Limb sign_bit() const noexcept { return tag_; }
    [[nodiscard]] constexpr const Limb* inline_data() const noexcept { return words_.data(); }
    [[nodiscard]] constexpr UInt128 magnitude() const noexcept {
        // GCC 12 joins two limbs by way of the stack.
        return std::endian::native == std::endian::little ? std::bit_cast<UInt128>(words_) : join_limbs(high(), low());
    }
    constexpr void set_inline(UInt128 magnitude, bool negative) noexcept {
        set_words(low_limb(magnitude), high_limb(magnitude), Limb{negative} & Limb{magnitude != 0});
    }
    constexpr void set_words(Limb first, Limb second, Limb tag) noexcept {
        words_[0] = first;
        words_[1] = second;
        tag_ = tag;
    }

    // For values on the heap only, except capacity(), which is 0 for an inline value.
    [[nodiscard]] Limb* block() const noexcept { return std::bit_cast<Limb*>(words_[0]); }
    [[nodiscard]] constexpr std::size_t capacity() const noexcept { return tag_ / 2; }
    [[nodiscard]] constexpr std::size_t heap_size() const noexcept { return words_[1]; }
    constexpr void set_heap_size(std::size_t count) noexcept { words_[1] = count; }
    constexpr void set_heap_sign(bool negative) noexcept { tag_ = (tag_ & ~Limb{1}) | Limb{negative}; }
    void set_block(Limb* limbs, std::size_t capacity, bool negative) noexcept {
        words_[0] = std::bit_cast<Limb>(limbs);
        tag_ = 2 * capacity + Limb{negative};
    }

private:
    LIMBWISE_API static void free_block(Limb* block, Limb tag) noexcept;
    LIMBWISE_API void copy(const Storage& other);
    LIMBWISE_API void copy_to_inline(const Storage& other);

    // Hidden from the optimiser, which would otherwise copy two words with one vector load. Such a load stalls for a
    // dozen cycles if the words were just stored one by one, as a result's are.
    [[nodiscard, gnu::always_inline]] constexpr Limb second_word() const noexcept {
        Limb word = words_[1];
        if (!std::is_constant_evaluated() && __builtin_constant_p(word) == 0) asm("" : "+r"(word));
        return word;
    }
    constexpr void copy_words(const Storage& other) noexcept {
        set_words(other.words_[0], other.second_word(), other.tag_);
    }
    constexpr void forget() noexcept { set_words(0, 0, 0); }

    std::array<Limb, inline_limbs> words_;
    Limb tag_;
};

}  // namespace limbwise::detail
