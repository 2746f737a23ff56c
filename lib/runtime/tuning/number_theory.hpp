#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct NumberTheoryTuning {};

inline constexpr std::array<Setting<NumberTheoryTuning>, 0> number_theory_settings{};

}  // namespace limbwise::detail
