#include "kernels/operands.hpp"

#include "matrix/big/planes.hpp"

#include <cfenv>

namespace limbwise::test {
namespace {

using namespace detail;

mpz_class mpz_of_signed(Word word) { return mpz_of_limb(word) - (word >> 63 != 0 ? two_to(64) : 0); }

// The integer in a column, if its rows are signed digits of so many bits.
mpz_class mpz_of_column(ConstWordView digits, std::size_t col, unsigned bits) {
    mpz_class sum;
    for (std::size_t i = digits.rows(); i-- > 0;) sum = (sum << bits) + mpz_of_signed(digits(i, col));
    return sum;
}

mpz_class magnitude_in(const LimbColumns& integers, std::size_t col) {
    mpz_class sum;
    for (std::size_t i = integers.limbs.rows(); i-- > 0;) sum = (sum << 64) + mpz_of_limb(integers.limbs(i, col));
    return sum;
}

// The kernels on guarded matrices of numbers.
struct Numbers : GuardedOperands {
    using GuardedOperands::GuardedOperands;

    const ResidueKernels& kernel = kernels().residues;

    WordView encoded(ConstWordView residues, Word modulus) {
        const auto words = copy(entries_of(residues));
        kernel.encode(words, modulus);
        return {words.data(), residues.rows(), residues.cols(), residues.cols()};
    }

    const std::byte* packed(ConstWordView b) {
        const auto panel = room<std::byte>(b.rows() * kernel.tile_cols * sizeof(Word));
        kernel.pack(panel.data(), panel.size(), b);
        return panel.data();
    }

    // The integers that a row of numbers stands for: their exact product with 1.
    std::vector<mpz_class> decoded(ConstWordView numbers, std::size_t row) {
        const WordView one = encoded(matrix(1, 1, [] { return 1; }), kernel.largest_modulus);
        const WordView sums = matrix(2, numbers.cols(), [] { return 0; });
        kernel.multiply_exact({sums, one, packed(numbers.block(row, 0, 1, numbers.cols()))});
        std::vector<mpz_class> values;
        for (std::size_t j = 0; j < sums.cols(); ++j) values.push_back(mpz_of_column(sums, j, kernel.digit_bits));
        return values;
    }

