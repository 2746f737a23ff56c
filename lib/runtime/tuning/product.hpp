#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct ProductTuning {
    std::size_t digits;
    std::size_t digits_square;
    std::size_t karatsuba;
    std::size_t karatsuba_square;
};

inline constexpr auto product_settings = std::to_array<Setting<ProductTuning>>({
    {"product.digits",
     &ProductTuning::digits,
     1,
     never,
     {never, never, 11},
     "52-bit digits above this many limbs (avx512 only)"},
    {"product.digits_square", &ProductTuning::digits_square, 1, never, {never, never, 13}, "the same, for squares"},
    {"product.karatsuba", &ProductTuning::karatsuba, 1, never, {24, 28, 128}, "Karatsuba above this many limbs"},
    {"product.karatsuba_square", &ProductTuning::karatsuba_square, 1, never, {40, 48, 160}, "the same, for squares"},
});

}  // namespace limbwise::detail
