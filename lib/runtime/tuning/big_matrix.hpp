#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct BigMatrixTuning {};

inline constexpr std::array<Setting<BigMatrixTuning>, 0> big_matrix_settings{};

}  // namespace limbwise::detail
