#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct TextTuning {};

inline constexpr std::array<Setting<TextTuning>, 0> text_settings{};

}  // namespace limbwise::detail
