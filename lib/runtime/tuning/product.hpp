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

inline constexpr auto product_settings = std::to_array<Setting<ProductTuning>>({
    {"product.digits",
     &ProductTuning::digits,
     1,
     never,
     {never, never, 9},
     "52-bit digits above this many limbs (avx512 only)"},
    {"product.digits_square", &ProductTuning::digits_square, 1, never, {never, never, 10}, "the same, for squares"},
    {"product.karatsuba", &ProductTuning::karatsuba, 1, never, {32, 28, 128}, "Karatsuba above this many limbs"},
    {"product.karatsuba_square", &ProductTuning::karatsuba_square, 1, never, {44, 48, 200}, "the same, for squares"},
    {"product.toom3", &ProductTuning::toom3, 1, never, {220, 140, 350}, "Toom-3 above this many limbs"},
    {"product.toom3_square", &ProductTuning::toom3_square, 1, never, {280, 200, 440}, "the same, for squares"},
    {"product.ntt", &ProductTuning::ntt, 1, never, {1150, 230, 400}, "the transform above this many limbs"},
    {"product.ntt_square", &ProductTuning::ntt_square, 1, never, {1500, 230, 760}, "the same, for squares"},
    {"product.threads",
     &ProductTuning::threads,
     1,
     never,
     {8192, 16'384, 72'000},
     "threads for a step of a transform above this many values"},
});

}  // namespace limbwise::detail
