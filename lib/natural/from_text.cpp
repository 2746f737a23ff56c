// From digits to chunks, and from chunks to limbs, up the tree of text_tree.hpp.
#include "natural/digit_words.hpp"
#include "natural/mul.hpp"
#include "natural/text.hpp"
#include "natural/text_tree.hpp"
#include "runtime/tuning.hpp"

namespace limbwise::detail {
namespace {

// The value of at most one chunk of digits.
Limb read_any(std::string_view digits, Limb base) noexcept {
    Limb value = 0;
    for (const char digit : digits) value = value * base + digit_value(digit);
    return value;
}

[[gnu::always_inline]] inline Limb read_decimal(std::string_view digits) noexcept {
    std::size_t done = digits.size() % sizeof(Limb);
    Limb value = 0;
    for (std::size_t i = 0; i < done; ++i) value = value * 10 + static_cast<Limb>(digits[i] - '0');
    for (; done < digits.size(); done += sizeof(Limb)) {
        value = value * ten_to_the_8 + value_of_digits(load_characters(&digits[done]));
    }
    return value;
}

// Fills `chunks`, least significant first.
void read_chunks(Limbs chunks, std::string_view digits, const Radix& radix) noexcept {
    const auto read_all = [&](std::size_t length, auto read) {
        std::size_t end = digits.size();
        for (Limb& chunk : chunks.first(chunks.size() - 1)) {
            end -= length;
            chunk = read({&digits[end], length});
        }
        chunks.back() = read({digits.data(), end});
    };
    constexpr Radix decimal = make_radix(10);
    if (radix.base == 10)
        return read_all(decimal.chunk_digits, [](std::string_view text) { return read_decimal(text); });
    read_all(radix.chunk_digits, [&](std::string_view text) { return read_any(text, radix.base); });
}

// Replaces a leaf's chunks by their value, by Horner's rule. The value so far lies just above the next chunk, so adding
// it, times C, one limb lower moves it into place.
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

// Replaces the two halves of each run of twice the level's width by high C^width + low.
void join_runs(Limbs all, const TreeLevel& level, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const Limbs room = frame.take(level.width + level.limbs.size());
    for_each_run(all, 2 * level.width, [&](Limbs run) {
        if (run.size() <= level.width) return;
        const Limbs high = trimmed(run.subspan(level.width));
        const Limbs product = room.first(high.size() + level.limbs.size());
        mul(product, high, level.limbs, scratch);
        set_zero(high);
        add(run.subspan(level.zeros), run.subspan(level.zeros), product);
    });
}

void join_by_tree(Limbs all, std::size_t widest_leaf, const Radix& radix) {
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const auto levels = tree_levels(all.size(), widest_leaf, radix, frame, scratch);
    for_each_run(all, levels[0].width, [&](Limbs leaf) { join_leaf(leaf, radix.chunk_base); });
    for (const TreeLevel& level : levels) join_runs(all, level, scratch);
}

// In a base that is a power of two, the chunks are fields of bits, and only need closing up.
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
    if (radix.base <= 10) {
        while (count + sizeof(Limb) <= text.size() && are_digits(load_characters(&text[count]), radix.base)) {
            count += sizeof(Limb);
        }
    }
    while (count < text.size() && digit_value(text[count]) < radix.base) ++count;
    return count;
}

void from_text(Limbs out, std::string_view digits, const Radix& radix) {
    assert(out.size() == radix.chunks_for(digits.size()));
    if (out.empty()) return;
    read_chunks(out, digits, radix);
    if (radix.is_power_of_two()) return join_by_bits(out, radix);
    const std::size_t widest_leaf = tuning().text.read_split;
    if (out.size() <= widest_leaf) return join_leaf(out, radix.chunk_base);
    join_by_tree(out, widest_leaf, radix);
}

}  // namespace limbwise::detail
