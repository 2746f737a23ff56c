// Moduli of the form 2^bits - 1 are reduced by shifts and additions, and they are odd, so t 2^64 tells t.
//
// Garner's form of the Chinese remainder theorem writes t in a mixed radix, t = u0 + m0 u1 + m0 m1 u2. With `low` the
// terms so far and `unit` the product of their moduli, the next digit is (t - low) / unit modulo the next modulus.
#include "matrix/word/wraps.hpp"

#include "matrix/inverse_modulo.hpp"
#include "matrix/word/product.hpp"

namespace limbwise::detail {
namespace {

// Coprime bits give coprime moduli. Residues of 11 bits go to narrow lanes, at a quarter of the cost.
constexpr std::array<WrapModulus, 4> long_moduli{{{26}, {25}, {23}, {27}}};
constexpr std::array<WrapModulus, 3> short_last_moduli{{{25}, {26}, {11}}};

// With more, `unit` would not fit a word.
constexpr std::size_t most_counting_moduli = 3;

WordView take_matrix(const Scratch::Frame& frame, Shape shape) {
    return {frame.take<Word>(shape.rows * shape.cols).data(), shape.rows, shape.cols, shape.cols};
}

// out = factor words or out += factor words, modulo the modulus.
void reduce(const WordView& out, const ConstWordView& words, Word factor, WrapModulus modulus, Update update) {
    const auto kernel = kernels().matrix.reduce;
    share_rows(shape_of(out), [&](std::size_t i) { kernel(out.row(i), &words(i, 0), factor, modulus.bits, update); });
}

}  // namespace

WrapModuli wrap_moduli(std::uint64_t bits) noexcept {
    std::uint64_t before = 0;
    for (std::size_t count = 1; count <= long_moduli.size(); ++count) {
        if (count <= short_last_moduli.size() && bits <= before + short_last_moduli.back().bits) {
            return std::span{short_last_moduli}.last(count);
        }
        before += long_moduli[count - 1].bits;
        if (bits <= before) return std::span{long_moduli}.first(count);
    }
    return {};
}

// |t| <= 2^(product_bits - 64), and with the last digit centred the moduli reach a quarter of 2^(their bits together).
WrapModuli moduli_for_wraps(std::uint64_t product_bits) noexcept {
    const WrapModuli moduli = wrap_moduli(std::max<std::uint64_t>(product_bits, limb_bits) - limb_bits + 2);
    return moduli.size() <= most_counting_moduli ? moduli : WrapModuli{};
}

void wrap_residues(const WordView& residues, const WrappedProduct& product, WrapModulus modulus, Word factor,
                   Scratch& scratch) {
    reduce(residues, product.c, modulus.value() - factor, modulus, Update::assign);

    // So many products of residues stay below 2^63.
    const std::size_t most_depth = std::size_t{1} << (limb_bits - 1 - 2 * modulus.bits);
    const std::size_t whole = product.a.cols();
    for_each_tile({0, whole}, ceil_div(whole, ceil_div(whole, most_depth)), [&](Interval depth, std::size_t /*index*/) {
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

WrapCounts count_wraps(const WrappedProduct& product, WrapModuli moduli, const Scratch::Frame& frame,
                       Scratch& scratch) {
    const Shape shape = shape_of(product.c);
    const WordView low = take_matrix(frame, shape);
    const WordView digits = take_matrix(frame, shape);
    std::fill_n(low.data(), shape.rows * shape.cols, Word{0});
    Word unit = 1;
    for (const WrapModulus& modulus : moduli) {
        const Word m = modulus.value();
        const Word by_unit = inverse_modulo(unit % m, m);
        const Word by_word = Word{1} << (modulus.bits - limb_bits % modulus.bits);  // 1 / 2^64
        wrap_residues(digits, product, modulus, by_unit * by_word % m, scratch);
        if (unit != 1) reduce(digits, low, m - by_unit, modulus, Update::add);
        if (&modulus == &moduli.back()) break;

        share_rows(shape, [=](std::size_t i) {
            Word* const sums = &low(i, 0);
            const std::span<const Word> row = digits.row(i);
            for (std::size_t j = 0; j < row.size(); ++j) sums[j] += unit * row[j];
        });
        unit *= m;
    }
    share_rows(shape, [digits, last = moduli.back()](std::size_t i) {
        const Word m = last.value();
        for (Word& digit : digits.row(i)) digit -= m & -(digit >> (last.bits - 1));
    });
    return {low, digits, static_cast<std::int64_t>(unit)};
}

}  // namespace limbwise::detail
