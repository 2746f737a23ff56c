// Products of matrices of residues, on the residue kernels (kernels/residue_kernels.hpp).
//
// No side is 0, and c overlaps neither operand. All run on the calling thread.
#pragma once

#include "kernels/kernels.hpp"
#include "matrix/support/loop_nest.hpp"

namespace limbwise::detail {

// c = a b or c += a b modulo m, on least non-negative residues, for any m from 1 to ResidueKernels::largest_modulus.
void multiply_modulo(const WordView& c, const ConstWordView& a, const ConstWordView& b, Word m, Update update,
                     Scratch& scratch);

// The rest are for callers that keep their entries in the kernels' form between products. The rows of b and c are whole
// vectors, as take_padded() makes them.

// A matrix with its columns rounded up to whole vectors. Its rows lie an odd number of cache lines apart, so that a
// column does not fall into one set of the cache.
[[nodiscard]] WordView take_padded(const Scratch::Frame& frame, std::size_t rows, std::size_t cols);

// c = a b or c += a b, for residues of one modulus. `whole` is the product that this one is a part of, which decides
// the kernel.
void multiply_residues(const WordView& c, const ConstWordView& a, const ConstWordView& b, const KernelModulus& modulus,
                       Sides whole, Update update, Scratch& scratch);

// c = a b, with row i of a and of c modulo moduli[i]. The entries of b are digits.
void multiply_by_row_moduli(const WordView& c, const ConstWordView& a, const ConstWordView& b,
                            std::span<const KernelModulus> moduli, Scratch& scratch);

// The exact product of digits a and residues b, where row i of a counts 2^(i digit_bits) times. Column j of `sums`
// becomes the signed digits of one integer, with their carries not yet propagated; it has one row more than a.
void multiply_exact(const WordView& sums, const ConstWordView& a, const ConstWordView& b, Scratch& scratch);

}  // namespace limbwise::detail
