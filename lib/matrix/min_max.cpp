#include <limbwise/min_max.hpp>

#include "kernels/kernels.hpp"
#include "matrix/support/views.hpp"

#include <cassert>
#include <stdexcept>

namespace limbwise::detail {

void throw_empty_range() { throw std::invalid_argument{"an empty range has no minimum or maximum"}; }

std::ranges::minmax_result<std::int64_t> min_max_of_words(std::span<const std::int64_t> words) noexcept {
    assert(!words.empty());
    const MatrixView<const std::int64_t> row{words.data(), 1, words.size(), words.size()};
    const auto [min, max] = kernels().matrix.range(as_words(row));
    return {min, max};
}

}  // namespace limbwise::detail
