// The cubic product of word matrices, modulo 2^64. No side is 0, and c overlaps neither operand.
#pragma once

#include "matrix/word/chooser.hpp"

namespace limbwise::detail {

[[nodiscard]] inline Sides sides_of(const ConstWordView& a, const ConstWordView& b) noexcept {
    return {a.rows(), a.cols(), b.cols()};
}

// Cuts a product into bands along the longer side of c, and calls multiply(c, a, b) for each on a thread of its own.
void share_product(const WordView& c, const ConstWordView& a, const ConstWordView& b, std::size_t workers,
                   auto&& multiply) {
    if (workers == 1) return multiply(c, a, b);
    const std::size_t longer = std::max(c.rows(), c.cols());
    const std::size_t bands = std::min(longer, workers);
    parallel_for(bands, [&](std::size_t index) {
        const Interval band = nth_part({0, longer}, 1, index, bands);
        if (longer == c.rows()) return multiply(rows_of(c, band), rows_of(a, band), b);
        multiply(columns_of(c, band), a, columns_of(b, band));
    });
}

// c = a b or c += a b, by a kernel that was chosen for these operands.
void multiply_classical(WordView c, ConstWordView a, ConstWordView b, Update update, const KernelChoice& kernel,
                        Scratch& scratch);

}  // namespace limbwise::detail
