#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

// Costs are in femtoseconds, for the model in matrix/big/chooser.cpp.
struct BigMatrixTuning {
    std::size_t scratch_percent;
    std::size_t block_bytes;
    std::size_t chunk_bytes;
    std::size_t least_chunk;
    std::size_t early_words;
    std::size_t pairs;
    std::size_t thread_nanoseconds;

    std::size_t quadratic_limbs;
    std::size_t linear_limbs;

    std::size_t call_cost;
    std::size_t entry_cost;
    std::size_t word_cost;
    std::size_t short_cost;
    std::size_t zero_cost;
    std::size_t term_cost;
    std::size_t limb_cost;
    std::size_t schoolbook_cost;

    std::size_t residue_cost;
    std::size_t paired_cost;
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
    {"big_matrix.scratch_percent", &BigMatrixTuning::scratch_percent, 1, 1 << 20, {340, 340, 340},
     "the scratch to aim for, as a share of the operands and the result together"},
    {"big_matrix.block_bytes", &BigMatrixTuning::block_bytes, 1, never, {200'000, 280'000, 560'000},
     "a packed block of residues, for the second-level cache"},
    {"big_matrix.chunk_bytes", &BigMatrixTuning::chunk_bytes, 1, never, {16'384, 16'384, 24'576},
     "the residues of the entries that are converted together"},
    {"big_matrix.least_chunk", &BigMatrixTuning::least_chunk, 1, 1 << 20, {64, 64, 64},
     "the fewest entries that are converted together"},
    {"big_matrix.early_words", &BigMatrixTuning::early_words, 1, never, {9, 8, 6},
     "entries that look short are converted to words while they are surveyed, above this side"},
    {"big_matrix.pairs", &BigMatrixTuning::pairs, 1, never, {never, never, 28},
     "residues are multiplied in pairs above this side (avx512 only)"},
    {"big_matrix.thread_nanoseconds", &BigMatrixTuning::thread_nanoseconds, 1, never, {60'000, 150'000, 89'000},
     "a product takes a thread for each so much work"},

    {"big_matrix.quadratic_limbs", &BigMatrixTuning::quadratic_limbs, 1, never, {16, 9, 24},
     "an integer product is taken to be quadratic up to this length"},
    {"big_matrix.linear_limbs", &BigMatrixTuning::linear_limbs, 1, never, {1230, 208, 417},
     "an integer product is taken to be nearly linear above this length"},

    {"big_matrix.call_cost", &BigMatrixTuning::call_cost, 1, never, {93'700'000, 172'000'000, 137'000'000},
     "starting a product of blocks"},
    {"big_matrix.entry_cost", &BigMatrixTuning::entry_cost, 1, never, {14'200'000, 12'300'000, 5'570'000},
     "storing an entry of the result"},
    {"big_matrix.word_cost", &BigMatrixTuning::word_cost, 1, never, {3'890'000, 2'260'000, 2'040'000},
     "converting an entry to or from a word"},
    {"big_matrix.short_cost", &BigMatrixTuning::short_cost, 1, never, {621'000, 746'000, 785'000},
     "a product of limbs of short entries"},
    {"big_matrix.zero_cost", &BigMatrixTuning::zero_cost, 1, never, {361'000, 5'690'000, 2'100'000},
     "looking at a pair of entries"},
    {"big_matrix.term_cost", &BigMatrixTuning::term_cost, 1, never, {8'250'000, 7'190'000, 13'700'000},
     "starting a sum or product of integers"},
    {"big_matrix.limb_cost", &BigMatrixTuning::limb_cost, 1, never, {320'000, 147'000, 412'000},
     "adding two limbs"},
    {"big_matrix.schoolbook_cost", &BigMatrixTuning::schoolbook_cost, 1, never, {740'000, 520'000, 130'000},
     "a product of limbs of long entries"},

    {"big_matrix.residue_cost", &BigMatrixTuning::residue_cost, 1, never, {359'000, 35'200, 52'900},
     "a product of residues or digits"},
    {"big_matrix.paired_cost", &BigMatrixTuning::paired_cost, 1, never, {359'000, 35'200, 55'600},
     "a product of residues in pairs (avx512 only)"},
    {"big_matrix.reduce_cost", &BigMatrixTuning::reduce_cost, 1, never, {4'110'000, 535'000, 131'000},
     "reducing, storing and packing a residue"},
    {"big_matrix.digit_cost", &BigMatrixTuning::digit_cost, 1, never, {534'000, 238'000, 168'000},
     "cutting a digit from an entry, or joining one to it"},
    {"big_matrix.modulus_cost", &BigMatrixTuning::modulus_cost, 1, never, {106'000'000, 210'000'000, 250'000'000},
     "preparing a modulus"},
    {"big_matrix.table_cost", &BigMatrixTuning::table_cost, 1, never, {7'440'000, 2'940'000, 2'600'000},
     "an entry of a conversion's table"},

    {"big_matrix.pointwise_cost", &BigMatrixTuning::pointwise_cost, 1, never, {370'000, 129'000, 91'600},
     "a product of transformed values"},
    {"big_matrix.level_cost", &BigMatrixTuning::level_cost, 1, never, {263'000, 44'500, 13'600},
     "one level of a transform, for one value"},
    {"big_matrix.point_cost", &BigMatrixTuning::point_cost, 1, never, {3'660'000, 970'000, 871'000},
     "loading, storing and packing a transformed value"},
});
// clang-format on

}  // namespace limbwise::detail
