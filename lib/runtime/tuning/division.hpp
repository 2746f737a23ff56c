#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct DivisionTuning {};

inline constexpr std::array<Setting<DivisionTuning>, 0> division_settings{};

}  // namespace limbwise::detail
