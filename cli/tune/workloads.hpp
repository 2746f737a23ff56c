// What the tuner times. Operands are random, and the same in every run.
#pragma once

#include "tune/fit.hpp"

namespace limbwise::cli::tune {

// Integers of so many limbs, unless the parameter says otherwise.
Job product(std::size_t limbs);
Job square(std::size_t limbs);
Job transform(std::size_t values);
Job remainder_by_limb(std::size_t limbs);
Job division(std::size_t divisor_limbs);
Job division_and_quotient(std::size_t divisor_limbs);
Job repeated_division(std::size_t divisor_limbs);
Job plain_gcd(std::size_t limbs);
Job gcd_with_cofactors(std::size_t limbs);
Job two_by_two_product(std::size_t limbs);
Job power_modulo(std::size_t modulus_limbs);
Job short_power(std::size_t exponent_bits);
Job factorial_of(std::size_t n);
Job long_binomial(std::size_t n_over_k);
std::vector<Job> numbers_to_write();
std::vector<Job> numbers_to_read();
std::vector<Job> middling_gcds();
std::vector<Job> middling_binomials();

// Matrices of words.
Job winograd_product(std::size_t side);
Job checked_product(std::size_t side);
Job scan_for_two(std::size_t entries_each);
Job word_product_for_two(std::size_t nanoseconds_each);
std::vector<Job> wide_word_products();
std::vector<Job> tall_word_products();
std::vector<Contest> word_contests(bool quick);

// Matrices of BigInt.
Job short_big_product(std::size_t side);
Job residue_product(std::size_t side);
Job big_product_for_two(std::size_t nanoseconds_each);
std::vector<Contest> big_contests(bool quick);

// Graphs.
Job triangles_at_sparsity(std::size_t pairs_an_edge);
Job triangles_among(std::size_t edges);

}  // namespace limbwise::cli::tune
