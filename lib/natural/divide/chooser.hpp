// The choice of an algorithm for a division. The rules are here and in chooser.cpp.
//
// The divisor has n limbs and the quotient k, and in each table the first row that applies is taken. Names such as
// division.newton are rows of the tuning table.
//
//   div()              is_cheaper_without_remainder()                div_without_remainder()
//                      otherwise                                     div_rem()
//
//   div_rem(), rem()   n = 1 and k <= max_limbs_for_instruction      the CPU's division instruction
//                      n = 1                                         LimbDivisor, whose rem() may fold the dividend
//                      short_division() has a kernel                 that kernel
//                      otherwise                                     normalise, then div_normalised()
//
//   div_normalised()   n <= division.recursive                       div_schoolbook()
//                      newton_block() is not 0                       NewtonDivisor
//                      otherwise                                     div_recursive()
//
//   Divisor            n = 1                                         LimbDivisor
//                      newton_block() is not 0 for all its uses      a NewtonDivisor, which it keeps
//                      otherwise                                     div_normalised()
//
// The recursion of approximate_reciprocal() ends in a schoolbook division, at division.recursive limbs.
//
// BigInt's operators take a divisor that is a power of two, and a quotient of less than a limb that the top bits prove,
// without coming here.
#pragma once

#include "kernels/tuning.hpp"
#include "natural/limbs.hpp"

namespace limbwise::detail {

// Up to this many limbs, the CPU's division instruction is faster than computing a reciprocal and using it.
inline constexpr std::size_t max_limbs_for_instruction = 8;

// Whether a remainder by one limb should first fold the dividend down to three limbs, as limb.cpp describes.
[[nodiscard]] inline bool is_worth_folding(std::size_t a_size) noexcept { return a_size > tuning().division.fold; }

// The kernel that does all of a division of these sizes, normalising included, or null if there is none.
[[nodiscard]] inline DivisionKernels::DivideWhole short_division(std::size_t a_size, std::size_t b_size) noexcept {
    assert(a_size >= b_size && b_size >= 2);
    const bool is_short = a_size <= DivisionKernels::longest_dividend && b_size <= DivisionKernels::longest_divisor;
    return is_short ? kernels().division.whole[b_size - 2] : nullptr;
}

// The kernel for schoolbook division by a normalised divisor of this size, or null if there is none.
[[nodiscard]] inline DivisionKernels::Divide unrolled_division(std::size_t b_size) noexcept {
    assert(b_size >= 2);
    return b_size <= DivisionKernels::longest_divisor ? kernels().division.unrolled[b_size - 2] : nullptr;
}

// Whether div_without_remainder() can ignore enough of the divisor to be faster than div_rem().
[[nodiscard]] inline bool is_cheaper_without_remainder(std::size_t a_size, std::size_t b_size) noexcept {
    return b_size > 13 || 2 * b_size >= a_size + 6;
}

// The size of the reciprocal, and so of each block of the quotient, for `uses` divisions of these sizes by Newton's
// method. It is 0 if another method is faster.
[[nodiscard]] inline std::size_t newton_block(std::size_t divisor, std::size_t quotient, std::size_t uses) noexcept {
    const DivisionTuning& tuned = tuning().division;
    // A short quotient is better found from the top of the divisor alone, as one step of div_recursive() does.
    if (divisor <= std::min(tuned.newton, tuned.newton_prepared) || quotient <= (divisor + 1) / 2) return 0;
    // The more there is to divide, the less the reciprocal's own cost counts, and the longer it can be.
    const UInt128 total = UInt128{quotient} * uses;
    if (total <= tuned.newton) return 0;
    std::size_t longest = (divisor + 1) / 2;
    if (total >= 2 * divisor) longest = divisor;
    if (total >= 8 * divisor && uses > 1) longest = divisor + divisor / 2;
    // The blocks are equal, but a rest of up to an eighth of one is left over: see is_worth_a_block().
    const std::size_t blocks = std::max<std::size_t>((quotient + longest - longest / 8 - 1) / longest, 1);
    return std::clamp<std::size_t>((quotient + blocks - 1) / blocks, 2, longest);
}

// Whether a NewtonDivisor should use its reciprocal for `size` limbs of quotient. They cost as much as a full block.
[[nodiscard]] inline bool is_worth_a_block(std::size_t size, std::size_t block) noexcept { return size > block / 8; }

// The m for which a Residual takes the product x y modulo B^m - 1.
[[nodiscard]] std::size_t residual_wrap_size(std::size_t y_size, std::size_t x_size) noexcept;

// How many low limbs of a quotient of k limbs one step of div_approximately() leaves to the next, with a divisor of
// n <= k + 1 limbs. Each step shortens the divisor by a quarter. Newton's method gains nothing from further steps.
[[nodiscard, gnu::always_inline]] inline std::size_t deferred_quotient_size(std::size_t n, std::size_t k,
                                                                            bool is_unrolled) noexcept {
    constexpr std::size_t min_step = 4;
    const std::size_t deferred = n - 1 - std::min(n - 1, std::max(n / 4, min_step));
    if (is_unrolled) return deferred > 1 ? deferred : 0;
    return newton_block(n, k, 1) != 0 ? 0 : deferred;
}

}  // namespace limbwise::detail
