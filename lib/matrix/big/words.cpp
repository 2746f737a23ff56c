// Between matrices of words and of BigInt: short BigInt entries go to the word kernels, and words that are to be
// multiplied without overflow go the other way.
#include "matrix/big/words.hpp"

#include <limbwise/matrix.hpp>

#include "matrix/big/paths.hpp"
#include "matrix/word/overflow.hpp"
#include "matrix/word/wraps.hpp"

#include <mutex>

namespace limbwise {
namespace detail {
namespace {

using Words = MatrixView<std::int64_t>;

// Keeps the low 64 bits of each entry.
EntrySizes narrow(const Words& words, const ConstBigView& entries) {
    EntrySizes all;
    std::mutex mutex;
    for_each_band(words.rows(), workers_for(shape_of(words)), [&](std::size_t first, std::size_t end) {
        EntrySizes band;
        for (std::size_t i = first; i < end; ++i) {
            const std::span<const BigInt> row = entries.row(i);
            if (const auto [single_limbs, bits, nonzero] = survey_row(row); single_limbs) {
                band.include({static_cast<std::size_t>(std::bit_width(bits)), nonzero, nonzero});
                kernels().residues.single_limbs.narrow(&as_words(words)(i, 0), &storage_of(row[0]), row.size());
                continue;
            }
            band.include(sizes_of(rows_of(entries, {i, 1})));
            for (std::size_t j = 0; j < row.size(); ++j) words(i, j) = static_cast<std::int64_t>(row[j]);
        }
        const std::scoped_lock lock{mutex};
        all.include(band);
    });
    return all;
}

void widen(const BigView& entries, const Words& words) {
    for_each_band(words.rows(), workers_for(shape_of(words)), [&](std::size_t first, std::size_t end) {
        for (std::size_t i = first; i < end; ++i) {
            const std::span<BigInt> row = entries.row(i);
            if (survey_row(row).single_limbs) {
                kernels().residues.single_limbs.widen(&storage_of(row[0]), &as_words(words)(i, 0), row.size());
                continue;
            }
            for (std::size_t j = 0; j < row.size(); ++j) row[j] = words(i, j);
        }
    });
}

// entry = low + wraps 2^64, without a branch on the sign.
void assign_unwrapped(BigInt& entry, std::int64_t low, Int128 wraps) {
    const Int128 high = wraps + (low >> (limb_bits - 1));
    const Int128 sign = high >> (2 * limb_bits - 1);
    const auto sign_limb = static_cast<Limb>(sign);
    const Limb bottom = (static_cast<Limb>(low) ^ sign_limb) - sign_limb;
    const UInt128 top = static_cast<UInt128>(high ^ sign) + (sign_limb & Limb{low == 0});
    if (high_limb(top) == 0 && storage_of(entry).is_inline()) {
        return storage_of(entry).set_words(bottom, low_limb(top), sign_limb & 1);
    }
    assign_limbs(entry, std::array{bottom, low_limb(top), high_limb(top)}, sign != 0);
}

}  // namespace

bool fit_wide_words(const ProductSizes& sizes) noexcept {
    return std::max(sizes.left.most_bits, sizes.right.most_bits) < limb_bits &&
           !moduli_for_wraps(sizes.product_bits()).empty();
}

bool WordOperands::look_worthwhile(const ConstBigView& a, const ConstBigView& b) noexcept {
    if (shortest_side(a, b) <= tuning().big_matrix.early_words) return false;
    const ProductSizes first_rows{{1, a.cols(), b.cols()}, sizes_of(rows_of(a, {0, 1})), sizes_of(rows_of(b, {0, 1}))};
    return fit_wide_words(first_rows);
}

WordOperands::WordOperands(const ConstBigView& a, const ConstBigView& b)
    : sizes_{{a.rows(), a.cols(), b.cols()}, {}, {}} {
    const auto [rows, depth, cols] = sizes_.sides;
    // Wide words also take the operands' residues, and three more matrices like c.
    scratch_.expect((4 * rows * cols + 2 * (rows + cols) * depth) * sizeof(Word) + 8 * Scratch::alignment);
    c_ = {frame_.take<std::int64_t>(rows * cols + (rows + cols) * depth).data(), rows, cols, cols};
    a_ = {c_.data() + rows * cols, rows, depth, depth};
    b_ = {a_.data() + rows * depth, depth, cols, cols};
    sizes_.left = narrow(a_, a);
    sizes_.right = narrow(b_, b);
}

void WordOperands::multiply(const BigView& c, const MatrixOptions& options) const {
    multiply_words(c_, a_, b_, {options.algorithm, options.cutoff, Overflow::wrap});
    widen(c, c_);
}

void WordOperands::multiply_wide(const BigView& c) {
    multiply_words(c_, a_, b_, {.overflow = Overflow::wrap});
    const WrappedProduct product{as_words(c_), as_words(a_), as_words(b_)};
    const WrapCounts wraps = count_wraps(product, moduli_for_wraps(sizes_.product_bits()), frame_, scratch_);
    const bool two_limbs = sizes_.product_bits() < 2 * limb_bits;
    share_rows(shape_of(c), [&](std::size_t i) {
        const std::span<BigInt> row = c.row(i);
        if (two_limbs && survey_row(row).single_limbs) {
            return kernels().residues.single_limbs.unwrap(&storage_of(row[0]), &product.c(i, 0), &wraps.low(i, 0),
                                                          &wraps.high(i, 0), static_cast<Word>(wraps.unit), row.size());
        }
        for (std::size_t j = 0; j < row.size(); ++j) assign_unwrapped(row[j], c_(i, j), wraps(i, j));
    });
}

void multiply_as_wide_words(const BigProduct& product) { WordOperands{product.a, product.b}.multiply_wide(product.c); }

void multiply_as_words(const BigProduct& product, const MatrixOptions& options) {
    WordOperands{product.a, product.b}.multiply(product.c, options);
}

}  // namespace detail

Matrix<BigInt> multiply_wide(MatrixView<const std::int64_t> a, MatrixView<const std::int64_t> b) {
    using namespace detail;
    if (shortest_side(a, b) == 0 ||
        product_surely_fits(a.cols(), scan_operands(as_words(a), as_words(b), Overflow::error))) {
        return Matrix<BigInt>(a * b);
    }
    return Matrix<BigInt>(a) * Matrix<BigInt>(b);
}

}  // namespace limbwise
