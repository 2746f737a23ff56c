// The exact overflow check for a product that was computed modulo 2^64.
#pragma once

#include <limbwise/detail/matrix_view.hpp>

#include <cstdint>

namespace limbwise::detail {

// Given c = a b modulo 2^64, throws std::overflow_error, naming an entry, unless c = a b. No side is 0.
void require_no_overflow(MatrixView<const std::int64_t> c, MatrixView<const std::int64_t> a,
                         MatrixView<const std::int64_t> b);

}  // namespace limbwise::detail
