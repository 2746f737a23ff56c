// Chooses the path for a product of BigInt matrices, by the cost model in chooser.cpp.
#pragma once

#include "matrix/big/sizes.hpp"

#include <optional>

namespace limbwise::detail {

// One for each function of paths.hpp, and `recursion`, which has any of the first four as its base case.
enum class BigPath { words, short_entries, entrywise, digits, recursion, wrap_counts, residues, transforms };
inline constexpr std::size_t big_path_count = static_cast<std::size_t>(BigPath::transforms) + 1;

struct BigChoice {
    BigPath path;
    double cost;             // the estimated time, in femtoseconds
    std::size_t cutoff = 0;  // of a recursion
};

// The model's estimate for one path, whether or not it is the best. The cost is infinite if the path cannot multiply
// such operands.
[[nodiscard]] BigChoice estimate_path(BigPath path, const ProductSizes& sizes) noexcept;

// c = a b by a path that was chosen or estimated for these sizes, at a finite cost.
void multiply_as_chosen(const BigView& c, const ConstBigView& a, const ConstBigView& b, const ProductSizes& sizes,
                        const BigChoice& choice, const MatrixOptions& options);

// The cheapest path that the options allow. `naive` is not among them.
[[nodiscard]] BigChoice choose_path(const ProductSizes& sizes, const MatrixOptions& options) noexcept;

// A split of the operands by length, as product.cpp describes. Entries that are longer than `sizes` allows are left out
// of the matrix product, and their terms are added to it one at a time.
struct LengthSplit {
    ProductSizes sizes;  // of the short entries
    double long_cost;    // the time for the terms of the long entries
};

// The cheapest split, or nothing if none is cheaper than `whole`, the choice for the operands as they are.
[[nodiscard]] std::optional<LengthSplit> choose_length_split(const ConstBigView& a, const ConstBigView& b,
                                                             const ProductSizes& sizes, const MatrixOptions& options,
                                                             const BigChoice& whole);

// The number of workers for a job of this estimated cost.
[[nodiscard]] std::size_t workers_for_big(double cost) noexcept;

}  // namespace limbwise::detail
