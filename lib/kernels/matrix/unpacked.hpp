// The kernels that read matrices in place, without packing, written once over a Vector (lanes.hpp).
#pragma once

#include "kernels/matrix/lanes.hpp"

#include <limbwise/detail/words.hpp>

#include <cassert>

namespace limbwise::detail {

template <class Vector>
class EntryKernels {
public:
    static void install(MatrixKernels& kernels) noexcept {
        kernels.range = range;
        kernels.rough_range = rough_range;
        kernels.add = add;
        kernels.subtract = subtract;
        kernels.reduce = reduce;
    }

private:
    using Words = typename Vector::Words;
    using Signed = typename Vector::SignedWords;

    static constexpr std::size_t width = Vector::width;

    // The two things that a scan can gather. T is a signed word or a vector of them.
    template <class T>
    struct Extremes {
        T min;
        T max;

        static Extremes of(T entries) noexcept { return {entries, entries}; }
        void include(Extremes other) noexcept {
            min = other.min < min ? other.min : min;
            max = other.max > max ? other.max : max;
        }
        Extremes<std::int64_t> word(std::size_t i) const noexcept { return {min[i], max[i]}; }
    };

    // x ^ 2x has its highest set bit where x stops repeating its sign, so the OR of those gives the longest entry's
    // length.
    template <class T>
    struct BitChanges {
        T bits;

        static BitChanges of(T entries) noexcept { return {entries ^ (entries << 1)}; }
        void include(BitChanges other) noexcept { bits |= other.bits; }
        BitChanges<std::int64_t> word(std::size_t i) const noexcept { return {bits[i]}; }
    };

    // T is no longer than a row. The last load of a row may overlap the one before.
    template <template <class> class Summary, class T>
    static Summary<T> scan_by(const Word* first_row, Shape shape, std::size_t stride) noexcept {
        constexpr std::size_t step = sizeof(T) / sizeof(Word);
        constexpr std::size_t chains = 4;
        const auto at = [](const Word* words) {
            T entries;
            std::memcpy(&entries, words, sizeof entries);
            return Summary<T>::of(entries);
        };
        const Summary<T> first = at(first_row);
        Summary<T> found[chains] = {first, first, first, first};
        for (std::size_t i = 0; i < shape.rows; ++i) {
            const Word* const row = first_row + i * stride;
            std::size_t j = 0;
            for (; j + chains * step <= shape.cols; j += chains * step) {
#pragma GCC unroll 4
                for (std::size_t c = 0; c < chains; ++c) found[c].include(at(row + j + c * step));
            }
            for (; j < shape.cols; j += step) found[0].include(at(row + std::min(j, shape.cols - step)));
        }
#pragma GCC unroll 4
        for (std::size_t c = 1; c < chains; ++c) found[0].include(found[c]);
        return found[0];
    }

    template <template <class> class Summary>
    static Summary<std::int64_t> scan(const ConstWordView& entries) noexcept {
        const bool gapless = entries.row_stride() == entries.cols();
        const Shape shape = gapless ? Shape{1, entries.rows() * entries.cols()} : shape_of(entries);
        if constexpr (width > 1) {
            if (shape.cols >= width) {
                const auto vectors = scan_by<Summary, Signed>(entries.data(), shape, entries.row_stride());
                Summary<std::int64_t> found = vectors.word(0);
#pragma GCC unroll 8
                for (std::size_t i = 1; i < width; ++i) found.include(vectors.word(i));
                return found;
            }
        }
        return scan_by<Summary, std::int64_t>(entries.data(), shape, entries.row_stride());
    }

    static EntryRange range(const ConstWordView& entries) noexcept {
        const auto [min, max] = scan<Extremes>(entries);
        return {min, max};
    }

    static EntryRange rough_range(const ConstWordView& entries) noexcept {
        const auto changes = static_cast<Word>(scan<BitChanges>(entries).bits);
        const auto max = static_cast<std::int64_t>(std::bit_floor(changes | 1) - 1);
        return {~max, max};
    }

    static void combine(std::span<Word> out, const Word* a, const Word* b, auto operation) noexcept {
        std::size_t i = 0;
        for (; i < out.size() && reinterpret_cast<std::uintptr_t>(&out[i]) % sizeof(Words) != 0; ++i) {
            out[i] = operation(a[i], b[i]);
        }
        for (; i + width <= out.size(); i += width) {
            store_words<Vector>(&out[i], operation(load_words<Vector>(a + i), load_words<Vector>(b + i)));
        }
        for (; i < out.size(); ++i) out[i] = operation(a[i], b[i]);
    }
    static void add(std::span<Word> out, const Word* a, const Word* b) noexcept {
        combine(out, a, b, [](auto x, auto y) { return x + y; });
    }
    static void subtract(std::span<Word> out, const Word* a, const Word* b) noexcept {
        combine(out, a, b, [](auto x, auto y) { return x - y; });
    }

    // Modulo m = 2^bits - 1, the bits above the low `bits` can be added to those. For words of less than three times
    // that length, doing so twice leaves a value in [-m, 2m), and two conditional steps finish the job.
    static Words residues_of(Words words, unsigned bits) noexcept {
        const std::int64_t modulus = (std::int64_t{1} << bits) - 1;
        auto folded = std::bit_cast<Signed>(words);
        folded = (folded & modulus) + (folded >> bits);
        folded = (folded & modulus) + (folded >> bits);
        folded += (folded >> (limb_bits - 1) & modulus) - modulus;
        return std::bit_cast<Words>(folded + (folded >> (limb_bits - 1) & modulus));
    }

