// The classical O(n^3) product of word matrices, modulo 2^64.
#pragma once

#include "matrix/support/workers.hpp"
#include "matrix/word/chooser.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// Cuts c along its longer side into one band for each worker, and calls multiply(band of c, its part of a, its part of
// b) on each.
void multiply_on_threads(const WordView& c, const ConstWordView& a, const ConstWordView& b, std::size_t workers,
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

// c = a b or c += a b, by a kernel that is exact for these operands. The views satisfy is_valid_product().
void multiply_classical(WordView c, ConstWordView a, ConstWordView b, Update update, const KernelChoice& kernel,
                        Scratch& scratch);

}  // namespace limbwise::detail
