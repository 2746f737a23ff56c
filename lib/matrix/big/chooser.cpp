// The cost model for products of BigInt matrices. It estimates the time of each path, and takes the least. For an m x k
// by k x n product, with every constant a row of the tuning table:
//
//   words           the word kernels' own estimate  +  (m k + k n + m n) word_cost
//   wrap counts     the same, and for each modulus the kernels' estimate  +  (m k + k n + 3 m n) digit_cost
//   short entries   m k n (limbs^2 + 1) short_cost  +  m n entry_cost
//   entrywise       m k n zero_cost  +  (pairs without a zero) (term_cost + an integer product)  +  m n entry_cost
//   digits          the word kernels' estimate for every pair of digits  +  (digits of all entries) digit_cost
//   Winograd        7 (the best for half the sides)  +  (4 m k + 4 k n + 14 m n) / 4 (term_cost + limbs limb_cost)
//   residues        moduli (m k n + digits of all entries) residue_cost  +  conversions' overheads  +  tables
//   transforms      points (m k n pointwise_cost  +  (m k + k n + m n) (levels level_cost + point_cost))
//
// The entrywise path pays for each entry at its own length. Every other path pays for each as if it were the longest,
// which is why it can be cheaper to split off a few long entries.
#include "matrix/big/chooser.hpp"

#include <limbwise/detail/matrix_recursions.hpp>

#include "matrix/big/digits.hpp"
#include "matrix/big/moduli.hpp"
#include "matrix/big/paths.hpp"
#include "matrix/big/transforms.hpp"
#include "matrix/big/words.hpp"
#include "matrix/word/chooser.hpp"
#include "matrix/word/wraps.hpp"

#include <cassert>
#include <cmath>

namespace limbwise::detail {
namespace {

constexpr double impossible = std::numeric_limits<double>::infinity();

double real(std::size_t count) noexcept { return static_cast<double>(count); }

double padded(std::size_t side) noexcept { return real(PlaneLayout{{1, side}}.stride); }

BigChoice cheaper(const BigChoice& a, const BigChoice& b) noexcept { return b.cost < a.cost ? b : a; }

double mean_limbs(const EntrySizes& sizes) noexcept {
    return real(sizes.limbs) / real(std::max<std::size_t>(sizes.nonzero, 1));
}

// The cost of multiplying two integers and adding the product to a sum. The longer is cut into slices as long as the
// shorter. A slice of s limbs costs s^2 in the schoolbook range, s^1.6 in Karatsuba's, and s log s in the transform's.
double term_cost(double x_limbs, double y_limbs, const BigMatrixTuning& costs) noexcept {
    const double shorter = std::min(x_limbs, y_limbs);
    const double quadratic = real(costs.quadratic_limbs);
    const double linear = real(tuning().product.ntt);
    double per_limb = shorter;
    if (shorter > quadratic) per_limb = quadratic * std::pow(std::min(shorter, linear) / quadratic, 0.6);
    if (shorter > linear) per_limb *= std::log2(shorter + 1) / std::log2(linear + 1);
    return real(costs.term_cost) + std::max(x_limbs, y_limbs) * per_limb * real(costs.schoolbook_cost) +
           (x_limbs + y_limbs) * real(costs.limb_cost);
}

class CostModel {
public:
    explicit CostModel(const ProductSizes& sizes) noexcept : sizes_{sizes} {}

    [[nodiscard]] bool fits_words() const noexcept { return sizes_.product_bits() < limb_bits; }

    [[nodiscard]] BigChoice classical() const noexcept {
        const BigChoice scalar = cheaper(entrywise(), short_entries());
        // Do not estimate the vector paths if their fixed costs alone would be about as high.
        const double call = real(costs_.call_cost);
        if (scalar.cost < (fits_words() ? 2 * call : 4 * call + results())) return scalar;
        return cheaper(scalar, fits_words() ? words() : digits());
    }

    [[nodiscard]] BigChoice words() const noexcept {
        if (!fits_words()) return {BigPath::words, impossible};
        return {BigPath::words, word_product(entry_ranges())};
    }

