// The kernels of single_limb_kernels.hpp, for any kernel set. Together these passes take as long as the matrix product
// of such short entries does, so no loop has a branch, and the compiler vectorises the conversions.
#pragma once

#include "kernels/matrix/lanes.hpp"
#include "kernels/single_limb_kernels.hpp"

#include <limbwise/detail/words.hpp>

#include <array>
#include <bit>

namespace limbwise::detail {

template <class Vector>
struct SingleLimbLoops {
    static constexpr SingleLimbKernels table() noexcept {
        return {summarize, to_words, from_words, from_wrapped_words};
    }

    // Three vectors hold `width` triples, and a given lane of a given vector always receives the same word of a triple.
    // So the words are accumulated in the lanes where they fall, with no shuffles, and told apart only at the end.
    static RowSummary summarize(const Word* triples, std::size_t count) noexcept {
        using Words = typename Vector::Words;
        constexpr std::size_t width = Vector::width;

        Words merged[Triple::words] = {};
        Words nonzero[Triple::words] = {};
        std::size_t i = 0;
        for (; i + width <= count; i += width) {
#pragma GCC unroll 3
            for (std::size_t v = 0; v < Triple::words; ++v) {
                const Words words = load_words<Vector>(triples + Triple::words * i + v * width);
                merged[v] |= words;
                nonzero[v] += (words | -words) >> (limb_bits - 1);
            }
        }

        RowSummary summary{true, 0, 0};
        Word excess = 0;  // the bits that no single limb has
        const auto include = [&](const Word* triple, std::size_t nonzero_lows) {
            summary.bits |= triple[Triple::low];
            summary.nonzero += nonzero_lows;
            excess |= triple[Triple::high] | triple[Triple::tag] >> 1;
        };
        if (i != 0) {
            const auto words = std::bit_cast<std::array<Word, Triple::words * width>>(merged);
            const auto counts = std::bit_cast<std::array<Word, Triple::words * width>>(nonzero);
            for (std::size_t j = 0; j < words.size(); j += Triple::words) include(&words[j], counts[j + Triple::low]);
        }
        for (; i < count; ++i) {
            const Word* const triple = triples + Triple::words * i;
            include(triple, triple[Triple::low] != 0 ? 1 : 0);
        }
        summary.single_limbs = excess == 0;
        return summary;
    }

    static void to_words(Word* __restrict words, const Word* __restrict triples, std::size_t count) noexcept {
        for (std::size_t i = 0; i < count; ++i) {
            words[i] = negated_if(triples[Triple::words * i + Triple::tag], triples[Triple::words * i + Triple::low]);
        }
    }

    static void from_words(Word* __restrict triples, const Word* __restrict words, std::size_t count) noexcept {
        for (std::size_t i = 0; i < count; ++i) {
            const Word negative = words[i] >> (limb_bits - 1);
            store(triples + Triple::words * i, negated_if(negative, words[i]), 0, negative);
        }
    }

    static void from_wrapped_words(Word* __restrict triples, const Word* __restrict words, const Word* __restrict low,
                                   const Word* __restrict high, Word unit, std::size_t count) noexcept {
        for (std::size_t i = 0; i < count; ++i) {
            // The value in two's complement is (top, words[i]): a negative word borrows 1 from the word above it.
            const Word top = low[i] + unit * high[i] - (words[i] >> (limb_bits - 1));
            const Word negative = top >> (limb_bits - 1);
            // Negating it carries into the top word only if the bottom word is 0.
            const Word carry = negative & ~((words[i] | -words[i]) >> (limb_bits - 1));
            store(triples + Triple::words * i, negated_if(negative, words[i]), (top ^ -negative) + carry, negative);
        }
    }

private:
    // `negative` is 0 or 1.
    static Word negated_if(Word negative, Word word) noexcept { return (word ^ -negative) + negative; }

    static void store(Word* triple, Word low, Word high, Word tag) noexcept {
        triple[Triple::low] = low;
        triple[Triple::high] = high;
        triple[Triple::tag] = tag;
    }
};

}  // namespace limbwise::detail
