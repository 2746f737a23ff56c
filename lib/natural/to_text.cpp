// From limbs to chunks, down the tree of text_tree.hpp, and from chunks to digits.
#include "natural/digit_words.hpp"
#include "natural/div.hpp"
#include "natural/text.hpp"
#include "natural/text_tree.hpp"
#include "runtime/tuning.hpp"

namespace limbwise::detail {
namespace {

// Writes the chunk_digits digits of a chunk, leading zeros included.
void write_decimal(char* out, Limb chunk) noexcept {
    const Limb upper = chunk / ten_to_the_8;
    const auto top = static_cast<std::uint32_t>(chunk / (ten_to_the_8 * ten_to_the_8));
    out[0] = static_cast<char>('0' + top / 100);
    out[1] = static_cast<char>('0' + top / 10 - top / 100 * 10);
    out[2] = static_cast<char>('0' + top % 10);
    store_characters(out + 3, digits_of_value(static_cast<std::uint32_t>(upper - top * ten_to_the_8)));
    store_characters(out + 11, digits_of_value(static_cast<std::uint32_t>(chunk - upper * ten_to_the_8)));
}

// The same in any base. Each product by the base brings up the next digit of the fraction chunk / C. That is rounded up
// by at most 1 / B, which is less than a unit of the last digit.
void write_any(char* out, Limb chunk, const Radix& radix) noexcept {
    Limb remainder = radix.by_chunk_base.scaled(chunk);
    Limb fraction = radix.by_chunk_base.step(remainder, 0) + 1;
    const Limb base = radix.base;
    for (char& digit : std::span{out, radix.chunk_digits}) {
        digit = digit_characters[high_limb(UInt128{fraction} * base)];
        fraction *= base;
    }
}

// Replaces a leaf's value by its chunks, and writes those so that they end at `end`. Each pass divides by C twice, with
// the second division one step behind the first, since one alone leaves the processor waiting.
[[gnu::always_inline]] inline void write_leaf(char* end, Limbs leaf, const LimbDivisor divisor, std::size_t digits,
                                              auto write_chunk) noexcept {
    Limbs rest = trimmed(leaf);
    std::size_t left = leaf.size();
    const auto emit = [&](Limb chunk) {
        end -= digits;
        --left;
        write_chunk(end, chunk);
    };
    while (left >= 2) {
        Limb first = 0;
        Limb second = 0;
        for (std::size_t i = rest.size(); i-- > 0;) rest[i] = divisor.step(second, divisor.step(first, rest[i]));
        rest = trimmed(rest);
        emit(divisor.unscaled(first));
        emit(divisor.unscaled(second));
    }
    if (left == 1) emit(leaf[0]);
}

void write_leaf(char* end, Limbs leaf, const Radix& radix) noexcept {
    if (radix.base == 10) {
        constexpr Radix decimal = make_radix(10);
        return write_leaf(end, leaf, decimal.by_chunk_base, decimal.chunk_digits,
                          [](char* out, Limb chunk) { write_decimal(out, chunk); });
    }
    write_leaf(end, leaf, radix.by_chunk_base, radix.chunk_digits,
               [&](char* out, Limb chunk) { write_any(out, chunk, radix); });
}

// Replaces each run of twice the level's width by its remainder and quotient.
void split_runs(Limbs all, const TreeLevel& level, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const std::size_t runs = (all.size() + level.width - 1) / (2 * level.width);
    const Divisor divisor{level.limbs, level.width, frame, scratch, runs};
    const Limbs room = frame.take(2 * level.width - level.zeros - divisor.size() + 1);
    for_each_run(all, 2 * level.width, [&](Limbs run) {
        if (run.size() <= level.width) return;
        const Limbs upper = trimmed(run.subspan(level.zeros));
        if (upper.size() < divisor.size()) return;
        const Limbs quotient = room.first(quotient_size(upper, level.limbs));
        divisor.div_rem(quotient, upper.first(divisor.size()), upper, scratch);
        set_zero(run.first(level.width).subspan(level.zeros + divisor.size()));
        assign(run.subspan(level.width), trimmed(quotient));
    });
}

void write_by_tree(std::span<char> room, ConstLimbs a, const Radix& radix) {
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const Limbs all = frame.take(room.size() / radix.chunk_digits);
    assign(all, a);
    char* end = room.data() + room.size();
    const std::size_t widest_leaf = tuning().text.write_split;
    if (all.size() <= widest_leaf) return write_leaf(end, all, radix);

    const auto levels = tree_levels(all.size(), widest_leaf, radix, frame, scratch);
    for (std::size_t i = levels.size(); i-- > 0;) split_runs(all, levels[i], scratch);
    for_each_run(all, levels[0].width, [&](Limbs leaf) {
        write_leaf(end, leaf, radix);
        end -= leaf.size() * radix.chunk_digits;
    });
}

// In a base that is a power of two, a chunk is just a field of bits.
void write_by_bits(std::span<char> room, ConstLimbs a, const Radix& radix) noexcept {
    const auto bits = static_cast<unsigned>(std::countr_zero(radix.base));
    const Limb mask = radix.base - 1;
    const std::size_t digits = radix.chunk_digits;
    const auto limb = [a](std::size_t i) { return i < a.size() ? a[i] : 0; };
    for (std::size_t done = 0; done < room.size(); done += digits) {
        const std::size_t place = done * bits / limb_bits;
        Limb chunk = low_limb(join_limbs(limb(place + 1), limb(place)) >> done * bits % limb_bits);
        char* const out = &room[room.size() - done - digits];
        for (std::size_t i = digits; i-- > 0; chunk >>= bits) out[i] = digit_characters[chunk & mask];
    }
}

}  // namespace

std::size_t to_text(std::span<char> room, ConstLimbs a, const Radix& radix) {
    assert(room.size() == text_room(a, radix));
    if (radix.is_power_of_two()) {
        write_by_bits(room, a, radix);
    } else {
        write_by_tree(room, a, radix);
    }
    std::size_t zeros = 0;
    while (zeros + sizeof(Limb) < room.size() && load_characters(&room[zeros]) == each_byte * '0')
        zeros += sizeof(Limb);
    while (zeros + 1 < room.size() && room[zeros] == '0') ++zeros;
    return room.size() - zeros;
}

}  // namespace limbwise::detail
