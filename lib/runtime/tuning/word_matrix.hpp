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
    {"word_matrix.winograd", &WordMatrixTuning::winograd, 1, never, {59, 256, 990},
     "Winograd's recursion above this side, if the costs agree"},

    {"word_matrix.block_steps", &WordMatrixTuning::block_steps, 1, 1 << 16, {512, 512, 770},
     "steps of the micro-kernel in the depth of a packed block"},
    {"word_matrix.left_block_bytes", &WordMatrixTuning::left_block_bytes, 1, never, {4'194'304, 4'194'304, 4'194'304},
     "a packed block of the left operand, for the last-level cache"},
    {"word_matrix.right_block_bytes", &WordMatrixTuning::right_block_bytes, 1, never, {200'000, 280'000, 560'000},
     "a packed block of the right operand, for the second-level cache"},
    {"word_matrix.thread_entries", &WordMatrixTuning::thread_entries, 1, never, {25'000, 32'768, 37'000},
     "a scan or a sum takes a thread for each so many entries"},
    {"word_matrix.thread_nanoseconds", &WordMatrixTuning::thread_nanoseconds, 1, never, {40'000, 40'000, 40'000},
     "a product takes a thread for each so much work"},
    {"word_matrix.residue_check", &WordMatrixTuning::residue_check, 1, never, {52, 15, 10},
     "overflow is ruled out by residues, not entry by entry, above this side"},

    {"word_matrix.int8_cost", &WordMatrixTuning::int8_cost, 1, never, {59'700, 4860, 2320},
     "a product of entries in 8-bit lanes"},
    {"word_matrix.int16_cost", &WordMatrixTuning::int16_cost, 1, never, {135'000, 11'800, 5560},
     "the same in 16-bit lanes"},
    {"word_matrix.split_int16_cost", &WordMatrixTuning::split_int16_cost, 1, never, {380'000, 28'000, 13'100},
     "the same in split 16-bit lanes"},
    {"word_matrix.float64_cost", &WordMatrixTuning::float64_cost, 1, never, {101'000, 41'000, 26'100},
     "the same in doubles"},
    {"word_matrix.int52_cost", &WordMatrixTuning::int52_cost, 1, never, {260'000, 60'000, 23'700},
     "the same with 52-bit products"},
    {"word_matrix.int32_cost", &WordMatrixTuning::int32_cost, 1, never, {260'000, 50'000, 28'900},
     "the same in 32-bit lanes"},
    {"word_matrix.int64_cost", &WordMatrixTuning::int64_cost, 1, never, {265'000, 91'700, 29'000},
     "the same in 64-bit lanes"},
    {"word_matrix.direct_int32_cost", &WordMatrixTuning::direct_int32_cost, 1, never, {223'000, 51'900, 34'900},
     "the same without packing, for 32-bit entries"},
    {"word_matrix.direct_int64_cost", &WordMatrixTuning::direct_int64_cost, 1, never, {216'000, 174'000, 36'100},
     "the same without packing, for any entries"},
    {"word_matrix.setup_cost", &WordMatrixTuning::setup_cost, 1, never, {245'000'000, 185'000'000, 194'000'000},
     "starting a packed product"},
    {"word_matrix.pack_cost", &WordMatrixTuning::pack_cost, 1, never, {196'000, 80'900, 105'000},
     "packing an entry"},
    {"word_matrix.drain_cost", &WordMatrixTuning::drain_cost, 1, never, {393'000, 216'000, 183'000},
     "moving a sum from its accumulator to the result"},
    {"word_matrix.add_cost", &WordMatrixTuning::add_cost, 1, never, {1'980'000, 618'000, 915'000},
     "adding two entries of large blocks"},
});
// clang-format on

}  // namespace limbwise::detail
