// Writes a number as text, in two stages. First it is converted to base C, the chunk base of radix.hpp, such as 10^19:
// by divisions down the tree of tree.hpp, and then by repeated division by C in each leaf. Then each chunk, which is
// one digit in base C, becomes characters.
#include "natural/divide/divide.hpp"
#include "natural/text/chooser.hpp"
#include "natural/text/text.hpp"
#include "natural/text/tree.hpp"

#include <cstring>

namespace limbwise::detail {
namespace {

// Writes the digits of a chunk, leading zeros included. `fraction` is chunk / C with 64 bits after the point, and the
// integer part of each product by the base is the next digit. The fraction is rounded up by at most 1 / B. That is less
// than 1 / C, a unit of the last digit, so it changes none.
void write_chunk(char* out, Limb chunk, const Radix& radix) noexcept {
    assert(chunk < radix.chunk_base);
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

// Like write_chunk() for base 10, three digits at a time. Each copy writes a fourth character, which the next
// overwrites.
//
// The fraction comes from one product, by B^2 / C rounded up, which is B + `reciprocal`. So it is at most (1 + C / B) /
// B < 1.55 / B too large, and a unit of the last digit is 1.84 / B.
void write_decimal_chunk(char* out, Limb chunk) noexcept {
    assert(chunk < decimal.chunk_base);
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

// Replaces a leaf's value by its chunks, by dividing it by C again and again. A value of m chunks is below C B^(m-1),
// so its top limb serves as the first running remainder, and the quotient has only m - 1 limbs. That frees the lowest
// limb for the remainder, which is the next chunk. Each pass runs two divisions, the second a step behind the first, so
// that the processor can overlap their dependency chains.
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

// Writes a leaf at the end of `buffer`.
void write_leaf(std::span<char> buffer, Limbs leaf, const Radix& radix) noexcept {
    assert(buffer.size() >= leaf.size() * radix.chunk_digits);
    std::size_t end = buffer.size();
    if (radix.base == 10) {
        split_leaf(leaf, decimal.by_chunk_base);
        for (const Limb chunk : leaf) write_decimal_chunk(&buffer[end -= decimal.chunk_digits], chunk);
    } else {
        split_leaf(leaf, radix.by_chunk_base);
        for (const Limb chunk : leaf) write_chunk(&buffer[end -= radix.chunk_digits], chunk, radix);
    }
}

// Goes one level down the tree. Each run of 2k limbs, for k = level.length, is divided by C^k: the remainder replaces
// its low k limbs, and the quotient the others. The low limbs that face the zero limbs of C^k are part of the remainder
// as they are, so only the `upper` ones are divided.
void split_runs(Limbs all, const TreeLevel& level, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const std::size_t runs = (all.size() + level.length - 1) / (2 * level.length);
    const Divisor divisor{level.limbs, level.length, frame, scratch, runs};
    const Limbs buffer = frame.take(2 * level.length - level.zeros - divisor.size() + 1);
    for_each_run(all, 2 * level.length, [&](Limbs run) {
        if (run.size() <= level.length) return;
        const Limbs upper = trimmed(run.subspan(level.zeros));
        if (upper.size() < divisor.size()) return;
        const Limbs quotient = buffer.first(quotient_size(upper, level.limbs));
        divisor.div_rem(quotient, upper.first(divisor.size()), upper, scratch);
        set_zero(run.first(level.length).subspan(level.zeros + divisor.size()));
        assign(run.subspan(level.length), trimmed(quotient));
    });
}

void write_on_stack(std::span<char> buffer, ConstLimbs a, const Radix& radix) noexcept {
    std::array<Limb, max_stack_chunks> leaf;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < max_stack_chunks; ++i) leaf[i] = limb_or_zero(a, i);
    const std::size_t chunks = buffer.size() / radix.chunk_digits;
    assert(a.size() <= chunks && chunks <= max_stack_chunks);
    write_leaf(buffer, std::span{leaf}.first(chunks), radix);
}

[[gnu::noinline]] void write_by_tree(std::span<char> buffer, ConstLimbs a, const Radix& radix) {
    constexpr std::size_t usual_scratch = 15;  // times the size of the number
    Scratch scratch;
    scratch.expect(usual_scratch * a.size_bytes());
    const Scratch::Frame frame{scratch};
    const Limbs all = frame.take(buffer.size() / radix.chunk_digits);
    assign(all, a);
    const std::size_t max_leaf = max_leaf_for_writing();
    if (all.size() <= max_leaf) return write_leaf(buffer, all, radix);

    const auto levels = tree_levels(all.size(), max_leaf, radix, frame, scratch);
    for (std::size_t i = levels.size(); i-- > 0;) split_runs(all, levels[i], scratch);
    for_each_run(all, levels[0].length, [&](Limbs leaf) {
        write_leaf(buffer, leaf, radix);
        buffer = buffer.first(buffer.size() - leaf.size() * radix.chunk_digits);
    });
}

// In a base that is a power of two, a chunk is just a field of bits.
void write_by_bits(std::span<char> buffer, ConstLimbs a, const Radix& radix) noexcept {
    const auto bits = static_cast<unsigned>(std::countr_zero(radix.base));
    const Limb mask = radix.base - 1;
    const std::size_t digits = radix.chunk_digits;
    for (std::size_t done = 0; done < buffer.size(); done += digits) {
        const std::size_t place = done * bits / limb_bits;
        Limb chunk =
            low_limb(join_limbs(limb_or_zero(a, place + 1), limb_or_zero(a, place)) >> done * bits % limb_bits);
        char* const out = &buffer[buffer.size() - done - digits];
        for (std::size_t i = digits; i-- > 0; chunk >>= bits) out[i] = digit_characters[chunk & mask];
    }
}

}  // namespace

std::size_t to_text(std::span<char> buffer, ConstLimbs a, const Radix& radix) {
    assert(buffer.size() == text_room(a, radix));
    switch (writing_method(buffer.size(), radix)) {
        case WritingMethod::bit_fields: write_by_bits(buffer, a, radix); break;
        case WritingMethod::leaf_on_stack: write_on_stack(buffer, a, radix); break;
        case WritingMethod::tree: write_by_tree(buffer, a, radix); break;
    }
    // Whole chunks were written, so their leading zeros are left out of the count.
    constexpr std::string_view many_zeros = "00000000";
    std::size_t zeros = 0;
    while (zeros + many_zeros.size() < buffer.size() &&
           std::memcmp(&buffer[zeros], many_zeros.data(), many_zeros.size()) == 0) {
        zeros += many_zeros.size();
    }
    while (zeros + 1 < buffer.size() && buffer[zeros] == '0') ++zeros;
    return buffer.size() - zeros;
}

}  // namespace limbwise::detail
