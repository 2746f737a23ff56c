#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

struct NumberTheoryTuning {
    std::size_t half_gcd;
    std::size_t gcd_by_halves;
    std::size_t extended_gcd_by_halves;
    std::size_t shared_transforms;
    std::size_t montgomery_digits;
    std::size_t modular_division;
    std::size_t montgomery_exponent;
    std::size_t factorial_by_primes;
    std::size_t binomial_by_division;
    std::size_t binomial_taper;
};

// clang-format off
inline constexpr auto number_theory_settings = std::to_array<Setting<NumberTheoryTuning>>({
    {"number_theory.half_gcd", &NumberTheoryTuning::half_gcd, {.portable = 100, .least = 4},
     "the half-gcd recurses above this many limbs"},
    {"number_theory.gcd_by_halves", &NumberTheoryTuning::gcd_by_halves, {.portable = 400, .least = 4},
     "gcd and jacobi use the half-gcd above this many limbs"},
    {"number_theory.extended_gcd_by_halves", &NumberTheoryTuning::extended_gcd_by_halves,
     {.portable = 300, .least = 4},
     "extended_gcd and inverse_mod use the half-gcd above this many limbs"},
    {"number_theory.shared_transforms", &NumberTheoryTuning::shared_transforms, {.portable = 370, .least = 2},
     "the half-gcd's matrix products transform each entry once above this many limbs"},
    {"number_theory.montgomery_digits", &NumberTheoryTuning::montgomery_digits, {.portable = never},
     "Montgomery products use 52-bit digits above this many limbs (needs IFMA)"},
    {"number_theory.modular_division", &NumberTheoryTuning::modular_division, {.portable = 59, .most = 768},
     "modular products use Barrett's reduction, not Montgomery's, above this many limbs"},
    {"number_theory.montgomery_exponent", &NumberTheoryTuning::montgomery_exponent, {.portable = 3, .least = 0},
     "pow_mod converts to Montgomery's form for exponents above this many bits"},
    {"number_theory.factorial_by_primes", &NumberTheoryTuning::factorial_by_primes, {.portable = 540, .least = 0},
     "n! is built from its prime factors above this n"},
    {"number_theory.binomial_by_division", &NumberTheoryTuning::binomial_by_division,
     {.portable = 170, .least = 0, .most = 1024},
     "binomial(n, k) divides by k!, in place of sieving to n, above this n / k"},
    {"number_theory.binomial_taper", &NumberTheoryTuning::binomial_taper, {.portable = 6000},
     "that ratio falls in proportion to k below this k"},
});
// clang-format on

}  // namespace limbwise::detail
