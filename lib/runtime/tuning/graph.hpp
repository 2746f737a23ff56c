#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct GraphTuning {
    std::size_t sparse;
    std::size_t threads;
};

// clang-format off
inline constexpr auto graph_settings = std::to_array<Setting<GraphTuning>>({
    {"graph.sparse", &GraphTuning::sparse, {.portable = 44, .least = 0},
     "triangles are counted in sorted lists above this many pairs of vertices for each edge"},
    {"graph.threads", &GraphTuning::threads, {.portable = 50'000, .least = 0},
     "counting triangles uses threads above this many edges"},
});
// clang-format on

}  // namespace limbwise::detail
