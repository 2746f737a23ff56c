#include "matrix/big/sizes.hpp"

#include "matrix/big/triples.hpp"

namespace limbwise::detail {
namespace {

// Accumulates EntrySizes row by row. It keeps the bitwise or of the top limbs of the longest entries, so that it counts
// bits only once, at the end. It uses the vector kernel until it meets an entry of more than one limb.
class SizeScanner {
public:
    void add(std::span<const BigInt> row) noexcept {
        if (single_limbs_) {
            if (const auto [single_limbs, bits, nonzero] = summarize_row(row); single_limbs) {
                tops_ |= bits;
                return sizes_.include({0, nonzero, nonzero});
            }
        }
        single_limbs_ = false;
        SizeScanner rest = *this;  // a copy, which stays in registers
        for (const BigInt& entry : row) rest.add(term_of(storage_of(entry)));
        *this = rest;
    }

    [[nodiscard]] EntrySizes sizes() const noexcept {
        return {(longest_ - 1) * limb_bits + static_cast<std::size_t>(std::bit_width(tops_)), sizes_.limbs,
                sizes_.nonzero};
    }

private:
    void add(Term entry) noexcept {
        const std::size_t nonzero = entry.top() != 0 ? 1 : 0;
        sizes_.include({0, entry.size - 1 + nonzero, nonzero});
        if (entry.size < longest_) return;
        tops_ = entry.top() | (entry.size == longest_ ? tops_ : 0);
        longest_ = entry.size;
    }

    EntrySizes sizes_;
    std::size_t longest_ = 1;  // in limbs
    Limb tops_ = 0;
    bool single_limbs_ = true;
};

}  // namespace

EntrySizes sizes_of(const ConstBigView& entries) noexcept {
    SizeScanner scanner;
    for (std::size_t i = 0; i < entries.rows(); ++i) scanner.add(entries.row(i));
    return scanner.sizes();
}

ProductSizes sizes_of(const ConstBigView& a, const ConstBigView& b) {
    // Reaching an entry's top limb takes as long as scanning this many words.
    constexpr std::size_t words_per_entry = 8;
    ProductSizes sizes{sides_of(a, b), {}, {}};
    run_tasks(2, workers_for_pass(words_per_entry * (a.rows() + b.cols()) * a.cols()),
              [&](std::size_t task, std::size_t /*worker*/) {
                  (task == 0 ? sizes.left : sizes.right) = sizes_of(task == 0 ? a : b);
              });
    return sizes;
}

std::vector<EntrySizes> size_classes(const ConstBigView& entries) {
    std::vector<EntrySizes> classes(std::bit_width(BigInt::max_bits) + 1);
    for_each_index(shape_of(entries), [&](std::size_t i, std::size_t j) {
        const std::uint64_t bits = entries(i, j).bit_length();
        if (bits != 0) {
            classes[static_cast<std::size_t>(std::bit_width(bits - 1)) + 1].include({bits, limbs_for_bits(bits), 1});
        }
    });
    const auto is_empty = [](const EntrySizes& sizes) { return sizes.nonzero == 0; };
    classes.erase(std::remove_if(classes.begin() + 1, classes.end(), is_empty), classes.end());
    return classes;
}

std::size_t scratch_allowance(const ProductSizes& sizes) noexcept {
    const auto [rows, depth, cols] = sizes.sides;
    const UInt128 entries = UInt128{rows + cols} * depth + UInt128{rows} * cols;
    const auto heap_limbs = [](std::uint64_t bits, UInt128 limbs) {
        return limbs_for_bits(bits) > Storage::inline_limbs ? limbs : 0;
    };
    const UInt128 limbs = heap_limbs(sizes.left.most_bits, sizes.left.limbs) +
                          heap_limbs(sizes.right.most_bits, sizes.right.limbs) +
                          heap_limbs(sizes.product_bits(), UInt128{rows} * cols * (sizes.product_bits() / limb_bits));
    const UInt128 bytes = (entries * sizeof(BigInt) + limbs * sizeof(Limb)) * tuning().big_matrix.scratch_percent / 100;
    return low_limb(std::min<UInt128>(bytes, never));
}

}  // namespace limbwise::detail
