// The kernels that read matrices where they lie, written once over a Vector (lanes.hpp).
#pragma once

#include "kernels/matrix/lanes.hpp"

namespace limbwise::detail {

template <class Vector>
class EntryKernels {
public:
    static void install(MatrixKernels& kernels) noexcept {
        kernels.range = range;
        kernels.add = add;
        kernels.subtract = subtract;
    }

private:
    using Words = typename Vector::Words;
    using Signed = typename Vector::SignedWords;

    static constexpr std::size_t width = Vector::width;

    template <class T>
    struct Extremes {
        T min;
        T max;

        void include(Extremes other) noexcept {
            min = other.min < min ? other.min : min;
            max = other.max > max ? other.max : max;
        }
    };

    template <class T>
    static Extremes<T> extremes_at(const Word* words) noexcept {
        T value;
        std::memcpy(&value, words, sizeof value);
        return {value, value};
    }

    // T is a signed word or a vector of them, no longer than a row. The last load of a row may overlap the one before.
    template <class T>
    static Extremes<T> scan(const Word* row, Shape shape, std::size_t stride) noexcept {
        constexpr std::size_t step = sizeof(T) / sizeof(Word);
        constexpr std::size_t chains = 4;
        const Extremes<T> first = extremes_at<T>(row);
        Extremes<T> found[chains] = {first, first, first, first};
        for (std::size_t i = 0; i < shape.rows; ++i) {
            const Word* const words = row + i * stride;
            std::size_t j = 0;
            for (; j + chains * step <= shape.cols; j += chains * step) {
#pragma GCC unroll 4
                for (std::size_t c = 0; c < chains; ++c) found[c].include(extremes_at<T>(words + j + c * step));
            }
            for (; j < shape.cols; j += step) found[0].include(extremes_at<T>(words + std::min(j, shape.cols - step)));
        }
#pragma GCC unroll 4
        for (std::size_t c = 1; c < chains; ++c) found[0].include(found[c]);
        return found[0];
    }

    static EntryRange range(ConstWordView entries) noexcept {
        const bool gapless = entries.row_stride() == entries.cols();
        const Shape shape = gapless ? Shape{1, entries.rows() * entries.cols()} : shape_of(entries);
        if constexpr (width > 1) {
            if (shape.cols >= width) {
                const auto [min, max] = scan<Signed>(entries.data(), shape, entries.row_stride());
                Extremes<std::int64_t> found{min[0], max[0]};
                for (std::size_t i = 1; i < width; ++i) found.include({min[i], max[i]});
                return {found.min, found.max};
            }
        }
        const auto [min, max] = scan<std::int64_t>(entries.data(), shape, entries.row_stride());
        return {min, max};
    }

    static void add(std::span<Word> out, const Word* a, const Word* b) noexcept {
        for (std::size_t i = 0; i < out.size(); ++i) out[i] = a[i] + b[i];
    }
    static void subtract(std::span<Word> out, const Word* a, const Word* b) noexcept {
        for (std::size_t i = 0; i < out.size(); ++i) out[i] = a[i] - b[i];
    }
};

// Products too small or too thin to repay packing. Multiply::product(a, b) multiplies two vectors word by word.
template <class Vector, class Multiply>
class DirectKernel {
public:
    static void multiply(WordView c, ConstWordView a, ConstWordView b, Update update) noexcept {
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
    static void multiply_rows(WordView c, ConstWordView a, ConstWordView b, std::size_t top, Strip strip) noexcept {
        std::size_t j = 0;
        for (; j + 2 * width <= c.cols(); j += 2 * width) multiply_tile<Rows, 2>(c, a, b, top, j, width, strip);
        for (; j < c.cols(); j += width) multiply_tile<Rows, 1>(c, a, b, top, j, c.cols() - j, strip);
    }

    static Word dot(const Word* a, const Word* b, std::size_t count) noexcept {
        Words sums{};
        std::size_t k = 0;
        for (; k + width <= count; k += width) {
            sums += Multiply::product(load_words<Vector>(a + k), load_words<Vector>(b + k));
        }
        Word parts[width];
        store_words<Vector>(parts, sums);
        Word sum = 0;
        for (const Word part : parts) sum += part;
        for (; k < count; ++k) sum += a[k] * b[k];
        return sum;
    }

    // Dot products, with the column gathered a piece at a time.
    static void multiply_by_column(WordView c, ConstWordView a, ConstWordView b, Update update) noexcept {
        constexpr std::size_t piece = 1024;
        Word column[piece];
        for (std::size_t first = 0; first < a.cols(); first += piece) {
            const std::size_t count = std::min(piece, a.cols() - first);
            for (std::size_t k = 0; k < count; ++k) column[k] = b(first + k, 0);
            const bool keep = first != 0 || update == Update::add;
            for (std::size_t i = 0; i < c.rows(); ++i)
                c(i, 0) = (keep ? c(i, 0) : 0) + dot(&a(i, first), column, count);
        }
    }
};

}  // namespace limbwise::detail
