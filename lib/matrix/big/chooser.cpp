// The cost model. For an m x k by k x n product, with every constant a row of the tuning table:
//
//   words           the word kernels' own estimate  +  (m k + k n + m n) word_cost
//   wide words      the same, and for each modulus the kernels' estimate  +  (m k + k n + 3 m n) digit_cost
//   short entries   m k n (limbs^2 + 1) short_cost  +  m n entry_cost
//   entrywise       m k n zero_cost  +  (pairs without a zero) (term_cost + an integer product)  +  m n entry_cost
//   digits          the word kernels' estimate for every pair of digits  +  (digits of all entries) digit_cost
//   Winograd        7 (the best for half the sides)  +  (4 m k + 4 k n + 14 m n) / 4 (term_cost + limbs limb_cost)
//   residues        moduli (m k n + digits of all entries) residue_cost  +  conversions' overheads  +  tables
//   transforms      points (m k n pointwise_cost  +  (m k + k n + m n) (levels level_cost + point_cost))
//
// Entrywise products pay for the entries as they are. Every other path pays for each entry as for the longest, which is
// why a few long ones may be set apart.
#include "matrix/big/chooser.hpp"

#include <limbwise/detail/matrix_recursions.hpp>

#include "matrix/big/digits.hpp"
#include "matrix/big/moduli.hpp"
#include "matrix/big/paths.hpp"
#include "matrix/big/transforms.hpp"
#include "matrix/big/words.hpp"
#include "matrix/word/chooser.hpp"
#include "matrix/word/wraps.hpp"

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

// One product of integers, added to a sum. The longer is cut into slices as long as the shorter; each costs the square
// of that length up to a point, then Karatsuba's power 1.6 of it, and at last little more than the length itself.
double term_cost(double x_limbs, double y_limbs, const BigMatrixTuning& costs) noexcept {
    const double shorter = std::min(x_limbs, y_limbs);
    const double quadratic = real(costs.quadratic_limbs);
    const double linear = real(costs.linear_limbs);
    double each = shorter;
    if (shorter > quadratic) each = quadratic * std::pow(std::min(shorter, linear) / quadratic, 0.6);
    if (shorter > linear) each *= std::log2(shorter + 1) / std::log2(linear + 1);
    return real(costs.term_cost) + std::max(x_limbs, y_limbs) * each * real(costs.schoolbook_cost) +
           (x_limbs + y_limbs) * real(costs.limb_cost);
}

class CostModel {
public:
    explicit CostModel(const ProductSizes& sizes) noexcept : sizes_{sizes} {}

    [[nodiscard]] bool fits_words() const noexcept { return sizes_.product_bits() < limb_bits; }

    [[nodiscard]] BigChoice classical() const noexcept {
        const BigChoice scalar = cheaper(entrywise(), short_entries());
        // The others are not worth weighing if their calls alone would cost about as much.
        const double call = real(costs_.call_cost);
        if (scalar.cost < (fits_words() ? 2 * call : 4 * call + results())) return scalar;
        return cheaper(scalar, fits_words() ? words() : digits());
    }

    [[nodiscard]] BigChoice words() const noexcept {
        if (!fits_words()) return {BigPath::words, impossible};
        return {BigPath::words, word_product(entry_ranges())};
    }

    [[nodiscard]] BigChoice wide_words() const noexcept {
        if (!fit_wide_words(sizes_)) return {BigPath::wide_words, impossible};
        double cost = word_product(entry_ranges()) + real(costs_.call_cost);
        for (const WrapModulus modulus : moduli_for_wraps(sizes_.product_bits())) {
            const double reducing = (m * k + k * n + 3 * m * n) * real(costs_.digit_cost);
            cost += choose_kernel(sizes_.sides, {modulus.residues(), modulus.residues()}).cost + reducing +
                    2 * real(costs_.call_cost);
        }
        // A result of more than two limbs takes a heap block.
        const bool on_heap = limbs_for_bits(sizes_.product_bits()) > Storage::inline_limbs;
        return {BigPath::wide_words, cost + (on_heap ? results() : 0)};
    }

