// The wrap count t is reconstructed from its residues by Garner's algorithm, which writes it in a mixed radix:
//
//   t  =  u0  +  m0 u1  +  m0 m1 u2,      0 <= ui < mi.
//
// Let `low` be the sum of the terms found so far, and `unit` the product of their moduli. The next digit is then
// (t - low) / unit modulo the next modulus. The last digit is taken between -m/2 and m/2, so that t can be negative.
//
// For example, with the moduli 7 and 15, t = -10 has the residues 4 and 5. The first digit is 4. The second is
// (5 - 4) / 7 = 13 modulo 15, which is taken as -2. Indeed 4 + 7 (-2) = -10.
#include "matrix/word/wraps.hpp"

#include "matrix/support/workers.hpp"
#include "matrix/word/product.hpp"
#include "modular/word_modulus.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

// 2^p - 1 and 2^q - 1 are coprime if p and q are. A set of moduli is the start of the first list or the end of the
// second. The second is preferred where it has enough bits, since residues of 11 bits fit 16-bit lanes, where their
// product takes a quarter of the time.
constexpr std::array<MersenneModulus, 4> long_moduli{{{26}, {25}, {23}, {27}}};
constexpr std::array<MersenneModulus, 3> short_last_moduli{{{25}, {26}, {11}}};

// With a fourth modulus, `unit` would not fit a word.
constexpr std::size_t max_garner_moduli = 3;

WordView take_matrix(const Scratch::Frame& frame, Shape shape) {
    return {frame.take<Word>(shape.rows * shape.cols).data(), shape.rows, shape.cols, shape.cols};
}

// out = factor words or out += factor words, modulo the modulus.
void reduce(const WordView& out, const ConstWordView& words, Word factor, MersenneModulus modulus, Update update) {
    assert(shape_of(out) == shape_of(words));
    assert(modulus.bits >= 11 && modulus.bits <= 31 && factor <= modulus.value());
    const auto kernel = kernels().matrix.reduce;
    parallel_for_rows(shape_of(out),
                      [&](std::size_t i) { kernel(out.row(i), &words(i, 0), factor, modulus.bits, update); });
}

}  // namespace

MersenneModuli mersenne_moduli(std::uint64_t bits) noexcept {
    std::uint64_t long_bits = 0;  // of the first count - 1 long moduli, as each round starts
    for (std::size_t count = 1; count <= long_moduli.size(); ++count) {
        if (count <= short_last_moduli.size() && bits <= long_bits + short_last_moduli.back().bits) {
            return std::span{short_last_moduli}.last(count);
        }
        long_bits += long_moduli[count - 1].bits;
        if (bits <= long_bits) return std::span{long_moduli}.first(count);
    }
    return {};
}

// |t| <= 2^(product_bits - 64). Moduli whose exponents sum to s represent every t up to 2^(s - 2) in magnitude: one bit
// goes to the sign, and one is spent because their product is a little below 2^s.
MersenneModuli moduli_for_wraps(std::uint64_t product_bits) noexcept {
    const MersenneModuli moduli = mersenne_moduli(std::max<std::uint64_t>(product_bits, limb_bits) - limb_bits + 2);
    return moduli.size() <= max_garner_moduli ? moduli : MersenneModuli{};
}

void wrap_residues(const WordView& residues, const WrappedProduct& product, MersenneModulus modulus, Word factor,
                   Scratch& scratch) {
    assert(factor < modulus.value());
    assert(is_valid_product(residues, product.a, product.b) && are_disjoint(residues, product.c));
    // Start from -factor c, and add factor a b.
    reduce(residues, product.c, modulus.value() - factor, modulus, Update::assign);

    // A sum of max_depth products of residues stays below 2^63, so the word product is exact. A deeper product is cut
    // into slices of equal depth, and reduced after each.
    const std::size_t max_depth = std::size_t{1} << (limb_bits - 1 - 2 * modulus.bits);
    const std::size_t whole = product.a.cols();
    for_each_tile({0, whole}, ceil_div(whole, ceil_div(whole, max_depth)), [&](Interval depth, std::size_t /*index*/) {
        assert(product_surely_fits(depth.count, {modulus.residues(), modulus.residues()}));
        const Scratch::Frame frame{scratch};
        const auto reduced = [&](const ConstWordView& words) {
            const WordView out = take_matrix(frame, shape_of(words));
            reduce(out, words, 1, modulus, Update::assign);
            return out;
        };
        const WordView sums = take_matrix(frame, shape_of(residues));
        multiply_wrapping(sums, reduced(columns_of(product.a, depth)), reduced(rows_of(product.b, depth)),
                          {modulus.residues(), modulus.residues()});
        reduce(residues, sums, factor, modulus, Update::add);
    });
}

WrapCounts count_wraps(const WrappedProduct& product, MersenneModuli moduli, const Scratch::Frame& frame,
                       Scratch& scratch) {
    assert(!moduli.empty() && moduli.size() <= max_garner_moduli);
    const Shape shape = shape_of(product.c);
    const WordView low = take_matrix(frame, shape);
    const WordView digits = take_matrix(frame, shape);
    std::fill_n(low.data(), shape.rows * shape.cols, Word{0});
    Word unit = 1;
    for (const MersenneModulus& modulus : moduli) {
        const Word m = modulus.value();
        const Word inverse_of_unit = inverse_modulo_limb(unit % m, m).value_or(0);
        // 2^bits is 1 modulo m, so the inverse of 2^64 is the power of two that rounds 64 up to a multiple of `bits`.
        const Word inverse_of_word = Word{1} << (modulus.bits - limb_bits % modulus.bits);
        assert(unit % m * inverse_of_unit % m == 1 && (UInt128{inverse_of_word} << limb_bits) % m == 1);

        // digits = t / unit - low / unit
        wrap_residues(digits, product, modulus, inverse_of_unit * inverse_of_word % m, scratch);
        if (unit != 1) reduce(digits, low, m - inverse_of_unit, modulus, Update::add);
        if (&modulus == &moduli.back()) break;

        parallel_for_rows(shape, [=](std::size_t i) {
            Word* const sums = &low(i, 0);
            const std::span<const Word> row = digits.row(i);
            for (std::size_t j = 0; j < row.size(); ++j) sums[j] += unit * row[j];
        });
        assert(unit <= static_cast<Word>(full_range.max) / m);
        unit *= m;
    }
    // A last digit above m / 2, which is one with its top bit set, stands for digit - m.
    parallel_for_rows(shape, [digits, last = moduli.back()](std::size_t i) {
        const Word m = last.value();
        for (Word& digit : digits.row(i)) digit -= m & -(digit >> (last.bits - 1));
    });
    return {low, digits, static_cast<std::int64_t>(unit)};
}

}  // namespace limbwise::detail
