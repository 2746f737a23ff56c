#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct DivisionTuning {
    std::size_t fold;
    std::size_t recursive;
    std::size_t newton;
    std::size_t newton_prepared;
    std::size_t newton_reciprocal;
};

inline constexpr auto division_settings = std::to_array<Setting<DivisionTuning>>({
    {"division.fold",
     &DivisionTuning::fold,
     3,
     never,
     {10, 10, 10},
     "a remainder by one limb folds the dividend above this many limbs"},
    {"division.recursive",
     &DivisionTuning::recursive,
     3,
     never,
     {14, 24, 24},
     "recursive division above this many limbs of divisor"},
    {"division.newton",
     &DivisionTuning::newton,
     2,
     never,
     {3000, 450, 700},
     "division by Newton's reciprocal above this many limbs of divisor"},
    {"division.newton_prepared",
     &DivisionTuning::newton_prepared,
     2,
     never,
     {800, 180, 22},
     "the same, for a divisor that is used many times"},
    {"division.newton_reciprocal",
     &DivisionTuning::newton_reciprocal,
     2,
     never,
     {22, 48, 22},
     "a reciprocal comes from Newton's iteration above this many limbs"},
});

}  // namespace limbwise::detail
