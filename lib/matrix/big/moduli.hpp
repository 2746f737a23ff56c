// The constant matrices that take integers into a residue system and back, for the product in multimodular.cpp.
#pragma once

#include "matrix/big/planes.hpp"
#include "modular/residue_system.hpp"

namespace limbwise::detail {

// How many of the kernels' primes determine an integer below 2^bits in magnitude; 0 if there are not enough.
[[nodiscard]] std::size_t moduli_for(std::uint64_t bits) noexcept;

// Whether a residue is plain, or multiplied by the inverse of its modulus's cofactor.
enum class ResidueScale { one, inverse_cofactor };

// Row i becomes the weights for the modulus first + i: its product with a column that ResidueKernels::split made is
// that integer's residue, times the scale.
void fill_weights(const WordView& weights, const ResidueSystem& system, std::size_t first, ResidueScale scale) noexcept;

// Column i holds the low `count` digits of the cofactor M_i, and a last column those of -M in two's complement.
[[nodiscard]] ConstWordView cofactor_digits(const ResidueSystem& system, std::size_t count,
                                            const Scratch::Frame& frame);

}  // namespace limbwise::detail
