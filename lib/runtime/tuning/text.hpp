#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct TextTuning {
    std::size_t write_split;
    std::size_t read_split;
};

// clang-format off
inline constexpr auto text_settings = std::to_array<Setting<TextTuning>>({
    {"text.write_split", &TextTuning::write_split, {.portable = 14},
     "a number is split for writing above this many limbs"},
    {"text.read_split", &TextTuning::read_split, {.portable = 32},
     "a number is split for reading above this many limbs"},
});
// clang-format on

}  // namespace limbwise::detail
