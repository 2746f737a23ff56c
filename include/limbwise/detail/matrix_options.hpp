// The choice of algorithm for a matrix product. Part of <limbwise/matrix.hpp>.
#pragma once

#include <cstddef>
#include <string_view>

namespace limbwise {

enum class MatrixAlgorithm {
    automatic,       ///< The cheapest by a cost model.
    naive,           ///< The plain triple loop.
    classical,       ///< The fastest cubic product, with no Strassen inside.
    eight_products,  ///< Halves every side: 8 products and 4 additions.
    strassen,        ///< 7 products and 18 additions.
    winograd,        ///< 7 products and 15 additions.
    multimodular,    ///< Modulo many word-sized moduli, with Chinese remaindering. For integer entries only.
};

/// What happens when an entry of a product does not fit its built-in type.
enum class Overflow { error, wrap };

struct MatrixOptions {
    MatrixAlgorithm algorithm = MatrixAlgorithm::automatic;
    std::size_t cutoff = 0;  ///< A block with a side this short or shorter goes classical; 0: tuned.
    Overflow overflow = Overflow::error;
};

/// How a product is computed.
struct MatrixPlan {
    MatrixAlgorithm algorithm = MatrixAlgorithm::classical;  ///< Never `automatic`.
    std::size_t cutoff = 0;                                  ///< 0 unless the algorithm recurses.
    std::string_view kernel;  ///< What multiplies the entries, such as "16-bit lanes". For people: it may change.
};

}  // namespace limbwise
