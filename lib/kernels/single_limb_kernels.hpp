// Kernels that convert rows of integers between two's complement words and a sign-magnitude format.
//
// In that format an integer is a triple of consecutive words, and a row of n integers is 3 n words:
//
//   word 0    the low 64 bits of the magnitude
//   word 1    the high 64 bits of the magnitude
//   word 2    the tag: 0 for an integer that is not negative, and 1 for a negative one
//
// A tag of 2 or more marks a triple that is not in this format, and whose other words mean nothing here. A triple is a
// single limb if its tag is 0 or 1 and its high word is 0.
#pragma once

#include "kernels/matrix_kernels.hpp"

#include <cstddef>

namespace limbwise::detail {

// The positions of the words in a triple, and their number.
struct Triple {
    static constexpr std::size_t low = 0;
    static constexpr std::size_t high = 1;
    static constexpr std::size_t tag = 2;
    static constexpr std::size_t words = 3;
};

struct RowSummary {
    bool single_limbs;    // whether every triple is a single limb; if not, the other members mean nothing
    Word bits;            // the bitwise or of the magnitudes
    std::size_t nonzero;  // how many magnitudes are not 0
};

// Each kernel takes `count` integers. Its output overlaps none of its inputs.
struct SingleLimbKernels {
    // Takes triples with any tags.
    RowSummary (*summarize)(const Word* triples, std::size_t count) noexcept;

    // Writes each integer modulo 2^64. Every triple is a single limb.
    void (*to_words)(Word* words, const Word* triples, std::size_t count) noexcept;

    // Writes the value of each word, read as signed.
    void (*from_words)(Word* triples, const Word* words, std::size_t count) noexcept;

    // Writes word + (low + unit high) 2^64 for each signed word, reduced modulo 2^128 to a signed number of 128 bits.
    void (*from_wrapped_words)(Word* triples, const Word* words, const Word* low, const Word* high, Word unit,
                               std::size_t count) noexcept;
};

}  // namespace limbwise::detail
