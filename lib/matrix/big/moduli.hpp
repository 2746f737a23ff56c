// The moduli p of a product by residues, and the constant matrices that convert to and from them.
//
// With M the product of the moduli and R the radix of the digits, Chinese remaindering reads
//
//   x  =  sum y (M / p)  -  q M,      y = x (M / p)^-1 modulo p,      q = the integer nearest sum y / p,
//
// for any |x| that is clearly below M / 2. Everything is in the active kernels' sizes and kind of numbers.
#pragma once

#include "matrix/big/planes.hpp"

namespace limbwise::detail {

// How many moduli determine an integer below 2^bits in magnitude; 0 if there are not enough.
[[nodiscard]] std::size_t moduli_for(std::uint64_t bits) noexcept;

class ResidueBasis {
public:
    // For count = moduli_for(bits), and results of `digits` digits. Its tables live as long as the frame.
    ResidueBasis(std::size_t count, std::size_t digits, const Scratch::Frame& frame);

    [[nodiscard]] std::span<const Modulus> moduli() const noexcept { return moduli_; }

    // The left operand's residues bring the factor (M / p)^-1 along, so that the product's are the y above.
    enum class Factor { one, inverse };

    // Row i, times a column that split() made, is its integer times the factor, modulo the modulus first + i.
    void fill_weights(WordView weights, std::size_t first, Factor factor) const noexcept;

    // Column i holds the digits of M / p for modulus i, and a last column those of -M, all modulo R^digits.
    [[nodiscard]] ConstWordView cofactor_digits(const Scratch::Frame& frame) const;

private:
    std::span<const Modulus> moduli_;
    std::size_t digits_;
    std::span<Word> inverses_;
    WordView cofactors_;  // the same columns, in limbs
};

}  // namespace limbwise::detail
