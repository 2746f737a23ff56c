// The choice of algorithm for multiply(). Part of <limbwise/bigint.hpp>.
#pragma once

#include <cstddef>

namespace limbwise {

enum class MulAlgorithm { automatic, schoolbook, four_products, karatsuba, toom3, ntt };

struct MulOptions {
    MulAlgorithm algorithm = MulAlgorithm::automatic;
    /// An operand of this many limbs or fewer goes to schoolbook. With 0 the tuned value applies, but an algorithm
    /// asked for by name splits at least once where the size allows.
    std::size_t threshold = 0;
};

}  // namespace limbwise
