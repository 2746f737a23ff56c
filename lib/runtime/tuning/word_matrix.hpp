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
    {"word_matrix.winograd", &WordMatrixTuning::winograd, 1, never, {128, 256, 990},
     "Winograd's recursion above this side, if the costs agree"},

    {"word_matrix.block_steps", &WordMatrixTuning::block_steps, 1, 1 << 16, {512, 512, 770},
     "steps of the micro-kernel in the depth of a packed block"},
    {"word_matrix.left_block_bytes", &WordMatrixTuning::left_block_bytes, 1, never, {4 << 20, 4 << 20, 4'194'304},
     "a packed block of the left operand, for the last-level cache"},
    {"word_matrix.right_block_bytes", &WordMatrixTuning::right_block_bytes, 1, never, {200'000, 280'000, 560'000},
     "a packed block of the right operand, for the second-level cache"},
    {"word_matrix.thread_entries", &WordMatrixTuning::thread_entries, 1, never, {32'768, 32'768, 32'768},
     "a scan or a sum takes a thread for each so many entries"},
    {"word_matrix.thread_nanoseconds", &WordMatrixTuning::thread_nanoseconds, 1, never, {50'000, 50'000, 50'000},
     "a product takes a thread for each so much work"},
    {"word_matrix.residue_check", &WordMatrixTuning::residue_check, 1, never, {256, 48, 10},
     "overflow is ruled out by residues, not entry by entry, above this side"},

    {"word_matrix.int8_cost", &WordMatrixTuning::int8_cost, 1, never, {95'000, 7'600, 2090},
     "a product of entries in 8-bit lanes"},
    {"word_matrix.int16_cost", &WordMatrixTuning::int16_cost, 1, never, {190'000, 15'000, 5120},
     "the same in 16-bit lanes"},
    {"word_matrix.split_int16_cost", &WordMatrixTuning::split_int16_cost, 1, never, {380'000, 30'000, 12'500},
     "the same in split 16-bit lanes"},
    {"word_matrix.float64_cost", &WordMatrixTuning::float64_cost, 1, never, {125'000, 46'000, 24'700},
     "the same in doubles"},
    {"word_matrix.int52_cost", &WordMatrixTuning::int52_cost, 1, never, {260'000, 60'000, 23'000},
     "the same with 52-bit products"},
    {"word_matrix.int32_cost", &WordMatrixTuning::int32_cost, 1, never, {260'000, 60'000, 28'100},
     "the same in 32-bit lanes"},
    {"word_matrix.int64_cost", &WordMatrixTuning::int64_cost, 1, never, {260'000, 100'000, 28'500},
     "the same in 64-bit lanes"},
    {"word_matrix.direct_int32_cost", &WordMatrixTuning::direct_int32_cost, 1, never, {400'000, 72'000, 33'300},
     "the same without packing, for 32-bit entries"},
    {"word_matrix.direct_int64_cost", &WordMatrixTuning::direct_int64_cost, 1, never, {400'000, 185'000, 34'700},
     "the same without packing, for any entries"},
    {"word_matrix.setup_cost", &WordMatrixTuning::setup_cost, 1, never, {300'000'000, 350'000'000, 143'000'000},
     "starting a packed product"},
    {"word_matrix.pack_cost", &WordMatrixTuning::pack_cost, 1, never, {600'000, 350'000, 99'000},
     "packing an entry"},
    {"word_matrix.drain_cost", &WordMatrixTuning::drain_cost, 1, never, {800'000, 350'000, 168'000},
     "moving a sum from its accumulator to the result"},
    {"word_matrix.add_cost", &WordMatrixTuning::add_cost, 1, never, {800'000, 850'000, 767'000},
     "adding two entries of large blocks"},
});
// clang-format on

}  // namespace limbwise::detail
