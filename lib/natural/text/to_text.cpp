// From limbs to chunks, down the tree of text_tree.hpp, and from chunks to digits.
#include "kernels/tuning.hpp"
#include "natural/divide/divide.hpp"
#include "natural/text/text.hpp"
#include "natural/text/tree.hpp"

#include <cstring>

namespace limbwise::detail {
namespace {

// Writes the digits of a chunk, leading zeros included. Each product by the base brings up the next digit of the
// fraction chunk / C. That is rounded up by at most 1 / B, which is less than a unit of the last digit.
void write_chunk(char* out, Limb chunk, const Radix& radix) noexcept {
    Limb remainder = radix.by_chunk_base.scaled(chunk);
    Limb fraction = radix.by_chunk_base.step(remainder, 0) + 1;
    const Limb base = radix.base;
    for (char& digit : std::span{out, radix.chunk_digits}) {
        digit = digit_characters[high_limb(UInt128{fraction} * base)];
        fraction *= base;
    }
}

// "000" to "999", each padded to four characters.
constexpr auto triples = [] {
    std::array<std::array<char, 4>, 1000> table{};
    for (std::size_t i = 0; i < table.size(); ++i) {
        table[i] = {digit_characters[i / 100], digit_characters[i / 10 % 10], digit_characters[i % 10]};
    }
    return table;
}();

// The same for base 10, three digits at a time. With the reciprocal rounded up too, the fraction is at most
// (1 + C / B) / B = 1.55 / B too large, and a unit of the last digit is 1.84 / B.
void write_decimal_chunk(char* out, Limb chunk) noexcept {
    constexpr Limb reciprocal = Reciprocal2By1{decimal.chunk_base}.v + 1;
    Limb fraction = chunk + high_limb(UInt128{chunk} * reciprocal) + 1;
    const auto next = [&](Limb power) {
        const UInt128 product = UInt128{fraction} * power;
        fraction = low_limb(product);
        return high_limb(product);
    };
#pragma GCC unroll 6
    for (std::size_t i = 0; i + 1 < decimal.chunk_digits; i += 3) std::memcpy(out + i, triples[next(1000)].data(), 4);
    out[decimal.chunk_digits - 1] = static_cast<char>('0' + next(10));
}

// Replaces a leaf's value by its chunks. A value of m chunks is below C B^(m-1), so its top limb is the first
// remainder, and the quotient, a limb shorter, leaves the lowest place to the last. Each pass divides twice, the second
// division a step behind the first, since one alone leaves the processor waiting.
[[gnu::always_inline]] inline void split_leaf(Limbs leaf, const LimbDivisor divisor) noexcept {
    for (; leaf.size() >= 2; leaf = leaf.subspan(2)) {
        Limb first = divisor.scaled(leaf.back());
        Limb second = divisor.scaled(divisor.step(first, leaf[leaf.size() - 2]));
        for (std::size_t i = leaf.size() - 2; i-- > 0;) {
            leaf[i + 2] = divisor.step(second, divisor.step(first, leaf[i]));
        }
        leaf[0] = divisor.unscaled(first);
        leaf[1] = divisor.unscaled(second);
    }
}

// Writes a leaf at the end of `room`.
void write_leaf(std::span<char> room, Limbs leaf, const Radix& radix) noexcept {
    std::size_t end = room.size();
    if (radix.base == 10) {
        split_leaf(leaf, decimal.by_chunk_base);
        for (const Limb chunk : leaf) write_decimal_chunk(&room[end -= decimal.chunk_digits], chunk);
    } else {
        split_leaf(leaf, radix.by_chunk_base);
        for (const Limb chunk : leaf) write_chunk(&room[end -= radix.chunk_digits], chunk, radix);
    }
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

// A few chunks are not worth setting up scratch, nor a call to copy them.
constexpr std::size_t few_chunks = 8;
void write_few_chunks(std::span<char> room, ConstLimbs a, const Radix& radix) noexcept {
    std::array<Limb, few_chunks> leaf;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < few_chunks; ++i) leaf[i] = i < a.size() ? a[i] : 0;
    const std::size_t chunks = room.size() / radix.chunk_digits;
    write_leaf(room, std::span{leaf}.first(chunks), radix);
}

[[gnu::noinline]] void write_by_tree(std::span<char> room, ConstLimbs a, const Radix& radix) {
    constexpr std::size_t usual_scratch = 15;  // times the number
    Scratch scratch;
    scratch.expect(usual_scratch * a.size_bytes());
    const Scratch::Frame frame{scratch};
    const Limbs all = frame.take(room.size() / radix.chunk_digits);
    assign(all, a);
    const std::size_t widest_leaf = tuning().text.write_split;
    if (all.size() <= widest_leaf) return write_leaf(room, all, radix);

    const auto levels = tree_levels(all.size(), widest_leaf, radix, frame, scratch);
    for (std::size_t i = levels.size(); i-- > 0;) split_runs(all, levels[i], scratch);
    for_each_run(all, levels[0].width, [&](Limbs leaf) {
        write_leaf(room, leaf, radix);
        room = room.first(room.size() - leaf.size() * radix.chunk_digits);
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
    } else if (room.size() <= few_chunks * radix.chunk_digits) {
        write_few_chunks(room, a, radix);
    } else {
        write_by_tree(room, a, radix);
    }
    constexpr std::string_view many_zeros = "00000000";
    std::size_t zeros = 0;
    while (zeros + many_zeros.size() < room.size() &&
           std::memcmp(&room[zeros], many_zeros.data(), many_zeros.size()) == 0) {
        zeros += many_zeros.size();
    }
    while (zeros + 1 < room.size() && room[zeros] == '0') ++zeros;
    return room.size() - zeros;
}

}  // namespace limbwise::detail
