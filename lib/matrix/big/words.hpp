// Between matrices of words and of BigInt.
#pragma once

#include "matrix/big/sizes.hpp"

namespace limbwise::detail {

// Whether the entries have at most 63 bits, and there are enough moduli to count how often their product wraps.
[[nodiscard]] bool fit_wide_words(const ProductSizes& sizes) noexcept;

// Operands cut down to words, in the same pass that finds their sizes.
class WordOperands {
public:
    // Whether they are large enough for a pass to matter, and their first rows promise entries that fit words.
    [[nodiscard]] static bool look_worthwhile(const ConstBigView& a, const ConstBigView& b) noexcept;

    // The shapes match, and no side is 0.
    WordOperands(const ConstBigView& a, const ConstBigView& b);

    [[nodiscard]] const ProductSizes& sizes() const noexcept { return sizes_; }

    // c = a b, if sizes() say that it has at most 63 bits.
    void multiply(const BigView& c, const MatrixOptions& options) const;

    // c = a b, if sizes() fit wide words.
    void multiply_wide(const BigView& c);

private:
    Scratch scratch_;
    Scratch::Frame frame_{scratch_};
    MatrixView<std::int64_t> a_, b_, c_;
    ProductSizes sizes_;
};

}  // namespace limbwise::detail
