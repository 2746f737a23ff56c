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
    {"number_theory.half_gcd", &NumberTheoryTuning::half_gcd, 4, never, {100, 120, 64},
     "the half-gcd recurses above this many limbs"},
    {"number_theory.gcd_by_halves", &NumberTheoryTuning::gcd_by_halves, 4, never, {400, 400, 80},
     "gcd and jacobi use the half-gcd above this many limbs"},
    {"number_theory.extended_gcd_by_halves", &NumberTheoryTuning::extended_gcd_by_halves, 4, never, {300, 300, 100},
     "the same, for extended_gcd and inverse_mod"},
    {"number_theory.shared_transforms", &NumberTheoryTuning::shared_transforms, 2, never, {370, 73, 140},
     "the half-gcd's matrix products transform each entry once above this many limbs"},
    {"number_theory.montgomery_digits", &NumberTheoryTuning::montgomery_digits, 1, never, {never, never, 8},
     "Montgomery products use 52-bit digits above this many limbs"},
    {"number_theory.modular_division", &NumberTheoryTuning::modular_division, 1, 768, {59, 150, 340},
     "modular products divide, in place of Montgomery's reduction, above this many limbs"},
    {"number_theory.montgomery_exponent", &NumberTheoryTuning::montgomery_exponent, 0, never, {3, 3, 4},
     "pow_mod converts to Montgomery's form for exponents above this many bits"},
    {"number_theory.factorial_by_primes", &NumberTheoryTuning::factorial_by_primes, 0, never, {540, 700, 910},
     "n! is built from its prime factors above this n"},
    {"number_theory.binomial_by_division", &NumberTheoryTuning::binomial_by_division, 0, 1024, {170, 60, 30},
     "binomial(n, k) divides by k!, in place of sieving to n, above this n / k"},
    {"number_theory.binomial_taper", &NumberTheoryTuning::binomial_taper, 1, never, {6000, 6000, 6000},
     "that ratio falls in proportion to k below this k"},
});
// clang-format on

}  // namespace limbwise::detail
