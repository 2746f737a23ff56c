// The choice of algorithm for a matrix product. Part of <limbwise/matrix.hpp>.
#pragma once

#include <cstddef>
#include <string_view>

namespace limbwise {

/// An algorithm for a matrix product. Each recursion halves all three sides, and has `classical` as its base case.
enum class MatrixAlgorithm {
    automatic,       ///< The cheapest by a cost model.
    naive,           ///< The plain triple loop.
    classical,       ///< The fastest cubic product, with no Strassen inside.
    eight_products,  ///< A recursion with 8 products and 4 additions: O(n^3).
    strassen,        ///< Strassen's recursion, with 7 products and 18 additions: O(n^2.81).
    winograd,        ///< Winograd's variant of it, with 7 products and 15 additions: O(n^2.81).
    multimodular,    ///< Modulo many word-sized moduli, with Chinese remaindering. For integer entries only.
};

/// What happens when an entry of a product does not fit its built-in type.
enum class Overflow {
    error,  ///< The product throws std::overflow_error, naming the entry.
    wrap,   ///< The entry keeps its low bits, in two's complement.
};

/// The options of multiply(), multiply_into(), plan_product() and a matrix's pow().
struct MatrixOptions {
    /// The algorithm to use. With exact entries, all of them give the same result.
    MatrixAlgorithm algorithm = MatrixAlgorithm::automatic;
    /// A recursion stops at blocks with a side this short or shorter. 0 selects the tuned value.
    std::size_t cutoff = 0;
    /// What to do with an entry that does not fit. It matters only for signed built-in entries.
    Overflow overflow = Overflow::error;
};

/// The result of plan_product(): how a product is computed.
struct MatrixPlan {
    MatrixAlgorithm algorithm = MatrixAlgorithm::classical;  ///< The algorithm, never `automatic`.
    std::size_t cutoff = 0;                                  ///< Where a recursion stops, and otherwise 0.
    std::string_view kernel;  ///< What multiplies the entries, such as "16-bit lanes". For people: it may change.
};

}  // namespace limbwise
