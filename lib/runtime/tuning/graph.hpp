#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct GraphTuning {
    std::size_t sparse;
    std::size_t threads;
};

inline constexpr auto graph_settings = std::to_array<Setting<GraphTuning>>({
    {"graph.sparse", &GraphTuning::sparse, 0, never, {44, 110, 150}, "sparse triangles above this many pairs an edge"},
    {"graph.threads", &GraphTuning::threads, 0, never, {50'000, 50'000, 50'000}, "threads above this many edges"},
});

}  // namespace limbwise::detail