    // Of either sign, with a row of limbs to spare beyond so many bits.
    LimbColumns integers(std::size_t bits, std::size_t count) {
        return {matrix(limbs_to_split(bits), count), matrix(1, count, [&] { return -(random() % 2); }).data()};
    }
};

}  // namespace

TEST_CASE("products of residues agree with GMP for tiles of every shape") {
    Numbers numbers{GENERATE(Side::start, Side::end)};
    const ResidueKernels& kernel = numbers.kernel;
    for (std::size_t rows = 1; rows <= kernel.tile_rows; ++rows) {
        for (std::size_t cols = kernel.width; cols <= kernel.tile_cols; cols += kernel.width) {
            const std::size_t depth = pick(numbers.random, 1, 9);
            const Word value = 2 + (numbers.random() % (kernel.largest_modulus - 1) >> pick(numbers.random, 0, 20));
            const KernelModulus modulus = kernel.prepare(value);
            const mpz_class m = mpz_of_limb(value);
            CAPTURE(rows, depth, cols, value);
            numbers.reset();
            // Below half the modulus, a number is the residue itself in every kernel set.
            const auto residue = [&] { return numbers.random() % (value / 2); };
            const WordView a = numbers.matrix(rows, depth, residue);
            const WordView b = numbers.matrix(depth, cols, residue);
            const WordView left = numbers.encoded(a, value);
            const std::byte* const right = numbers.packed(numbers.encoded(b, value));

            const WordView twice = numbers.matrix(rows, cols);
            const RowModuli moduli{numbers.copy(std::vector(rows, modulus)).data(), 1};
            kernel.multiply_modular({twice, left, right}, moduli, Update::assign);
            kernel.multiply_modular({twice, left, right}, moduli, Update::add);
            const WordView sums = numbers.matrix(rows + 1, cols, [] { return 0; });
            kernel.multiply_exact({sums, left, right});

            std::vector<mpz_class> totals(cols);
            for (std::size_t i = rows; i-- > 0;) {
                const auto found = numbers.decoded(twice, i);
                for (std::size_t j = 0; j < cols; ++j) {
                    mpz_class entry;
                    for (std::size_t k = 0; k < depth; ++k) entry += mpz_of_limb(a(i, k)) * mpz_of_limb(b(k, j));
                    REQUIRE(modulo(found[j], m) == modulo(2 * entry, m));
                    totals[j] = (totals[j] << kernel.digit_bits) + entry;
                }
            }
            for (std::size_t j = 0; j < cols; ++j) REQUIRE(mpz_of_column(sums, j, kernel.digit_bits) == totals[j]);

            if (kernel.multiply_paired == nullptr) continue;
            kernel.multiply_paired({twice, left, right}, moduli, Update::assign);
            detail::for_each_index({rows, cols}, [&](std::size_t i, std::size_t j) {
                mpz_class entry =
                    static_cast<int>(depth % 2) * mpz_of_limb(a(i, depth - 1)) * mpz_of_limb(b(depth - 1, j));
                for (std::size_t k = 1; k < depth; k += 2) {
                    entry += mpz_of_limb(a(i, k - 1) + b(k, j)) * mpz_of_limb(a(i, k) + b(k - 1, j));
                }
                REQUIRE(mpz_of_limb(twice(i, j)) == modulo(entry, mpz_of_limb(modulus.multiple)));
            });
        }
    }
}

// The residues of the greatest magnitude are -1 where the kernel form is unsigned, and half the modulus where it is
// signed. The reductions are least accurate for a modulus of half the largest.
TEST_CASE("an accumulator holds its full depth of the largest residues and digits, in any rounding mode") {
    Numbers numbers{Side::end};
    const ResidueKernels& kernel = numbers.kernel;
    const int mode = GENERATE(FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO);
    const Word largest = kernel.largest_modulus;
    const std::size_t depth = kernel.most_depth;
    std::vector<Word> moduli{largest, largest - 1, largest / 2 + 1, largest / 2 + 2, largest / 2, largest / 3 + 1, 2,
                             3};
    for (std::size_t i = 0; i < repetitions(30); ++i) moduli.push_back(pick(numbers.random, 2, largest));

    for (const Word m : moduli) {
        for (const Word x : {m - 1, m / 2, (m + 1) / 2, numbers.random() % m}) {
            CAPTURE(mode, m, x);
            numbers.reset();
            const auto constant = [&](std::size_t rows, std::size_t cols) {
                return numbers.encoded(numbers.matrix(rows, cols, [x] { return x; }), m);
            };
            // Digits of all ones, less a little that differs from column to column.
            const WordView limbs = numbers.matrix(limbs_to_split(depth * kernel.digit_bits), kernel.tile_cols,
                                                  [&] { return ~(Word{1} << numbers.random() % 64); });
            const WordView digits = numbers.matrix(depth + 1, kernel.tile_cols);
            kernel.split(digits, {limbs, numbers.matrix(1, kernel.tile_cols, [] { return 0; }).data()});
            std::vector<mpz_class> digit_sums(kernel.tile_cols);
            for (std::size_t j = 0; j < kernel.tile_cols; ++j) {
                mpz_class rest = magnitude_in({limbs, nullptr}, j);
                for (std::size_t k = 0; k < depth; ++k, rest >>= kernel.digit_bits) {
                    digit_sums[j] += rest % two_to(kernel.digit_bits);
                }
            }

            // c = x + the sum of x b, or of (x + b)^2 for the paired kernel.
            const auto check = [&](ResidueKernels::ModularTile multiply, ConstWordView b, auto expected_sum) {
                const ResidueTile tile{constant(1, kernel.tile_cols), constant(1, depth), numbers.packed(b)};
                std::fesetround(mode);
                const KernelModulus modulus = kernel.prepare(m);
                multiply(tile, {&modulus, 0}, Update::add);
                std::fesetround(FE_TONEAREST);
                kernel.decode(tile.c.row(0), modulus);
                for (std::size_t j = 0; j < kernel.tile_cols; ++j) {
                    REQUIRE(tile.c(0, j) < 2 * modulus.multiple);
                    REQUIRE(mpz_of_limb(tile.c(0, j) % m) == modulo(mpz_of_limb(x) + expected_sum(j), mpz_of_limb(m)));
                }
            };
            const mpz_class squares = mpz_of_limb(x) * mpz_of_limb(x) * mpz_of_limb(depth);
            check(kernel.multiply_modular, constant(depth, kernel.tile_cols), [&](std::size_t) { return squares; });
            check(kernel.multiply_modular, digits.block(0, 0, depth, kernel.tile_cols),
                  [&](std::size_t j) { return mpz_class{mpz_of_limb(x) * digit_sums[j]}; });
            if (kernel.multiply_paired == nullptr) continue;
            check(kernel.multiply_paired, constant(depth, kernel.tile_cols),
                  [&](std::size_t) { return mpz_class{2 * squares}; });
        }
    }
}

TEST_CASE("integers are cut into digits, and joined from them, at every small length") {
    Numbers numbers{GENERATE(Side::start, Side::end)};
    const ResidueKernels& kernel = numbers.kernel;
    for (std::size_t count = 1; count <= 17; ++count) {
        const std::size_t cols = kernel.width * pick(numbers.random, 1, kernel.tile_cols / kernel.width);
        const unsigned bits = kernel.digit_bits;
        CAPTURE(count, cols);
        numbers.reset();

        const LimbColumns integers = numbers.integers(count * bits, cols);
        const WordView digits = numbers.matrix(count + 1, cols);
        kernel.split(digits, integers);
        std::vector<mpz_class> values = numbers.decoded(digits, count);
        for (std::size_t j = 0; j < cols; ++j) REQUIRE(values[j] == (integers.signs[j] != 0 ? 1 : 0));
        for (std::size_t d = 0; d < count; ++d) {
            values = numbers.decoded(digits, d);
            const WordView plain = numbers.matrix(1, cols);
            kernel.signed_digit(plain, integers, d * bits, bits);
            for (std::size_t j = 0; j < cols; ++j) {
                const mpz_class digit = magnitude_in(integers, j) / two_to(d * bits) % two_to(bits);
                const bool negative = integers.signs[j] != 0;
                REQUIRE(values[j] == (negative ? mpz_class{two_to(bits) - 1 - digit} : digit));
                REQUIRE(mpz_of_signed(plain(0, j)) == (negative ? mpz_class{-digit} : digit));
            }
        }

        const WordView sums =
            numbers.matrix(count, cols, [&] { return static_cast<std::int64_t>(numbers.random()) / 4; });
        const mpz_class half = two_to(count * bits - 1);
        for (std::size_t j = 0; j < cols; ++j) values[j] = modulo(mpz_of_column(sums, j, bits) + half, 2 * half) - half;
        const LimbColumns joined{numbers.matrix(ceil_div(count * bits, 64), cols), numbers.limbs(cols).data()};
        kernel.join(joined, sums, bits);
        for (std::size_t j = 0; j < cols; ++j) {
            REQUIRE(magnitude_in(joined, j) == mpz_class{abs(values[j])});
            REQUIRE(joined.signs[j] == (values[j] < 0 ? ~Word{0} : 0));
        }
    }
}

TEST_CASE("sums of residues over their moduli are rounded to the nearest integer") {
    Numbers numbers{GENERATE(Side::start, Side::end)};
    const ResidueKernels& kernel = numbers.kernel;
    for (std::size_t count = 1; count <= 9; ++count) {
        const std::size_t cols = kernel.width * pick(numbers.random, 1, kernel.tile_cols / kernel.width);
        CAPTURE(count, cols);
        numbers.reset();
        const auto moduli = numbers.room<KernelModulus>(count);
        for (std::size_t i = 0; i < count; ++i) moduli[i] = kernel.prepare(kernel.largest_modulus / 20 * (20 - i));
        const WordView residues = numbers.matrix(count + 1, cols);
        for (std::size_t i = 0; i < count; ++i) {
            for (std::size_t j = 0; j < cols; ++j) residues(i, j) = moduli[i].multiple / 7 * (j % 4);
            kernel.encode(residues.row(i), moduli[i].multiple);
        }
        kernel.round_quotients(residues, moduli.data());
        const auto quotients = numbers.decoded(residues, count);
        for (std::size_t j = 0; j < cols; ++j) REQUIRE(quotients[j] == static_cast<int>((count * (j % 4) + 3) / 7));
    }
}

TEST_CASE("rows of single limbs are summarized and converted at every small length") {
    GuardedOperands operands{GENERATE(Side::start, Side::end)};
    const SingleLimbKernels& kernel = kernels().residues.single_limbs;
    for (std::size_t count = 1; count <= 40; ++count) {
        CAPTURE(count);
        operands.reset();
        const auto words = operands.limbs(count);
        const auto row = operands.limbs(Triple::words * count);
        const auto value_at = [&](std::size_t i) {
            const auto triple = row.subspan(Triple::words * i, Triple::words);
            const mpz_class magnitude = mpz_of(triple.first(2));
            REQUIRE(triple[Triple::tag] <= (magnitude != 0 ? 1U : 0U));
            return triple[Triple::tag] != 0 ? mpz_class{-magnitude} : magnitude;
        };
        kernel.from_words(row.data(), words.data(), count);
        Limb bits = 0;
        for (std::size_t i = 0; i < count; ++i) {
            REQUIRE(value_at(i) == mpz_of_signed(words[i]));
            bits |= row[Triple::words * i + Triple::low];
        }
        const RowSummary summary = kernel.summarize(row.data(), count);
        REQUIRE((summary.single_limbs && summary.bits == bits));
        REQUIRE(summary.nonzero == count - static_cast<std::size_t>(std::ranges::count(words, 0)));

        const auto converted = operands.limbs(count);
        kernel.to_words(converted.data(), row.data(), count);
        REQUIRE(std::ranges::equal(converted, words));
        row[Triple::words * (operands.random() % count) + (operands.random() % 2 == 0 ? Triple::high : Triple::tag)] =
            2;
        REQUIRE(!kernel.summarize(row.data(), count).single_limbs);

        const auto low = operands.limbs(count);
        const auto high = operands.limbs(count);
        const Word unit = operands.random();
        kernel.from_wrapped_words(row.data(), words.data(), low.data(), high.data(), unit, count);
        for (std::size_t i = 0; i < count; ++i) {
            const mpz_class sum = mpz_of_signed(words[i]) + (mpz_of_signed(low[i] + unit * high[i]) << 64);
            const mpz_class expected = modulo(sum + two_to(127), two_to(128)) - two_to(127);
            REQUIRE(value_at(i) == expected);
        }
    }
}

}  // namespace limbwise::test