    // One level, and as many more as pay. Its sums are as long as the longest of their terms, and seldom zero.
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
        const double additions = m * k + k * n + 3.5 * m * n;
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
        const double wide_n = padded(sizes_.sides.cols);
        const std::size_t product_cost = takes_pairs(sizes_.sides) ? costs_.paired_cost : costs_.residue_cost;
        double cost = moduli * (m * k * wide_n * real(product_cost) + real(costs_.modulus_cost));
        const auto add_conversion = [&](double entries, std::uint64_t bits) {
            const double digits = real(ceil_div(bits, kernel.digit_bits) + 1);
            cost += entries * moduli * (digits * real(costs_.residue_cost) + real(costs_.reduce_cost));
            cost += entries * (digits + 2) * real(costs_.digit_cost) + moduli * digits * real(costs_.table_cost);
        };
        add_conversion(m * padded(sizes_.sides.depth), sizes_.left.most_bits);
        add_conversion(k * wide_n, sizes_.right.most_bits);
        add_conversion(m * wide_n, sizes_.product_bits());
        return {BigPath::residues, cost + results() + 4 * real(costs_.call_cost)};
    }

    [[nodiscard]] BigChoice transforms() const noexcept {
        if (sizes_.product_bits() > BigInt::max_bits) return {BigPath::transforms, impossible};

        const TransformLayout layout{sizes_};
        const double levels = real(static_cast<std::size_t>(std::bit_width(layout.shape.size)) - 1);
        const double operands = m * k * real(layout.col_bands) + k * n * real(layout.row_bands);
        // An entry of the result is also recombined, and each block makes its own roots.
        const double transforms = operands + 1.5 * m * n + real(layout.row_bands * layout.col_bands);
        const double each_point = m * k * n * real(costs_.pointwise_cost) +
                                  transforms * (levels * real(costs_.level_cost) + real(costs_.point_cost));
        return {BigPath::transforms,
                real(layout.shape.primes * layout.shape.length) * each_point + results() + 4 * real(costs_.call_cost)};
    }

    [[nodiscard]] BigChoice multimodular() const noexcept {
        return cheaper(wide_words(), cheaper(residues(), transforms()));
    }

    [[nodiscard]] BigChoice of(BigPath path) const noexcept {
        switch (path) {
            case BigPath::words: return words();
            case BigPath::short_entries: return short_entries();
            case BigPath::entrywise: return entrywise();
            case BigPath::digits: return digits();
            case BigPath::wide_words: return wide_words();
            case BigPath::residues: return residues();
            case BigPath::transforms: return transforms();
            case BigPath::recursion: break;
        }
        return winograd();
    }

