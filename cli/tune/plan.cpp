#include "tune/plan.hpp"

namespace limbwise::cli::tune {
namespace {

// The rows of a section whose names end in "_cost", and `others`.
RowNames costs_of(std::string_view section, RowNames others = {}) {
    detail::for_each_setting(detail::tuning(), [&](const auto& setting, std::size_t /*value*/) {
        if (setting.name.starts_with(section) && setting.name.ends_with("_cost")) others.push_back(setting.name);
    });
    return others;
}

}  // namespace

// clang-format off
std::vector<Step> plan() {
    return {
        {{"product.digits"}, Crossover{product, 64, {"product.karatsuba"}}, 0.5, Needs::ifma},
        {{"product.digits_square"}, Crossover{square, 64, {"product.karatsuba_square"}}, 0.5, Needs::ifma},
        {{"product.karatsuba"}, Crossover{product, 600, {"product.toom3", "product.ntt"}}},
        {{"product.karatsuba_square"}, Crossover{square, 600, {"product.toom3_square", "product.ntt_square"}}},
        {{"product.toom3"}, Crossover{product, 2000, {"product.ntt"}}},
        {{"product.toom3_square"}, Crossover{square, 2000, {"product.ntt_square"}}},
        {{"product.ntt"}, Crossover{product, 10'000}},
        {{"product.ntt_square"}, Crossover{square, 10'000}},

        {{"division.fold"}, Crossover{remainder_by_limb, 200}, 0.5},
        {{"division.recursive"}, Crossover{division, 400, {"division.newton"}}},
        {{"division.newton"}, Crossover{division_and_quotient, 8000}},
        {{"division.newton_prepared"}, Crossover{repeated_division, 4000}},

        {{"text.write_split"}, Fastest{numbers_to_write}},
        {{"text.read_split"}, Fastest{numbers_to_read}},

        {{"number_theory.shared_transforms"}, Crossover{two_by_two_product, 4000}},
        {{"number_theory.half_gcd"}, Fastest{middling_gcds}},
        {{"number_theory.gcd_by_halves"}, Crossover{plain_gcd, 2000}},
        {{"number_theory.extended_gcd_by_halves"}, Crossover{gcd_with_cofactors, 2000}},
        {{"number_theory.montgomery_digits"}, Crossover{power_modulo, 30}, 0.5, Needs::ifma},
        {{"number_theory.modular_division"}, Crossover{power_modulo, 768}, 2},
        {{"number_theory.montgomery_exponent"}, Crossover{short_power, 64}, 0.5},
        {{"number_theory.factorial_by_primes"}, Crossover{factorial_of, 20'000}, 0.5},
        {{"number_theory.binomial_by_division"}, Crossover{long_binomial, 1024}},
        {{"number_theory.binomial_taper"}, Fastest{middling_binomials}, 0.5},

        {{"word_matrix.block_steps"}, Fastest{wide_word_products}, 3},
        {{"word_matrix.right_block_bytes"}, Fastest{wide_word_products}, 3},
        {{"word_matrix.left_block_bytes"}, Fastest{tall_word_products}, 2},
        {{"word_matrix.winograd"}, Crossover{winograd_product, 1000}, 5},
        {costs_of("word_matrix."), Fit{word_contests}, 8},
        {{"word_matrix.residue_check"}, Crossover{checked_product, 320}},

        {{"big_matrix.scratch_percent"}, Policy{}, 0},
        {{"big_matrix.pairs"}, Crossover{residue_product, 200}, 1, Needs::ifma},
        {costs_of("big_matrix.", {"big_matrix.quadratic_limbs"}), Fit{big_contests}, 10},
        {{"big_matrix.early_words"}, Crossover{short_big_product, 200}},

        {{"graph.sparse"}, Crossover{triangles_at_sparsity, 2000}},

        // A timing loop keeps its threads awake. A single small job would have to start or wake them, so none may.
        {{"product.threads"}, Crossover{transform, 200'000, {}, 8000}, 1, Needs::threads},
        {{"word_matrix.thread_entries"}, Crossover{scan_for_two, 250'000, {}, 25'000}, 1, Needs::threads},
        {{"word_matrix.thread_nanoseconds"}, Crossover{word_product_for_two, 2'000'000, {}, 40'000}, 1, Needs::threads},
        {{"big_matrix.thread_nanoseconds"}, Crossover{big_product_for_two, 2'000'000, {}, 60'000}, 1, Needs::threads},
        {{"graph.threads"}, Crossover{triangles_among, 400'000, {}, 50'000}, 1, Needs::threads},
    };
}
// clang-format on

}  // namespace limbwise::cli::tune
