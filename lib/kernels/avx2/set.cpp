// The avx2 set: vectors of four words, and limb products with mulx and two carry chains.
#include "kernels/sets.hpp"
#include "runtime/tuning/table.hpp"

namespace limbwise::detail {
namespace avx2 {

#if LIMBWISE_X86_KERNELS
// NOLINTBEGIN(readability-redundant-declaration): only a unity build also sees the definitions.
extern const KernelGroup limbs_group, schoolbook_group, division_group, modular_group, transform_group, matrix_group,
    residues_group, bits_group;
// NOLINTEND(readability-redundant-declaration)
constexpr std::array groups{&limbs_group,     &schoolbook_group, &division_group, &modular_group,
                            &transform_group, &matrix_group,     &residues_group, &bits_group};
#else
constexpr std::array<const KernelGroup*, 0> groups{};
#endif

namespace {

// Where the tuning differs from the parent's. scripts/adopt-tuning rewrites this function.
void adjust_tuning(Tuning& table) noexcept {
    table.product.karatsuba = 28;
    table.product.karatsuba_square = 48;
    table.product.toom3 = 140;
    table.product.toom3_square = 200;
    table.product.ntt = 230;
    table.product.ntt_square = 230;
    table.product.threads = 16'384;
    table.division.recursive = 24;
    table.division.newton = 450;
    table.division.newton_prepared = 180;
    table.text.read_split = 20;
    table.number_theory.half_gcd = 120;
    table.number_theory.shared_transforms = 73;
    table.number_theory.modular_division = 150;
    table.number_theory.factorial_by_primes = 700;
    table.number_theory.binomial_by_division = 60;
    table.word_matrix.winograd = 256;
    table.word_matrix.right_block_bytes = 280'000;
    table.word_matrix.thread_entries = 32'768;
    table.word_matrix.residue_check = 15;
    table.word_matrix.int8_cost = 4860;
    table.word_matrix.int16_cost = 11'800;
    table.word_matrix.split_int16_cost = 28'000;
    table.word_matrix.float64_cost = 41'000;
    table.word_matrix.int52_cost = 60'000;
    table.word_matrix.int32_cost = 50'000;
    table.word_matrix.int64_cost = 91'700;
    table.word_matrix.direct_int32_cost = 51'900;
    table.word_matrix.direct_int64_cost = 174'000;
    table.word_matrix.setup_cost = 185'000'000;
    table.word_matrix.pack_cost = 80'900;
    table.word_matrix.drain_cost = 216'000;
    table.word_matrix.add_cost = 618'000;
    table.big_matrix.early_words = 8;
    table.big_matrix.thread_nanoseconds = 150'000;
    table.big_matrix.quadratic_limbs = 9;
    table.big_matrix.call_cost = 172'000'000;
    table.big_matrix.entry_cost = 12'300'000;
    table.big_matrix.word_cost = 2'260'000;
    table.big_matrix.short_cost = 746'000;
    table.big_matrix.zero_cost = 5'690'000;
    table.big_matrix.term_cost = 7'190'000;
    table.big_matrix.limb_cost = 147'000;
    table.big_matrix.schoolbook_cost = 520'000;
    table.big_matrix.residue_cost = 35'200;
    table.big_matrix.reduce_cost = 535'000;
    table.big_matrix.digit_cost = 238'000;
    table.big_matrix.modulus_cost = 210'000'000;
    table.big_matrix.table_cost = 2'940'000;
    table.big_matrix.pointwise_cost = 129'000;
    table.big_matrix.level_cost = 44'500;
    table.big_matrix.point_cost = 970'000;
    table.graph.sparse = 110;
}

}  // namespace
}  // namespace avx2

extern constinit const SetContents avx2_contents{avx2::groups, avx2::adjust_tuning};

}  // namespace limbwise::detail
