// The avx512 set: vectors of eight words, with 52-bit multipliers.
#include "kernels/sets.hpp"
#include "runtime/tuning/table.hpp"

namespace limbwise::detail {
namespace avx512 {

#if LIMBWISE_X86_KERNELS
// NOLINTBEGIN(readability-redundant-declaration): only a unity build also sees the definitions.
extern const KernelGroup limbs_group, schoolbook_group, modular_group, transform_group, matrix_group, residues_group,
    bits_group;
// NOLINTEND(readability-redundant-declaration)
constexpr std::array groups{&limbs_group,  &schoolbook_group, &modular_group, &transform_group,
                            &matrix_group, &residues_group,   &bits_group};
#else
constexpr std::array<const KernelGroup*, 0> groups{};
#endif

namespace {

// Where the tuning differs from the parent's. scripts/adopt-tuning rewrites this function.
void adjust_tuning(Tuning& table) noexcept {
    table.product.digits = 9;
    table.product.digits_square = 10;
    table.product.karatsuba = 128;
    table.product.karatsuba_square = 200;
    table.product.toom3 = 350;
    table.product.toom3_square = 440;
    table.product.ntt = 400;
    table.product.ntt_square = 760;
    table.product.threads = 72'000;
    table.division.newton = 700;
    table.division.newton_prepared = 22;
    table.text.read_split = 13;
    table.number_theory.half_gcd = 64;
    table.number_theory.gcd_by_halves = 80;
    table.number_theory.extended_gcd_by_halves = 100;
    table.number_theory.shared_transforms = 140;
    table.number_theory.montgomery_digits = 8;
    table.number_theory.modular_division = 340;
    table.number_theory.montgomery_exponent = 4;
    table.number_theory.factorial_by_primes = 910;
    table.number_theory.binomial_by_division = 30;
    table.word_matrix.winograd = 990;
    table.word_matrix.block_steps = 770;
    table.word_matrix.right_block_bytes = 560'000;
    table.word_matrix.thread_entries = 37'000;
    table.word_matrix.residue_check = 10;
    table.word_matrix.int8_cost = 2320;
    table.word_matrix.int16_cost = 5560;
    table.word_matrix.split_int16_cost = 13'100;
    table.word_matrix.float64_cost = 26'100;
    table.word_matrix.int52_cost = 23'700;
    table.word_matrix.int32_cost = 28'900;
    table.word_matrix.int64_cost = 29'000;
    table.word_matrix.direct_int32_cost = 34'900;
    table.word_matrix.direct_int64_cost = 36'100;
    table.word_matrix.setup_cost = 194'000'000;
    table.word_matrix.pack_cost = 105'000;
    table.word_matrix.drain_cost = 183'000;
    table.word_matrix.add_cost = 915'000;
    table.big_matrix.early_words = 6;
    table.big_matrix.pairs = 28;
    table.big_matrix.thread_nanoseconds = 89'000;
    table.big_matrix.quadratic_limbs = 24;
    table.big_matrix.call_cost = 137'000'000;
    table.big_matrix.entry_cost = 5'570'000;
    table.big_matrix.word_cost = 2'040'000;
    table.big_matrix.short_cost = 785'000;
    table.big_matrix.zero_cost = 2'100'000;
    table.big_matrix.term_cost = 13'700'000;
    table.big_matrix.limb_cost = 412'000;
    table.big_matrix.schoolbook_cost = 130'000;
    table.big_matrix.residue_cost = 52'900;
    table.big_matrix.reduce_cost = 131'000;
    table.big_matrix.digit_cost = 168'000;
    table.big_matrix.modulus_cost = 250'000'000;
    table.big_matrix.table_cost = 2'600'000;
    table.big_matrix.pointwise_cost = 91'600;
    table.big_matrix.level_cost = 13'600;
    table.big_matrix.point_cost = 871'000;
    table.graph.sparse = 150;
}

}  // namespace
}  // namespace avx512

extern constinit const SetContents avx512_contents{avx512::groups, avx512::adjust_tuning};

}  // namespace limbwise::detail
