/// \file
/// The choice of algorithm for a product of integers. Include <limbwise/bigint.hpp>.
#pragma once

#include <cstddef>

namespace limbwise {

/// An algorithm for the product of two integers. Costs are for operands of n limbs.
enum class MulAlgorithm {
    automatic,      ///< The fastest for the operands' lengths, as `a * b` chooses it.
    schoolbook,     ///< Every limb times every limb: O(n^2).
    four_products,  ///< Splits each operand in two, and takes four half-size products: O(n^2).
    karatsuba,      ///< Three half-size products: O(n^1.585).
    toom3,          ///< Five third-size products: O(n^1.465).
    ntt,            ///< A number-theoretic transform: O(n log n).
};

/// How `multiply` computes a product of integers. No option changes the result.
struct MulOptions {
    MulAlgorithm algorithm = MulAlgorithm::automatic;  ///< The algorithm to use.
    /// The length in limbs at or below which an operand goes to the schoolbook algorithm. With 0 the tuned value
    /// applies, but an algorithm that is asked for by name splits at least once where the length allows.
    std::size_t threshold = 0;
};

}  // namespace limbwise