    [[nodiscard]] BigChoice wrap_counts() const noexcept {
        if (!can_count_wraps(sizes_)) return {BigPath::wrap_counts, impossible};
        double cost = word_product(entry_ranges()) + real(costs_.call_cost);
        for (const MersenneModulus modulus : moduli_for_wraps(sizes_.product_bits())) {
            const double reducing = (m * k + k * n + 3 * m * n) * real(costs_.digit_cost);
            cost += choose_kernel(sizes_.sides, {modulus.residues(), modulus.residues()}).cost + reducing +
                    2 * real(costs_.call_cost);
        }
        // A result of more than two limbs takes a heap block.
        const bool on_heap = limbs_for_bits(sizes_.product_bits()) > Storage::inline_limbs;
        return {BigPath::wrap_counts, cost + (on_heap ? results() : 0)};
    }

    // One level of Winograd's recursion, and as many more as save time. The operands of the next level are sums, so the
    // model takes every entry there to be nonzero and one bit longer than the longest here.
    [[nodiscard]] BigChoice winograd() const noexcept {
        const Sides half{sizes_.sides.rows / 2, sizes_.sides.depth / 2, sizes_.sides.cols / 2};
        const std::size_t side = std::min({half.rows, half.depth, half.cols});
        if (side == 0) return {BigPath::recursion, impossible, 1};

        const auto sums = [](const EntrySizes& entries, std::size_t count) {
            const std::uint64_t bits = entries.most_bits + 1;
            return EntrySizes{bits, count * limbs_for_bits(bits), count};
        };
        const CostModel below{
            {half, sums(sizes_.left, half.rows * half.depth), sums(sizes_.right, half.depth * half.cols)}};
        BigChoice base = below.classical();
        base.cutoff = side;
        base = cheaper(base, below.winograd());

        const double limbs = real(sizes_.left.most_limbs() + sizes_.right.most_limbs()) / 2;
        // The 7 additions on quarters of c count twice, as their entries are twice as long.
        const double additions = m * k + k * n + 3.5 * m * n;
        // The terms of the rows and columns that odd sides leave over.
        const double peeled = m * k * n - 8 * below.m * below.k * below.n;
        return {BigPath::recursion,
                7 * base.cost + additions * (real(costs_.term_cost) + limbs * real(costs_.limb_cost)) +
                    peeled * term_cost(mean_limbs(sizes_.left), mean_limbs(sizes_.right), costs_) +
                    7 * real(costs_.call_cost),
                base.cutoff};
    }

    [[nodiscard]] BigChoice residues() const noexcept {
        const double moduli = real(moduli_for(sizes_.product_bits()));
        if (moduli == 0) return {BigPath::residues, impossible};

        const ResidueKernels& kernel = kernels().residues;
        const double padded_n = padded(sizes_.sides.cols);
        double cost = moduli * (m * k * padded_n * real(costs_.residue_cost) + real(costs_.modulus_cost));
        const auto add_conversion = [&](double entries, std::uint64_t bits) {
            const double digits = real(ceil_div(bits, kernel.digit_bits) + 1);
            cost += entries * moduli * (digits * real(costs_.residue_cost) + real(costs_.reduce_cost));
            cost += entries * (digits + 2) * real(costs_.digit_cost) + moduli * digits * real(costs_.table_cost);
        };
        add_conversion(m * padded(sizes_.sides.depth), sizes_.left.most_bits);
        add_conversion(k * padded_n, sizes_.right.most_bits);
        add_conversion(m * padded_n, sizes_.product_bits());
        return {BigPath::residues, cost + results() + 4 * real(costs_.call_cost)};
    }

    [[nodiscard]] BigChoice transforms() const noexcept {
        if (sizes_.product_bits() > BigInt::max_bits) return {BigPath::transforms, impossible};

        const TransformLayout layout{sizes_};
        const double levels = real(static_cast<std::size_t>(std::bit_width(layout.shape.size)) - 1);
        const double operands = m * k * real(layout.col_bands) + k * n * real(layout.row_bands);
        // An entry of the result counts 1.5 times, because it is also reconstructed from its residues. Each block
        // computes its own roots of unity, which counts as one more transform.
        const double transforms = operands + 1.5 * m * n + real(layout.row_bands * layout.col_bands);
        const double each_point = m * k * n * real(costs_.pointwise_cost) +
                                  transforms * (levels * real(costs_.level_cost) + real(costs_.point_cost));
        return {BigPath::transforms,
                real(layout.shape.primes * layout.shape.length) * each_point + results() + 4 * real(costs_.call_cost)};
    }

    [[nodiscard]] BigChoice multimodular() const noexcept {
        return cheaper(wrap_counts(), cheaper(residues(), transforms()));
    }

