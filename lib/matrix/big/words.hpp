// The multimodular algorithm for matrices of words, which only runs when it is asked for by name.
#pragma once

#include <limbwise/detail/matrix_view.hpp>

namespace limbwise::detail {

// The shapes match, and no side is 0.
void multiply_words_by_residues(const MatrixView<std::int64_t>& c, const MatrixView<const std::int64_t>& a,
                                const MatrixView<const std::int64_t>& b, Overflow overflow);

}  // namespace limbwise::detail
