#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct DivisionTuning {
    std::size_t fold;
    std::size_t recursive;
    std::size_t newton;
    std::size_t newton_prepared;
};

// clang-format off
inline constexpr auto division_settings = std::to_array<Setting<DivisionTuning>>({
    {"division.fold", &DivisionTuning::fold, {.portable = 10, .least = 3},
     "a remainder by one limb folds the dividend above this many limbs"},
    {"division.recursive", &DivisionTuning::recursive, {.portable = 14, .least = 3},
     "recursive division above this many limbs of divisor"},
    {"division.newton", &DivisionTuning::newton, {.portable = 3000, .least = 2},
     "division by Newton's reciprocal above this many limbs of divisor"},
    {"division.newton_prepared", &DivisionTuning::newton_prepared, {.portable = 800, .least = 2},
     "a divisor that is used many times gets Newton's reciprocal above this many limbs"},
});
// clang-format on

}  // namespace limbwise::detail
