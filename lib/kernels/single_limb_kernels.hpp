// Kernels on rows of integers that have at most one limb.
#pragma once

#include "kernels/matrix_kernels.hpp"

#include <limbwise/detail/words.hpp>

namespace limbwise::detail {

class Storage;

struct RowSurvey {
    bool single_limbs;  // whether every entry is inline and below 2^64; if not, the rest means nothing
    Limb bits;          // those that any magnitude has set
    std::size_t nonzero;
};

// Between rows of BigInt entries and of signed words. The conversions need a row that passes the survey.
struct SingleLimbKernels {
    RowSurvey (*survey)(const Storage* row, std::size_t count) noexcept;
    void (*narrow)(Word* words, const Storage* row, std::size_t count) noexcept;
    void (*widen)(Storage* row, const Word* words, std::size_t count) noexcept;

    // Each entry becomes its signed word plus (low + unit high) 2^64, as a signed number of 128 bits.
    void (*unwrap)(Storage* row, const Word* words, const Word* low, const Word* high, Word unit,
                   std::size_t count) noexcept;
};

}  // namespace limbwise::detail
