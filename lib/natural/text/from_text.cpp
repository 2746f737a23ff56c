// From digits to chunks, and from chunks to limbs, up the tree of tree.hpp.
#include "natural/multiply/multiplier.hpp"
#include "natural/text/chooser.hpp"
#include "natural/text/text.hpp"
#include "natural/text/tree.hpp"

#include <cstring>

namespace limbwise::detail {
namespace {

// Characters are read eight at a time, as the bytes of a word with the first one lowest.
constexpr std::size_t word_size = sizeof(Limb);
constexpr Limb each_byte = 0x0101'0101'0101'0101;

Limb load_word(const char* text) noexcept {
    Limb word = 0;
    std::memcpy(&word, text, sizeof word);
    return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

// Sets the top bit of each byte that is in [first, first + count), and clears it in the others. The bytes must be below
// 128 for that to hold, since larger ones can carry into the next.
Limb in_range(Limb word, Limb first, Limb count) noexcept {
    const Limb from_first = word + each_byte * (128 - first);
    return from_first & ~(word + each_byte * (128 - first - count));
}

bool are_digits(Limb word, unsigned base) noexcept {
    const Limb numerals = in_range(word, '0', std::min(base, 10U));
    const Limb letters = base > 10 ? in_range(word | each_byte * ('a' - 'A'), 'a', base - 10) : 0;
    return ((~(numerals | letters) | word) & each_byte * 128) == 0;
}

// The value of eight digits; a zero byte counts as '0'. Neighbours are joined into 2, 4 and then 8 digits.
[[gnu::always_inline]] inline Limb value_of_word(Limb word, Limb base) noexcept {
    constexpr Limb even_bytes = 0x00ff'00ff'00ff'00ff;
    constexpr Limb even_pairs = 0x0000'ffff'0000'ffff;
    const Limb letters = base > 10 ? word >> 6 & each_byte : 0;
    const Limb digits = (word & (each_byte * 0x0f | letters << 4)) + 9 * letters;
    const Limb pairs = (digits & even_bytes) * base + (digits >> 8 & even_bytes);
    const Limb fours = (pairs & even_pairs) * (base * base) + (pairs >> 16 & even_pairs);
    return (fours & 0xffff'ffff) * (base * base * base * base) + (fours >> 32);
}

// The value of at most one chunk of digits.
[[gnu::always_inline]] inline Limb read_chunk(std::string_view digits, Limb base) noexcept {
    Limb value = 0;
    if (digits.size() < word_size) {
        for (const char digit : digits) value = value * base + digit_value(digit);
        return value;
    }
    const Limb fourth_power = base * base * base * base;
    std::size_t done = (digits.size() - 1) % word_size + 1;
    value = value_of_word(load_word(digits.data()) << 8 * (word_size - done), base);
    for (; done < digits.size(); done += word_size) {
        value = value * (fourth_power * fourth_power) + value_of_word(load_word(&digits[done]), base);
    }
    return value;
}

// Fills `chunks`, least significant first. It is inlined so that the constants of base 10 can fold.
[[gnu::always_inline]] inline void read_chunks(Limbs chunks, std::string_view digits, const Radix radix) noexcept {
    std::size_t end = digits.size();
    for (Limb& chunk : chunks.first(chunks.size() - 1)) {
        end -= radix.chunk_digits;
        chunk = read_chunk({&digits[end], radix.chunk_digits}, radix.base);
    }
    chunks.back() = read_chunk({digits.data(), end}, radix.base);
}

// Replaces a leaf's chunks by their value, by Horner's rule. The value so far lies just above the next chunk. Each pass
// multiplies it by C, adds that chunk, and stores the result one limb lower.
void join_leaf(Limbs leaf, Limb chunk_base) noexcept {
    for (std::size_t start = leaf.size() - 1; start-- > 0;) {
        Limb carry = leaf[start];
        for (std::size_t i = start + 1; i < leaf.size(); ++i) {
            const UInt128 product = UInt128{leaf[i]} * chunk_base;
            const Limb low = low_limb(product) + carry;
            carry = high_limb(product) + Limb{low < carry};
            leaf[i - 1] = low;
        }
        leaf.back() = carry;
    }
}

// Replaces the two halves of each run of twice the level's length by high C^length + low.
void join_runs(Limbs all, const TreeLevel& level, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const Limbs buffer = frame.take(level.length + level.limbs.size());
    std::optional<Multiplier> by_power;
    if (is_power_reused(all.size(), level.length)) by_power.emplace(level.limbs, level.length, frame, scratch);
    for_each_run(all, 2 * level.length, [&](Limbs run) {
        if (run.size() <= level.length) return;
        const Limbs high = trimmed(run.subspan(level.length));
        const Limbs product = buffer.first(high.size() + level.limbs.size());
        by_power ? by_power->mul(product, high, scratch) : mul(product, high, level.limbs, scratch);
        set_zero(high);
        expect_no_carry(add(run.subspan(level.zeros), run.subspan(level.zeros), product));
    });
}

void join_by_tree(Limbs all, std::size_t max_leaf, const Radix& radix) {
    constexpr std::size_t usual_scratch = 8;  // times the size of the number
    Scratch scratch;
    scratch.expect(usual_scratch * all.size_bytes());
    const Scratch::Frame frame{scratch};
    const auto levels = tree_levels(all.size(), max_leaf, radix, frame, scratch);
    for_each_run(all, levels[0].length, [&](Limbs leaf) { join_leaf(leaf, radix.chunk_base); });
    for (const TreeLevel& level : levels) join_runs(all, level, scratch);
}

// In a base that is a power of two, the chunks are fields of bits, and only need packing together.
void join_by_bits(Limbs all, const Radix& radix) noexcept {
    const auto bits = static_cast<unsigned>(std::countr_zero(radix.chunk_base));
    for (std::size_t i = 1; i < all.size(); ++i) {
        const UInt128 field = UInt128{std::exchange(all[i], 0)} << i * bits % limb_bits;
        all[i * bits / limb_bits] |= low_limb(field);
        all[i * bits / limb_bits + 1] |= high_limb(field);
    }
}

}  // namespace

std::size_t count_digits(std::string_view text, const Radix& radix) noexcept {
    std::size_t count = 0;
    while (count + word_size <= text.size() && are_digits(load_word(&text[count]), radix.base)) count += word_size;
    while (count < text.size() && digit_value(text[count]) < radix.base) ++count;
    return count;
}

void from_text(Limbs out, std::string_view digits, const Radix& radix) {
    assert(out.size() == radix.chunks_for(digits.size()) && count_digits(digits, radix) == digits.size());
    if (out.empty()) return;
    if (radix.base == 10) {
        read_chunks(out, digits, decimal);
    } else {
        read_chunks(out, digits, radix);
    }
    switch (reading_method(out.size(), radix)) {
        case ReadingMethod::bit_fields: return join_by_bits(out, radix);
        case ReadingMethod::leaf: return join_leaf(out, radix.chunk_base);
        case ReadingMethod::tree: return join_by_tree(out, max_leaf_for_reading(), radix);
    }
}

}  // namespace limbwise::detail
