// The two paths for BigInt entries that fit signed words. Both convert the operands and multiply them modulo 2^64, by
// word/product.hpp. If the result may not fit a word, the second also counts how often each entry wrapped around.
#pragma once

#include "matrix/big/sizes.hpp"

namespace limbwise::detail {

// Whether the entries have at most 63 bits, and there are enough moduli to count how often their product wraps.
[[nodiscard]] bool can_count_wraps(const ProductSizes& sizes) noexcept;

// Copies of two operands modulo 2^64, made in the same pass that measures their entries.
class WordOperands {
public:
    // Whether to convert the operands before the path is known. They must be large enough that saving a pass matters,
    // and their first rows must suggest that all entries fit words. The guess may prove wrong, which sizes() then
    // shows.
    [[nodiscard]] static bool is_worth_trying(const ConstBigView& a, const ConstBigView& b) noexcept;

    // The shapes match, and no side is 0.
    WordOperands(const ConstBigView& a, const ConstBigView& b);

    [[nodiscard]] const ProductSizes& sizes() const noexcept { return sizes_; }

    // c = a b, if sizes() shows that it has at most 63 bits.
    void multiply(const BigView& c, const MatrixOptions& options) const;

    // c = a b, if can_count_wraps(sizes()).
    void multiply_with_wrap_counts(const BigView& c);

private:
    Scratch scratch_;
    Scratch::Frame frame_{scratch_};
    WordView a_, b_, c_;
    ProductSizes sizes_;
};

}  // namespace limbwise::detail
