// What the lanes of all instruction sets have in common. A lane is a type that describes one way to multiply entries in
// vector registers: how they are packed, which instruction multiplies them, and how a sum becomes a word again.
//
// Each kernel set describes its registers by a type `Vector`, local to its file, which gives internal linkage to all
// that is instantiated from this folder. It has:
//
//   Words, width                 `width` words with the built-in operators: a vector of the compiler's, or one word
//   Doubles                      as many doubles, if there is a floating-point lane
//   splat(value)                 a 16-, 32- or 64-bit value, repeated
//   load_first, store_first      the first count < width words; the others load as 0
//   tile_rows, tile_vectors      the accumulators that its registers hold
//
// A lane derives from one of the types below, and adds its `limits` and multiply_add(sum, left, right).
#pragma once

#include "kernels/matrix_kernels.hpp"

#include <bit>
#include <cstring>

namespace limbwise::detail {

template <class Vector>
typename Vector::Words load_words(const void* source) noexcept {
    typename Vector::Words words;
    std::memcpy(&words, source, sizeof words);
    return words;
}

template <class Vector>
void store_words(void* target, typename Vector::Words words) noexcept {
    std::memcpy(target, &words, sizeof words);
}

// The same for the first `count` words, or for all if there are fewer.
template <class Vector>
typename Vector::Words load_words(const Word* source, std::size_t count) noexcept {
    return count >= Vector::width ? load_words<Vector>(source) : Vector::load_first(source, count);
}

template <class Vector>
void store_words(Word* target, typename Vector::Words words, std::size_t count) noexcept {
    if (count >= Vector::width) return store_words<Vector>(target, words);
    Vector::store_first(target, words, count);
}

template <class Vector, class Value>
typename Vector::Words broadcast(const std::byte* source) noexcept {
    Value value;
    std::memcpy(&value, source, sizeof value);
    return Vector::splat(value);
}

// One entry to a word, and sums that wrap as words do.
template <class VectorType, class LeftEntry = Word>
struct WordLane {
    using Vector = VectorType;
    using Words = typename Vector::Words;
    using Sum = Words;
    using Left = LeftEntry;  // a packed entry of a

    static constexpr std::size_t tile_rows = Vector::tile_rows;
    static constexpr std::size_t tile_vectors = Vector::tile_vectors;
    static constexpr std::size_t fields = 1;  // columns that share a word
    static constexpr std::size_t group = 1;   // rows of b that make a step; they share a word, unless they are paired
    static constexpr bool paired = false;

    static Left pack_left(Word entry) noexcept { return static_cast<Left>(entry); }
    static Words load_left(const std::byte* packed) noexcept { return broadcast<Vector, Left>(packed); }

    // A packed word of b is the sum of this over its fields and over the rows of its group.
    static Words pack_right(Words entries, std::size_t /*field*/, std::size_t /*row*/) noexcept { return entries; }
    static Words load_right(const std::byte* packed) noexcept { return load_words<Vector>(packed); }

    static Sum zero() noexcept { return Sum{}; }
    static Words total(Sum sum, std::size_t /*field*/) noexcept { return sum; }
};

// Full words, which are slow to multiply. Winograd's inner product (1968) replaces every other product by additions:
//
//   a0 b0 + a1 b1 = (a0 + b1)(a1 + b0) - a0 a1 - b0 b1
//
// Each of the last two products depends on one operand only. This lane needs no offsets, so their sums take the place
// of the rows' and the columns' terms (matrix_kernels.hpp).
template <class Vector>
struct PairedLane : WordLane<Vector> {
    using Words = typename Vector::Words;
    struct Pair {
        Words even, odd;
    };

    static constexpr LaneLimits limits{{64, false}, {64, false}};
    static constexpr std::size_t group = 2;
    static constexpr bool paired = true;

