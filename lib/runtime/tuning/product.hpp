#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct ProductTuning {
    std::size_t digits;
    std::size_t digits_square;
    std::size_t karatsuba;
    std::size_t karatsuba_square;
    std::size_t toom3;
    std::size_t toom3_square;
    std::size_t ntt;
    std::size_t ntt_square;
    std::size_t threads;
};

// clang-format off
inline constexpr auto product_settings = std::to_array<Setting<ProductTuning>>({
    {"product.digits", &ProductTuning::digits, {.portable = never},
     "schoolbook products use 52-bit digits above this many limbs (needs IFMA)"},
    {"product.digits_square", &ProductTuning::digits_square, {.portable = never},
     "schoolbook squares use 52-bit digits above this many limbs (needs IFMA)"},
    {"product.karatsuba", &ProductTuning::karatsuba, {.portable = 32},
     "products use Karatsuba above this many limbs"},
    {"product.karatsuba_square", &ProductTuning::karatsuba_square, {.portable = 44},
     "squares use Karatsuba above this many limbs"},
    {"product.toom3", &ProductTuning::toom3, {.portable = 220},
     "products use Toom-3 above this many limbs"},
    {"product.toom3_square", &ProductTuning::toom3_square, {.portable = 280},
     "squares use Toom-3 above this many limbs"},
    {"product.ntt", &ProductTuning::ntt, {.portable = 1150},
     "products use the transform above this many limbs"},
    {"product.ntt_square", &ProductTuning::ntt_square, {.portable = 1500},
     "squares use the transform above this many limbs"},
    {"product.threads", &ProductTuning::threads, {.portable = 8192},
     "a step of a transform uses threads above this many values"},
});
// clang-format on

}  // namespace limbwise::detail
