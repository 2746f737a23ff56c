#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct ProductTuning {
    std::size_t karatsuba;
    std::size_t karatsuba_square;
};

inline constexpr auto product_settings = std::to_array<Setting<ProductTuning>>({
    {"product.karatsuba", &ProductTuning::karatsuba, 1, never, {24, 28, 128}, "Karatsuba above this many limbs"},
    {"product.karatsuba_square", &ProductTuning::karatsuba_square, 1, never, {40, 48, 160}, "the same, for squares"},
});

}  // namespace limbwise::detail
