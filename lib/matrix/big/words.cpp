#include "matrix/big/words.hpp"

#include "matrix/big/paths.hpp"
#include "matrix/big/triples.hpp"
#include "matrix/word/product.hpp"
#include "matrix/word/wraps.hpp"

#include <cassert>
#include <mutex>

namespace limbwise::detail {
namespace {

// Writes each entry modulo 2^64, and returns the sizes of the entries.
EntrySizes convert_to_words(const WordView& words, const ConstBigView& entries) {
    assert(shape_of(words) == shape_of(entries));
    EntrySizes all;
    std::mutex mutex;
    for_each_band(words.rows(), workers_for_rows(shape_of(words)), [&](std::size_t first, std::size_t end) {
        EntrySizes band;
        for (std::size_t i = first; i < end; ++i) {
            const std::span<const BigInt> row = entries.row(i);
            if (const auto [single_limbs, bits, nonzero] = summarize_row(row); single_limbs) {
                band.include({static_cast<std::size_t>(std::bit_width(bits)), nonzero, nonzero});
                kernels().residues.single_limbs.to_words(&words(i, 0), triples_of(row), row.size());
                continue;
            }
            band.include(sizes_of(rows_of(entries, {i, 1})));
            for (std::size_t j = 0; j < row.size(); ++j) words(i, j) = static_cast<Word>(row[j]);
        }
        const std::scoped_lock lock{mutex};
        all.include(band);
    });
    return all;
}

// Sets each entry to its word, read as signed. The kernel cannot free a heap block, so it takes only rows that have
// none.
void convert_from_words(const BigView& entries, const ConstWordView& words) {
    assert(shape_of(words) == shape_of(entries));
    parallel_for_rows(shape_of(words), [&](std::size_t i) {
        const std::span<BigInt> row = entries.row(i);
        if (summarize_row(row).single_limbs) {
            return kernels().residues.single_limbs.from_words(writable_triples_of(row), &words(i, 0), row.size());
        }
        for (std::size_t j = 0; j < row.size(); ++j) row[j] = static_cast<std::int64_t>(words(i, j));
    });
}

// entry = low + wraps 2^64, without a branch on the sign.
void assign_unwrapped(BigInt& entry, std::int64_t low, Int128 wraps) {
    // In two's complement the value is (high, low), since a negative `low` borrows 1 from the limbs above it. Its
    // magnitude is (top, bottom): negating complements every bit and adds 1, which carries only if `low` is 0.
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

bool can_count_wraps(const ProductSizes& sizes) noexcept {
    return std::max(sizes.left.most_bits, sizes.right.most_bits) < limb_bits &&
           !moduli_for_wraps(sizes.product_bits()).empty();
}

bool WordOperands::is_worth_trying(const ConstBigView& a, const ConstBigView& b) noexcept {
    if (shortest_side(a, b) <= tuning().big_matrix.early_words) return false;
    const ProductSizes first_rows{{1, a.cols(), b.cols()}, sizes_of(rows_of(a, {0, 1})), sizes_of(rows_of(b, {0, 1}))};
    return can_count_wraps(first_rows);
}

WordOperands::WordOperands(const ConstBigView& a, const ConstBigView& b) : sizes_{sides_of(a, b), {}, {}} {
    assert(a.cols() == b.rows() && shortest_side(a, b) != 0);
    const auto [rows, depth, cols] = sizes_.sides;
    // Counting wraps would also need the operands' residues, and three more matrices like c.
    scratch_.expect((4 * rows * cols + 2 * (rows + cols) * depth) * sizeof(Word) + 8 * Scratch::alignment);
    c_ = {frame_.take<Word>(rows * cols + (rows + cols) * depth).data(), rows, cols, cols};
    a_ = {c_.data() + rows * cols, rows, depth, depth};
    b_ = {a_.data() + rows * depth, depth, cols, cols};
    sizes_.left = convert_to_words(a_, a);
    sizes_.right = convert_to_words(b_, b);
}

void WordOperands::multiply(const BigView& c, const MatrixOptions& options) const {
    assert(sizes_.product_bits() < limb_bits);
    scan_and_multiply(c_, a_, b_, options.algorithm, options.cutoff);
    convert_from_words(c, c_);
}

void WordOperands::multiply_with_wrap_counts(const BigView& c) {
    assert(can_count_wraps(sizes_) && shape_of(c) == shape_of(c_));
    scan_and_multiply(c_, a_, b_);
    const WrapCounts wraps = count_wraps({c_, a_, b_}, moduli_for_wraps(sizes_.product_bits()), frame_, scratch_);
    const bool fits_two_limbs = sizes_.product_bits() < 2 * limb_bits;
    parallel_for_rows(shape_of(c), [&](std::size_t i) {
        const std::span<BigInt> row = c.row(i);
        if (fits_two_limbs && summarize_row(row).single_limbs) {
            return kernels().residues.single_limbs.from_wrapped_words(writable_triples_of(row), &c_(i, 0),
                                                                      &wraps.low(i, 0), &wraps.high(i, 0),
                                                                      static_cast<Word>(wraps.unit), row.size());
        }
        for (std::size_t j = 0; j < row.size(); ++j) {
            assign_unwrapped(row[j], static_cast<std::int64_t>(c_(i, j)), wraps(i, j));
        }
    });
}

void multiply_with_wrap_counts(const BigProduct& product) {
    WordOperands{product.a, product.b}.multiply_with_wrap_counts(product.c);
}

void multiply_as_words(const BigProduct& product, const MatrixOptions& options) {
    WordOperands{product.a, product.b}.multiply(product.c, options);
}

}  // namespace limbwise::detail
