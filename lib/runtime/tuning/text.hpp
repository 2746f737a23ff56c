#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct TextTuning {
    std::size_t write_split;
    std::size_t read_split;
};

inline constexpr auto text_settings = std::to_array<Setting<TextTuning>>({
    {"text.write_split",
     &TextTuning::write_split,
     1,
     never,
     {14, 14, 14},
     "a number is split for writing above this many limbs"},
    {"text.read_split",
     &TextTuning::read_split,
     1,
     never,
     {32, 20, 13},
     "a number is split for reading above this many limbs"},
});

}  // namespace limbwise::detail
