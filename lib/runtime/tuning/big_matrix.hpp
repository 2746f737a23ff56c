#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct BigMatrixTuning {
    std::size_t winograd;
    std::size_t winograd_limbs;
};

// clang-format off
inline constexpr auto big_matrix_settings = std::to_array<Setting<BigMatrixTuning>>({
    {"big_matrix.winograd", &BigMatrixTuning::winograd, 1, never, {24, 24, 24},
     "Winograd's recursion above this side, however short the entries"},
    {"big_matrix.winograd_limbs", &BigMatrixTuning::winograd_limbs, 1, never, {96, 96, 192},
     "Winograd's recursion above this many limbs in a row"},
});
// clang-format on

}  // namespace limbwise::detail
