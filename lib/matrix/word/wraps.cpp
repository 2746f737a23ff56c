// Moduli of the form 2^bits - 1 are reduced by shifts and additions, and they are odd, so t 2^64 tells t.
//
// Garner's form of the Chinese remainder theorem writes t in a mixed radix, t = u0 + m0 u1 + m0 m1 u2. With `low` the
// terms so far and `unit` the product of their moduli, the next digit is (t - low) / unit modulo the next modulus.
#include "matrix/word/wraps.hpp"

#include "matrix/word/product.hpp"

namespace limbwise::detail {
namespace {

// With more, `unit` would not fit a word.
constexpr std::size_t most_counting_moduli = 3;

// By Euclid's algorithm. They are coprime, and the modulus is below 2^32.
constexpr Word inverse_modulo(Word value, Word modulus) noexcept {
    value %= modulus;
    if (value == 1) return 1;
    return modulus - (modulus * inverse_modulo(modulus, value) - 1) / value;
}

struct GarnerStep {
    Word unit;
    Word by_unit;           // 1 / unit
    Word by_unit_and_word;  // 1 / (unit 2^64)
};

constexpr auto garner_steps = [] {
    std::array<GarnerStep, most_counting_moduli> steps{};
    Word unit = 1;
    for (std::size_t index = 0; index < steps.size(); unit *= wrap_modulus(index++)) {
        const Word modulus = wrap_modulus(index);
        const Word word = Word{1} << limb_bits % wrap_moduli_bits[index];
        steps[index] = {unit, inverse_modulo(unit, modulus), inverse_modulo(unit % modulus * word, modulus)};
    }
    return steps;
}();

WordView take_matrix(const Scratch::Frame& frame, Shape shape) {
    return {frame.take<Word>(shape.rows * shape.cols).data(), shape.rows, shape.cols, shape.cols};
}

// out = factor words or out += factor words, modulo the modulus of that index.
void reduce(const WordView& out, const ConstWordView& words, Word factor, std::size_t index, Update update) {
    const auto kernel = kernels().matrix.reduce;
    share_rows(shape_of(out),
               [&](std::size_t i) { kernel(out.row(i), &words(i, 0), factor, wrap_moduli_bits[index], update); });
}

}  // namespace

void wrap_residues(const WordView& residues, const WrappedProduct& product, std::size_t index, Word factor,
                   Scratch& scratch) {
    const Word modulus = wrap_modulus(index);
    reduce(residues, product.c, modulus - factor, index, Update::assign);

    // So many products of residues stay below 2^63.
    const std::size_t most_depth = std::size_t{1} << (limb_bits - 1 - 2 * wrap_moduli_bits[index]);
    const std::size_t whole = product.a.cols();
    const EntryRange range{0, static_cast<std::int64_t>(modulus - 1)};
    for_each_tile({0, whole}, parts_of(whole, parts_of(whole, most_depth)), [&](Interval depth, std::size_t /*index*/) {
        const Scratch::Frame frame{scratch};
        const auto reduced = [&](const ConstWordView& words) {
            const WordView out = take_matrix(frame, shape_of(words));
            reduce(out, words, 1, index, Update::assign);
            return out;
        };
        const WordView sums = take_matrix(frame, shape_of(residues));
        multiply_wrapping(sums, reduced(columns_of(product.a, depth)), reduced(rows_of(product.b, depth)),
                          {range, range});
        reduce(residues, sums, factor, index, Update::add);
    });
}

// |t| <= 2^(product_bits - 64), and with the last digit centred the moduli reach a quarter of 2^(their bits together).
std::size_t moduli_for_wraps(std::uint64_t product_bits) noexcept {
    std::uint64_t reach = limb_bits - 2;
    for (std::size_t index = 0; index < most_counting_moduli; ++index) {
        reach += wrap_moduli_bits[index];
        if (product_bits <= reach) return index + 1;
    }
    return 0;
}

WrapCounts count_wraps(const WrappedProduct& product, std::size_t moduli, const Scratch::Frame& frame,
                       Scratch& scratch) {
    const Shape shape = shape_of(product.c);
    const WordView low = take_matrix(frame, shape);
    const WordView digits = take_matrix(frame, shape);
    std::fill_n(low.data(), shape.rows * shape.cols, Word{0});
    for (std::size_t index = 0;; ++index) {
        const GarnerStep step = garner_steps[index];
        const Word modulus = wrap_modulus(index);
        wrap_residues(digits, product, index, step.by_unit_and_word, scratch);
        if (index != 0) reduce(digits, low, modulus - step.by_unit, index, Update::add);

        const bool last = index + 1 == moduli;
        share_rows(shape, [&](std::size_t i) {
            const std::span<Word> row = digits.row(i);
            Word* const sums = &low(i, 0);
            if (last) {
                const unsigned top = wrap_moduli_bits[index] - 1;
                for (Word& digit : row) digit -= modulus & -(digit >> top);
            } else {
                for (std::size_t j = 0; j < row.size(); ++j) sums[j] += step.unit * row[j];
            }
        });
        if (last) return {low, digits, static_cast<std::int64_t>(step.unit)};
    }
}

}  // namespace limbwise::detail
