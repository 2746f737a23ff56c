#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

// Costs are in femtoseconds, for the model in matrix/big/chooser.cpp.
struct BigMatrixTuning {
    std::size_t scratch_percent;
    std::size_t early_words;
    std::size_t pairs;
    std::size_t thread_nanoseconds;

    std::size_t quadratic_limbs;

    std::size_t call_cost;
    std::size_t entry_cost;
    std::size_t word_cost;
    std::size_t short_cost;
    std::size_t zero_cost;
    std::size_t term_cost;
    std::size_t limb_cost;
    std::size_t schoolbook_cost;

    std::size_t residue_cost;
    std::size_t reduce_cost;
    std::size_t digit_cost;
    std::size_t modulus_cost;
    std::size_t table_cost;

    std::size_t pointwise_cost;
    std::size_t level_cost;
    std::size_t point_cost;
};

// clang-format off
inline constexpr auto big_matrix_settings = std::to_array<Setting<BigMatrixTuning>>({
    {"big_matrix.scratch_percent", &BigMatrixTuning::scratch_percent, {.portable = 340, .most = 1 << 20},
     "the scratch to aim for, as a share of the operands and the result together"},
    {"big_matrix.early_words", &BigMatrixTuning::early_words, {.portable = 9},
     "short entries are converted to words in the pass that finds their sizes, above this side"},
    {"big_matrix.pairs", &BigMatrixTuning::pairs, {.portable = never},
     "residues are multiplied by Winograd's inner product above this side (needs IFMA)"},
    {"big_matrix.thread_nanoseconds", &BigMatrixTuning::thread_nanoseconds, {.portable = 60'000},
     "the least work for each thread of a product"},
    {"big_matrix.quadratic_limbs", &BigMatrixTuning::quadratic_limbs, {.portable = 16},
     "an integer product is taken to be quadratic up to this length"},
    {"big_matrix.call_cost", &BigMatrixTuning::call_cost, {.portable = 93'700'000},
     "starting a product of blocks"},
    {"big_matrix.entry_cost", &BigMatrixTuning::entry_cost, {.portable = 14'200'000},
     "storing an entry of the result"},
    {"big_matrix.word_cost", &BigMatrixTuning::word_cost, {.portable = 3'890'000},
     "converting an entry to or from a word"},
    {"big_matrix.short_cost", &BigMatrixTuning::short_cost, {.portable = 621'000},
     "a product of limbs of short entries"},
    {"big_matrix.zero_cost", &BigMatrixTuning::zero_cost, {.portable = 361'000},
     "looking at a pair of entries"},
    {"big_matrix.term_cost", &BigMatrixTuning::term_cost, {.portable = 8'250'000},
     "starting a sum or product of integers"},
    {"big_matrix.limb_cost", &BigMatrixTuning::limb_cost, {.portable = 320'000},
     "adding two limbs"},
    {"big_matrix.schoolbook_cost", &BigMatrixTuning::schoolbook_cost, {.portable = 740'000},
     "a product of limbs of long entries"},
    {"big_matrix.residue_cost", &BigMatrixTuning::residue_cost, {.portable = 359'000},
     "a product of residues or digits"},
    {"big_matrix.reduce_cost", &BigMatrixTuning::reduce_cost, {.portable = 4'110'000},
     "reducing, storing and packing a residue"},
    {"big_matrix.digit_cost", &BigMatrixTuning::digit_cost, {.portable = 534'000},
     "cutting a digit from an entry, or joining one to it"},
    {"big_matrix.modulus_cost", &BigMatrixTuning::modulus_cost, {.portable = 106'000'000},
     "preparing a modulus"},
    {"big_matrix.table_cost", &BigMatrixTuning::table_cost, {.portable = 7'440'000},
     "an entry of a conversion's table"},
    {"big_matrix.pointwise_cost", &BigMatrixTuning::pointwise_cost, {.portable = 370'000},
     "a product of transformed values"},
    {"big_matrix.level_cost", &BigMatrixTuning::level_cost, {.portable = 263'000},
     "one level of a transform, for one value"},
    {"big_matrix.point_cost", &BigMatrixTuning::point_cost, {.portable = 3'660'000},
     "loading, storing and packing a transformed value"},
});
// clang-format on

}  // namespace limbwise::detail