private:
    [[nodiscard]] double results() const noexcept { return m * n * real(costs_.entry_cost); }

    // The entries have at most 63 bits.
    [[nodiscard]] OperandRanges entry_ranges() const noexcept {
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
        if (limbs > most_short_limbs) return {BigPath::short_entries, impossible};
        const double terms = m * k * n + m * k + k * n;
        return {BigPath::short_entries, terms * real(limbs * limbs + 1) * real(costs_.short_cost) + results()};
    }

    // It holds all the digits at once, and beside them the limbs of one operand or of the result.
    [[nodiscard]] BigChoice digits() const noexcept {
        const auto most_bits = real(std::max(sizes_.left.most_bits, sizes_.right.most_bits));
        if (most_bits * k >= real(never)) return {BigPath::digits, impossible};

        const DigitLayout layout{sizes_};
        const double wide_n = padded(sizes_.sides.cols);
        const double left = m * padded(sizes_.sides.depth) * real(layout.left + 4);
        const double right = k * wide_n * real(layout.right + 4);
        const double result = m * wide_n * real(layout.result + 4);
        const double bytes = (left + right + result + std::max(left, right) / 2) * sizeof(Word);
        if (bytes > real(std::max(scratch_allowance(sizes_), costs_.block_bytes))) return {BigPath::digits, impossible};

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

// Of copying an operand, which has `lines` rows or columns beside the depth, without its long entries, and of
// multiplying each of those by the `reach` entries of the other operand that it meets.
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

// Sorting the entries into classes is a pass of its own. It must promise a gain, or be cheap beside the product.
bool is_worth_sorting(const ProductSizes& sizes, double whole_cost) noexcept {
    const BigMatrixTuning& costs = tuning().big_matrix;
    const auto [rows, depth, cols] = sizes.sides;
    const double pass = 4 * (real(rows + cols) * real(depth) * real(costs.word_cost) + real(costs.call_cost));
    const auto uneven = [](const EntrySizes& entries, std::size_t count) {
        return real(entries.most_limbs()) * real(count) > 1.5 * real(entries.limbs);
    };
    const bool promising = uneven(sizes.left, rows * depth) || uneven(sizes.right, depth * cols);
    // Counts of limbs say too little of entries that have only one.
    const bool unknown = std::min(sizes.left.most_limbs(), sizes.right.most_limbs()) <= 1;
    return promising ? whole_cost >= 4 * pass : unknown && whole_cost >= 40 * pass;
}

}  // namespace

BigChoice weigh_path(BigPath path, const ProductSizes& sizes) noexcept { return CostModel{sizes}.of(path); }

BigChoice choose_path(const ProductSizes& sizes, const MatrixOptions& options) noexcept {
    const CostModel model{sizes};
    if (options.algorithm == MatrixAlgorithm::multimodular) {
        const BigChoice choice = model.multimodular();
        return choice.cost < impossible ? choice : model.classical();
    }
    if (is_recursive(options.algorithm) || (options.algorithm == MatrixAlgorithm::automatic && options.cutoff != 0)) {
        return model.fits_words() ? model.words() : model.winograd();
    }

    const BigChoice classical = model.classical();
    // Weighing the others takes about two calls, and none of them takes much less than sixteen.
    const bool slight = classical.cost < 16 * real(tuning().big_matrix.call_cost);
    if (options.algorithm == MatrixAlgorithm::classical || slight || model.fits_words()) return classical;
    return cheaper(cheaper(classical, model.winograd()), model.multimodular());
}

std::optional<ShortPart> choose_short_part(const ConstBigView& a, const ConstBigView& b, const ProductSizes& sizes,
                                           const MatrixOptions& options, const BigChoice& whole) {
    if (is_recursive(options.algorithm) || options.cutoff != 0 || !is_worth_sorting(sizes, whole.cost)) {
        return std::nullopt;
    }

    // An algorithm that was asked for by name must still multiply most of the entries.
    const auto abandons_name = [&](const ProductSizes& kept) {
        return options.algorithm == MatrixAlgorithm::multimodular &&
               (2 * kept.left.nonzero < sizes.left.nonzero || 2 * kept.right.nonzero < sizes.right.nonzero);
    };
    const auto [rows, depth, cols] = sizes.sides;
    const std::vector<EntrySizes> left = size_classes(a);
    const std::vector<EntrySizes> right = size_classes(b);
    std::optional<ShortPart> best;
    double least = whole.cost;
    ProductSizes kept{sizes.sides, {}, {}};
    for (std::size_t i = 0; i < left.size(); ++i) {
        kept.left.include(left[i]);
        kept.right = {};
        const double left_cost = long_entries_cost(std::span{left}.subspan(i + 1), rows, depth, cols, sizes.right);
        for (std::size_t j = 0; j < right.size() && left_cost < least; ++j) {
            kept.right.include(right[j]);
            const double long_cost =
                left_cost + long_entries_cost(std::span{right}.subspan(j + 1), cols, depth, rows, kept.left);
            if (long_cost == 0 || long_cost >= least || abandons_name(kept)) continue;
            const double cost = long_cost + choose_path(kept, options).cost;
            if (cost >= least) continue;
            least = cost;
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