    [[nodiscard]] BigChoice of(BigPath path) const noexcept {
        switch (path) {
            case BigPath::words: return words();
            case BigPath::short_entries: return short_entries();
            case BigPath::entrywise: return entrywise();
            case BigPath::digits: return digits();
            case BigPath::wrap_counts: return wrap_counts();
            case BigPath::residues: return residues();
            case BigPath::transforms: return transforms();
            case BigPath::recursion: break;
        }
        return winograd();
    }

private:
    // The cost of storing the entries of c.
    [[nodiscard]] double results() const noexcept { return m * n * real(costs_.entry_cost); }

    [[nodiscard]] OperandRanges entry_ranges() const noexcept {
        assert(std::max(sizes_.left.most_bits, sizes_.right.most_bits) < limb_bits);
        const auto range = [](const EntrySizes& entries) {
            const auto most = static_cast<std::int64_t>((Word{1} << entries.most_bits) - 1);
            return EntryRange{-most, most};
        };
        return {range(sizes_.left), range(sizes_.right)};
    }

    [[nodiscard]] double word_product(const OperandRanges& ranges) const noexcept {
        const double conversions = (m * k + k * n + m * n) * real(costs_.word_cost);
        return choose_kernel(sizes_.sides, ranges).cost + conversions + real(costs_.call_cost);
    }

    [[nodiscard]] BigChoice short_entries() const noexcept {
        const std::size_t limbs = std::max(sizes_.left.most_limbs(), sizes_.right.most_limbs());
        if (limbs > max_short_limbs) return {BigPath::short_entries, impossible};
        const double terms = m * k * n + m * k + k * n;
        return {BigPath::short_entries, terms * real(limbs * limbs + 1) * real(costs_.short_cost) + results()};
    }

    // This path is ruled out if it needs too much memory. It holds all the digits at once, and beside them the limbs of
    // one operand or of the result.
    [[nodiscard]] BigChoice digits() const noexcept {
        const auto most_bits = real(std::max(sizes_.left.most_bits, sizes_.right.most_bits));
        if (most_bits * k >= real(never)) return {BigPath::digits, impossible};

        const DigitLayout layout{sizes_};
        const double padded_n = padded(sizes_.sides.cols);
        const double left = m * padded(sizes_.sides.depth) * real(layout.left + 4);
        const double right = k * padded_n * real(layout.right + 4);
        const double result = m * padded_n * real(layout.result + 4);
        const double bytes = (left + right + result + std::max(left, right) / 2) * sizeof(Word);
        const std::size_t allowed = std::max(scratch_allowance(sizes_), tuning().word_matrix.right_block_bytes);
        if (bytes > real(allowed)) return {BigPath::digits, impossible};

        const double products = real(std::max(layout.left, layout.right)) * layout.kernel.cost;
        const double calls = (real(layout.result) / 4 + 1) * real(costs_.call_cost);
        return {BigPath::digits, products + (left + right + result) * real(costs_.digit_cost) + calls + results()};
    }

    [[nodiscard]] BigChoice entrywise() const noexcept {
        const double pairs = real(sizes_.left.nonzero) * real(sizes_.right.nonzero) / k;
        const double each = term_cost(mean_limbs(sizes_.left), mean_limbs(sizes_.right), costs_);
        return {BigPath::entrywise, m * k * n * real(costs_.zero_cost) + pairs * each + 2 * results()};
    }

