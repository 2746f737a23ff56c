#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct GraphTuning {};

inline constexpr std::array<Setting<GraphTuning>, 0> graph_settings{};

}  // namespace limbwise::detail