    static void reduce(std::span<Word> out, const Word* words, Word factor, unsigned bits, Update update) noexcept {
        assert(bits >= 11 && bits <= 31 && factor >> bits == 0);
        const bool plain = factor == 1 && update == Update::assign;
        for (std::size_t i = 0; i < out.size(); i += width) {
            const std::size_t left = out.size() - i;
            Words residues = load_words<Vector>(words + i, left);
            if (bits < 22) residues = residues_of(residues, 2 * bits);  // that modulus is a multiple of this one
            residues = residues_of(residues, bits);
            if (!plain) {
                const Words before = update == Update::add ? load_words<Vector>(&out[i], left) : Words{};
                residues = residues_of(before + residues * factor, bits);
            }
            store_words<Vector>(&out[i], residues, left);
        }
    }
};

// Products too small or too thin to repay packing. Multiply::product(a, b) multiplies two vectors word by word.
template <class Vector, class Multiply>
class DirectKernel {
public:
    static void multiply(const WordView& c, const ConstWordView& a, const ConstWordView& b, Update update) noexcept {
        if (c.cols() == 1) return multiply_by_column(c, a, b, update);

        // A band of b is walked column by column; the prefetchers can follow only so many rows.
        constexpr std::size_t band = 16;
        for (std::size_t k = 0; k < a.cols(); k += band) {
            const Strip strip{k, std::min(a.cols(), k + band), k == 0 ? update : Update::add};
            std::size_t i = 0;
            for (; i + 4 <= c.rows(); i += 4) multiply_rows<4>(c, a, b, i, strip);
            for (; i < c.rows(); ++i) multiply_rows<1>(c, a, b, i, strip);
        }
    }

private:
    using Words = typename Vector::Words;

    static constexpr std::size_t width = Vector::width;

    // Part of the depth.
    struct Strip {
        std::size_t first;
        std::size_t end;
        Update update;
    };

    // Rows x Vectors vectors of c from (top, left) on; only `count` words of each vector are there.
    template <std::size_t Rows, std::size_t Vectors>
    [[gnu::always_inline]] static void multiply_tile(WordView c, ConstWordView a, ConstWordView b, std::size_t top,
                                                     std::size_t left, std::size_t count, Strip strip) noexcept {
        Words sums[Rows * Vectors] = {};
        for (std::size_t k = strip.first; k < strip.end; ++k) {
#pragma GCC unroll 8
            for (std::size_t s = 0; s < Rows * Vectors; ++s) {
                sums[s] += Multiply::product(Vector::splat(a(top + s / Vectors, k)),
                                             load_words<Vector>(&b(k, left + s % Vectors * width), count));
            }
        }
#pragma GCC unroll 8
        for (std::size_t s = 0; s < Rows * Vectors; ++s) {
            Word* const target = &c(top + s / Vectors, left + s % Vectors * width);
            if (strip.update == Update::add) sums[s] += load_words<Vector>(target, count);
            store_words<Vector>(target, sums[s], count);
        }
    }

    template <std::size_t Rows>
    [[gnu::always_inline]] static void multiply_rows(WordView c, ConstWordView a, ConstWordView b, std::size_t top,
                                                     Strip strip) noexcept {
        std::size_t j = 0;
        for (; j + 2 * width <= c.cols(); j += 2 * width) multiply_tile<Rows, 2>(c, a, b, top, j, width, strip);
        for (; j < c.cols(); j += width) multiply_tile<Rows, 1>(c, a, b, top, j, c.cols() - j, strip);
    }

    // Adds to each of Rows entries of c the dot product of `column` and its row of a, from `first` on.
    template <std::size_t Rows>
    static void add_dot_products(const WordView& c, const ConstWordView& a, std::size_t top, std::size_t first,
                                 std::span<const Word> column) noexcept {
        Words sums[Rows] = {};
        const auto step = [&](std::size_t k, std::size_t count) {
            const Words factors = load_words<Vector>(&column[k], count);
#pragma GCC unroll 4
            for (std::size_t i = 0; i < Rows; ++i) {
                sums[i] += Multiply::product(load_words<Vector>(&a(top + i, first + k), count), factors);
            }
        };
        std::size_t k = 0;
        for (; k + width <= column.size(); k += width) step(k, width);
        if (k < column.size()) step(k, column.size() - k);

        Word parts[Rows][width];
#pragma GCC unroll 4
        for (std::size_t i = 0; i < Rows; ++i) store_words<Vector>(parts[i], sums[i]);
        for (std::size_t i = 0; i < Rows; ++i) {
            Word sum = c(top + i, 0);
            for (const Word part : parts[i]) sum += part;
            c(top + i, 0) = sum;
        }
    }

    // The column is gathered a piece at a time.
    [[gnu::noinline]] static void multiply_by_column(const WordView& c, const ConstWordView& a, const ConstWordView& b,
                                                     Update update) noexcept {
        for (std::size_t i = 0; i < c.rows() && update == Update::assign; ++i) c(i, 0) = 0;
        constexpr std::size_t piece = 1024;
        Word gathered[piece];
        for (std::size_t first = 0; first < a.cols(); first += piece) {
            const std::span<Word> column{gathered, std::min(piece, a.cols() - first)};
            for (std::size_t k = 0; k < column.size(); ++k) column[k] = b(first + k, 0);
            std::size_t i = 0;
            for (; i + 4 <= c.rows(); i += 4) add_dot_products<4>(c, a, i, first, column);
            for (; i < c.rows(); ++i) add_dot_products<1>(c, a, i, first, column);
        }
    }
};

}  // namespace limbwise::detail