    const ProductSizes sizes_;
    const BigMatrixTuning& costs_ = tuning().big_matrix;
    const double m = real(sizes_.sides.rows);
    const double k = real(sizes_.sides.depth);
    const double n = real(sizes_.sides.cols);
};

// The cost of splitting the long entries off one operand: copying the operand without them, and multiplying each by a
// row or column of the other operand. For a, `lines` is its number of rows and `reach` is b's number of columns. For b
// they are exchanged.
double long_entries_cost(std::span<const EntrySizes> long_classes, std::size_t lines, std::size_t depth,
                         std::size_t reach, const EntrySizes& other) noexcept {
    if (long_classes.empty()) return 0;
    const BigMatrixTuning& costs = tuning().big_matrix;
    const double partners = real(other.nonzero) / real(depth);
    double cost = real(lines * depth) * real(costs.entry_cost);
    for (const EntrySizes& sizes : long_classes) {
        const double products = partners * term_cost(mean_limbs(sizes), mean_limbs(other), costs);
        cost += real(sizes.nonzero) * (real(reach) * real(costs.zero_cost) + products);
    }
    return cost;
}

// Sorting the entries into classes of length takes a pass of its own. That is worthwhile if the lengths are known to be
// uneven and the product costs a few such passes, or if they might be and it costs many.
bool is_worth_sorting(const ProductSizes& sizes, double whole_cost) noexcept {
    const BigMatrixTuning& costs = tuning().big_matrix;
    const auto [rows, depth, cols] = sizes.sides;
    const double pass = 4 * (real(rows + cols) * real(depth) * real(costs.word_cost) + real(costs.call_cost));
    const auto uneven = [](const EntrySizes& entries, std::size_t count) {
        return real(entries.most_limbs()) * real(count) > 1.5 * real(entries.limbs);
    };
    const bool known_uneven = uneven(sizes.left, rows * depth) || uneven(sizes.right, depth * cols);
    // Entries of one limb can differ much in their bits, which the counts of limbs do not show.
    const bool maybe_uneven = std::min(sizes.left.most_limbs(), sizes.right.most_limbs()) <= 1;
    return known_uneven ? whole_cost >= 4 * pass : maybe_uneven && whole_cost >= 40 * pass;
}

}  // namespace

BigChoice estimate_path(BigPath path, const ProductSizes& sizes) noexcept { return CostModel{sizes}.of(path); }

BigChoice choose_path(const ProductSizes& sizes, const MatrixOptions& options) noexcept {
    assert(options.algorithm != MatrixAlgorithm::naive);
    const CostModel model{sizes};
    if (options.algorithm == MatrixAlgorithm::multimodular) {
        const BigChoice choice = model.multimodular();
        return choice.cost < impossible ? choice : model.classical();
    }
    if (is_recursive(options.algorithm) || (options.algorithm == MatrixAlgorithm::automatic && options.cutoff != 0)) {
        return model.fits_words() ? model.words() : model.winograd();
    }

    const BigChoice classical = model.classical();
    // Estimating the other paths takes about 2 call_cost, and none of them runs in much less than 16 call_cost.
    const bool is_tiny = classical.cost < 16 * real(tuning().big_matrix.call_cost);
    if (options.algorithm == MatrixAlgorithm::classical || is_tiny || model.fits_words()) return classical;
    return cheaper(cheaper(classical, model.winograd()), model.multimodular());
}

std::optional<LengthSplit> choose_length_split(const ConstBigView& a, const ConstBigView& b, const ProductSizes& sizes,
                                               const MatrixOptions& options, const BigChoice& whole) {
    if (is_recursive(options.algorithm) || options.cutoff != 0 || !is_worth_sorting(sizes, whole.cost)) {
        return std::nullopt;
    }

    // An algorithm that was asked for by name must still multiply most of the entries.
    const auto keeps_too_few = [&](const ProductSizes& kept) {
        return options.algorithm == MatrixAlgorithm::multimodular &&
               (2 * kept.left.nonzero < sizes.left.nonzero || 2 * kept.right.nonzero < sizes.right.nonzero);
    };
    const auto [rows, depth, cols] = sizes.sides;
    const std::vector<EntrySizes> left = size_classes(a);
    const std::vector<EntrySizes> right = size_classes(b);
    // Try every pair of limits: a keeps its classes up to i, and b its classes up to j.
    std::optional<LengthSplit> best;
    double best_cost = whole.cost;
    ProductSizes kept{sizes.sides, {}, {}};
    for (std::size_t i = 0; i < left.size(); ++i) {
        kept.left.include(left[i]);
        kept.right = {};
        const double left_cost = long_entries_cost(std::span{left}.subspan(i + 1), rows, depth, cols, sizes.right);
        for (std::size_t j = 0; j < right.size() && left_cost < best_cost; ++j) {
            kept.right.include(right[j]);
            const double long_cost =
                left_cost + long_entries_cost(std::span{right}.subspan(j + 1), cols, depth, rows, kept.left);
            if (long_cost == 0 || long_cost >= best_cost || keeps_too_few(kept)) continue;
            const double cost = long_cost + choose_path(kept, options).cost;
            if (cost >= best_cost) continue;
            best_cost = cost;
            best = {kept, long_cost};
        }
    }
    return best;
}

std::size_t workers_for_big(double cost) noexcept {
    const double shares = cost / (1e6 * real(tuning().big_matrix.thread_nanoseconds));
    return workers_for(static_cast<std::size_t>(std::min(shares, real(never))));
}

}  // namespace limbwise::detail
