// Decides how a product of BigInt matrices is computed.
#pragma once

#include "matrix/big/sizes.hpp"

#include <optional>

namespace limbwise::detail {

// One for each function of paths.hpp, and a recursion above the first four.
enum class BigPath { words, short_entries, entrywise, digits, recursion, wide_words, residues, transforms };
inline constexpr std::size_t big_path_count = static_cast<std::size_t>(BigPath::transforms) + 1;

struct BigChoice {
    BigPath path;
    double cost;             // in femtoseconds
    std::size_t cutoff = 0;  // of a recursion
};

// What the model expects of one path, the cheapest or not. The cost is infinite if the path cannot take such operands.
[[nodiscard]] BigChoice weigh_path(BigPath path, const ProductSizes& sizes) noexcept;

// c = a b by a path that was weighed for these sizes.
void multiply_as_chosen(const BigView& c, const ConstBigView& a, const ConstBigView& b, const ProductSizes& sizes,
                        const BigChoice& choice, const MatrixOptions& options);

// The cheapest path that the options allow. `naive` is not among them.
[[nodiscard]] BigChoice choose_path(const ProductSizes& sizes, const MatrixOptions& options) noexcept;

// Entries longer than these are left out of the matrix product, and added to it one at a time.
struct ShortPart {
    ProductSizes sizes;  // of what is left
    double long_cost;    // of adding the others
};

// Nothing unless that is cheaper than the `whole` product.
[[nodiscard]] std::optional<ShortPart> choose_short_part(const ConstBigView& a, const ConstBigView& b,
                                                         const ProductSizes& sizes, const MatrixOptions& options,
                                                         const BigChoice& whole);

// How many threads to give so much work.
[[nodiscard]] std::size_t workers_for_big(double cost) noexcept;

}  // namespace limbwise::detail
