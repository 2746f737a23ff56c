#include "matrix/big/sizes.hpp"

#include "runtime/tuning.hpp"

namespace limbwise::detail {
namespace {

// The top limbs of the longest entries are merged, so that bits need be counted only once.
class Survey {
public:
    // Rows of single limbs have a loop of their own: their product leaves the least time to spare.
    bool add_if_single_limbs(std::span<const BigInt> row) noexcept {
        if (longest_ > 1) return false;
        Limb lows = 0;
        std::size_t nonzero = 0;
        for (const BigInt& entry : row) {
            const Storage& storage = storage_of(entry);
            if (!storage.is_inline() || storage.high() != 0) [[unlikely]] {
                return false;
            }
            lows |= storage.low();
            nonzero += storage.low() != 0 ? 1U : 0U;
        }
        tops_ |= lows;
        sizes_.include({0, nonzero, nonzero});
        return true;
    }

    void add(ConstLimbs limbs) noexcept {
        sizes_.include({0, limbs.size(), limbs.empty() ? 0U : 1U});
        if (limbs.size() < longest_) return;
        tops_ = limbs.back() | (limbs.size() == longest_ ? tops_ : 0);
        longest_ = limbs.size();
    }

    [[nodiscard]] EntrySizes sizes() const noexcept {
        return {(longest_ - 1) * limb_bits + std::bit_width(tops_), sizes_.limbs, sizes_.nonzero};
    }

private:
    EntrySizes sizes_;
    std::size_t longest_ = 1;
    Limb tops_ = 0;
};

}  // namespace

EntrySizes sizes_of(const ConstBigView& entries) noexcept {
    Survey survey;
    for (std::size_t i = 0; i < entries.rows(); ++i) {
        if (survey.add_if_single_limbs(entries.row(i))) continue;
        for (const BigInt& entry : entries.row(i)) survey.add(entry.limbs());
    }
    return survey.sizes();
}

std::vector<EntrySizes> size_classes(const ConstBigView& entries) {
    std::vector<EntrySizes> classes(std::bit_width(BigInt::max_bits) + 1);
    for_each_index(shape_of(entries), [&](std::size_t i, std::size_t j) {
        const std::uint64_t bits = entries(i, j).bit_length();
        if (bits != 0) classes[std::bit_width(bits - 1) + 1].include({bits, limbs_for_bits(bits), 1});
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
