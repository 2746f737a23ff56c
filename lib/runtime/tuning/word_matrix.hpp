#pragma once

#include "runtime/tuning/setting.hpp"

namespace limbwise::detail {

// Costs are in femtoseconds, for the model in matrix/word/chooser.cpp. Only their ratios matter.
struct WordMatrixTuning {
    std::size_t winograd;

    std::size_t block_steps;
    std::size_t left_block_bytes;
    std::size_t right_block_bytes;
    std::size_t thread_entries;
    std::size_t thread_nanoseconds;
    std::size_t residue_check;

    std::size_t int8_cost;
    std::size_t int16_cost;
    std::size_t split_int16_cost;
    std::size_t float64_cost;
    std::size_t int52_cost;
    std::size_t int32_cost;
    std::size_t int64_cost;
    std::size_t direct_int32_cost;
    std::size_t direct_int64_cost;
    std::size_t setup_cost;
    std::size_t pack_cost;
    std::size_t drain_cost;
    std::size_t add_cost;
};

// clang-format off
inline constexpr auto word_matrix_settings = std::to_array<Setting<WordMatrixTuning>>({
    {"word_matrix.winograd", &WordMatrixTuning::winograd, {.portable = 59},
     "Winograd's recursion above this side, if the costs agree"},
    {"word_matrix.block_steps", &WordMatrixTuning::block_steps, {.portable = 512, .most = 1 << 16},
     "steps of the micro-kernel in the depth of a packed block"},
    {"word_matrix.left_block_bytes", &WordMatrixTuning::left_block_bytes, {.portable = 4'194'304},
     "a packed block of the left operand, for the last-level cache"},
    {"word_matrix.right_block_bytes", &WordMatrixTuning::right_block_bytes, {.portable = 200'000},
     "a packed block of the right operand, for the second-level cache"},
    {"word_matrix.thread_entries", &WordMatrixTuning::thread_entries, {.portable = 25'000},
     "the fewest entries for each thread of a scan or a sum"},
    {"word_matrix.thread_nanoseconds", &WordMatrixTuning::thread_nanoseconds, {.portable = 40'000},
     "the least work for each thread of a product"},
    {"word_matrix.residue_check", &WordMatrixTuning::residue_check, {.portable = 52},
     "overflow is ruled out by residues, not entry by entry, above this side"},
    {"word_matrix.int8_cost", &WordMatrixTuning::int8_cost, {.portable = 59'700},
     "a product of entries in 8-bit lanes"},
    {"word_matrix.int16_cost", &WordMatrixTuning::int16_cost, {.portable = 135'000},
     "a product of entries in 16-bit lanes"},
    {"word_matrix.split_int16_cost", &WordMatrixTuning::split_int16_cost, {.portable = 380'000},
     "a product of entries in split 16-bit lanes"},
    {"word_matrix.float64_cost", &WordMatrixTuning::float64_cost, {.portable = 101'000},
     "a product of entries as doubles"},
    {"word_matrix.int52_cost", &WordMatrixTuning::int52_cost, {.portable = 260'000},
     "a product of entries by a 52-bit multiplier"},
    {"word_matrix.int32_cost", &WordMatrixTuning::int32_cost, {.portable = 260'000},
     "a product of entries in 32-bit lanes"},
    {"word_matrix.int64_cost", &WordMatrixTuning::int64_cost, {.portable = 265'000},
     "a product of entries in 64-bit lanes"},
    {"word_matrix.direct_int32_cost", &WordMatrixTuning::direct_int32_cost, {.portable = 223'000},
     "a product of 32-bit entries without packing"},
    {"word_matrix.direct_int64_cost", &WordMatrixTuning::direct_int64_cost, {.portable = 216'000},
     "a product of 64-bit entries without packing"},
    {"word_matrix.setup_cost", &WordMatrixTuning::setup_cost, {.portable = 245'000'000},
     "starting a packed product"},
    {"word_matrix.pack_cost", &WordMatrixTuning::pack_cost, {.portable = 196'000},
     "packing an entry"},
    {"word_matrix.drain_cost", &WordMatrixTuning::drain_cost, {.portable = 393'000},
     "moving a sum from its accumulator to the result"},
    {"word_matrix.add_cost", &WordMatrixTuning::add_cost, {.portable = 1'980'000},
     "adding two entries of large blocks"},
});
// clang-format on

}  // namespace limbwise::detail
