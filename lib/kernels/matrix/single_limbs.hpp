// Passes over rows of BigInt entries that have at most one limb. Together they take as long as the product of such
// entries does, so none has a branch, and the compiler vectorises the conversions for each kernel set.
#pragma once

#include "kernels/matrix/lanes.hpp"
#include "kernels/single_limb_kernels.hpp"

#include <limbwise/detail/storage.hpp>

namespace limbwise::detail {

template <class Vector>
struct SingleLimbLoops {
    static constexpr SingleLimbKernels table() noexcept { return {survey, narrow, widen, unwrap}; }

    // An entry is three words: low, high and tag. They are merged where they fall in the vectors, which needs no
    // shuffles, and told apart at the end. The tag of a value on the heap is at least 2.
    static RowSurvey survey(const Storage* row, std::size_t count) noexcept {
        using Words = typename Vector::Words;
        constexpr std::size_t width = Vector::width;
        static_assert(sizeof(Storage) == 3 * sizeof(Word));

        Words merged[3] = {};
        Words nonzero[3] = {};
        std::size_t i = 0;
        for (; i + width <= count; i += width) {
#pragma GCC unroll 3
            for (std::size_t v = 0; v < 3; ++v) {
                const Words words = load_words<Vector>(reinterpret_cast<const Word*>(row + i) + v * width);
                merged[v] |= words;
                nonzero[v] += (words | -words) >> (limb_bits - 1);
            }
        }

        RowSurvey found{true, 0, 0};
        Word others = 0;
        const auto add = [&](Word low, Word high, Word tag, std::size_t lows) {
            found.bits |= low;
            found.nonzero += lows;
            others |= high | tag >> 1;
        };
        if (i != 0) {
            const auto words = std::bit_cast<std::array<Word, 3 * width>>(merged);
            const auto counts = std::bit_cast<std::array<Word, 3 * width>>(nonzero);
            for (std::size_t j = 0; j < 3 * width; j += 3) add(words[j], words[j + 1], words[j + 2], counts[j]);
        }
        for (; i < count; ++i) add(row[i].low(), row[i].high(), row[i].sign_bit(), row[i].low() != 0 ? 1 : 0);
        found.single_limbs = others == 0;
        return found;
    }

    static void narrow(Word* __restrict words, const Storage* __restrict row, std::size_t count) noexcept {
        for (std::size_t i = 0; i < count; ++i) words[i] = (row[i].low() ^ -row[i].sign_bit()) + row[i].sign_bit();
    }

    static void widen(Storage* __restrict row, const Word* __restrict words, std::size_t count) noexcept {
        for (std::size_t i = 0; i < count; ++i) {
            const Word negative = words[i] >> (limb_bits - 1);
            row[i].set_words((words[i] ^ -negative) + negative, 0, negative);
        }
    }

    static void unwrap(Storage* __restrict row, const Word* __restrict words, const Word* __restrict low,
                       const Word* __restrict high, Word unit, std::size_t count) noexcept {
        for (std::size_t i = 0; i < count; ++i) {
            const Word top = low[i] + unit * high[i] - (words[i] >> (limb_bits - 1));
            const Word negative = top >> (limb_bits - 1);
            const Word carry = negative & ~((words[i] | -words[i]) >> (limb_bits - 1));
            row[i].set_words((words[i] ^ -negative) + negative, (top ^ -negative) + carry, negative);
        }
    }
};

}  // namespace limbwise::detail
