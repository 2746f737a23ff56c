#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct WordMatrixTuning {};

inline constexpr std::array<Setting<WordMatrixTuning>, 0> word_matrix_settings{};

}  // namespace limbwise::detail