    static Pair load_left(const std::byte* packed) noexcept {
        return {broadcast<Vector, Word>(packed), broadcast<Vector, Word>(packed + sizeof(Word))};
    }
    static Pair load_right(const std::byte* packed) noexcept {
        return {load_words<Vector>(packed), load_words<Vector>(packed + sizeof(Words))};
    }
};

// Each word holds several accumulators, or "fields", of FieldBits bits. They start from half their range, so that they
// are never negative: none borrows from its neighbour, and none needs its sign extended.
template <class Vector, unsigned FieldBits, class Left = Word>
struct FieldLane : WordLane<Vector, Left> {
    using Words = typename Vector::Words;

    static constexpr std::size_t fields = 64 / FieldBits;
    static constexpr Word field_mask = (Word{1} << FieldBits) - 1;
    static constexpr Word origin = Word{1} << (FieldBits - 1);

    static Words pack_right(Words entries, std::size_t field, std::size_t /*row*/) noexcept {
        return entries << field * FieldBits;
    }
    static Words zero() noexcept { return Words{} + ~Word{0} / field_mask * origin; }
    static Words total(Words sum, std::size_t field) noexcept {
        return (sum >> field * FieldBits & field_mask) - origin;
    }
};

// At each step, a field gains the dot product of as many entries as fit a Group, which is an unsigned type.
template <class Vector, class Group, class Entry>
struct DotLane : FieldLane<Vector, 8 * sizeof(Group), Entry> {
    using Words = typename Vector::Words;

    static constexpr std::size_t group = sizeof(Group) / sizeof(Entry);

    static Words load_left(const std::byte* packed) noexcept { return broadcast<Vector, Group>(packed); }

    static Words pack_right(Words entries, std::size_t field, std::size_t row) noexcept {
        constexpr std::size_t entry_bits = 8 * sizeof(Entry);
        return (entries & ((Word{1} << entry_bits) - 1)) << (field * group + row) * entry_bits;
    }
};

// A 16-bit dot lane whose two fields take the low and the high byte of one column.
template <class Int16Lane>
struct SplitLane : Int16Lane {
    using Words = typename Int16Lane::Words;

    static constexpr LaneLimits limits{{16, true}, {16, false}, Int16Lane::limits.most_sum, 0xff};
    static constexpr std::size_t fields = 1;

    static Words pack_right(Words entries, std::size_t /*field*/, std::size_t row) noexcept {
        return Int16Lane::pack_right(entries & 0xff, 0, row) + Int16Lane::pack_right(entries >> 8, 1, row);
    }
    static Words total(Words sum, std::size_t /*field*/) noexcept {
        return Int16Lane::total(sum, 0) + (Int16Lane::total(sum, 1) << 8);
    }
};

// The doubles in [2^52, 2^53) are the integers, and their bit patterns count up with them. So around the middle of that
// range an integer below 2^51 is converted by an addition. Nothing is ever rounded, so the rounding mode is of no
// account.
template <class Vector>
struct DoubleLane : WordLane<Vector> {
    using Words = typename Vector::Words;
    using Doubles = typename Vector::Doubles;
    using Sum = Doubles;

    static constexpr LaneLimits limits{{51, true}, {51, true}, (Word{1} << 51) - 1};
    static constexpr double origin = 0x1.8p52;
    static constexpr Word origin_bits = std::bit_cast<Word>(origin);

    static Word pack_left(Word entry) noexcept {
        return std::bit_cast<Word>(std::bit_cast<double>(entry + origin_bits) - origin);
    }
    static Words pack_right(Words entries, std::size_t /*field*/, std::size_t /*row*/) noexcept {
        return reinterpret_cast<Words>(reinterpret_cast<Doubles>(entries + origin_bits) - origin);
    }
    static Sum zero() noexcept { return Sum{} + origin; }
    static Words total(Sum sum, std::size_t /*field*/) noexcept { return reinterpret_cast<Words>(sum) - origin_bits; }
};

}  // namespace limbwise::detail
