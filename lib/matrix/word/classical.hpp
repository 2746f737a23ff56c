// The cubic product of word matrices, modulo 2^64. No side is 0, and c overlaps neither operand.
#pragma once

#include "matrix/word/chooser.hpp"

namespace limbwise::detail {

[[nodiscard]] inline Sides sides_of(const ConstWordView& a, const ConstWordView& b) noexcept {
    return {a.rows(), a.cols(), b.cols()};
}

// c = a b or c += a b, by a kernel that was chosen for these operands.
void multiply_classical(WordView c, ConstWordView a, ConstWordView b, Update update, const KernelChoice& kernel,
                        Scratch& scratch);

}  // namespace limbwise::detail
