// A product of word matrices: scan, choose, multiply modulo 2^64, and check for overflow if the scan left it possible.
#include "matrix/word/product.hpp"

#include <limbwise/matrix.hpp>

#include "matrix/word/classical.hpp"
#include "matrix/word/overflow.hpp"
#include "matrix/word/slight.hpp"

namespace limbwise {
namespace detail {
namespace {

// Bounds on the operands of every base product. Each level adds or subtracts at most four quarters.
OperandRanges bounds_below(const OperandRanges& ranges, std::size_t side, std::size_t cutoff) noexcept {
    const auto widen = [](EntryRange range) {
        if (magnitude_of(range) > static_cast<Word>(full_range.max / 4)) return full_range;
        const auto most = static_cast<std::int64_t>(4 * magnitude_of(range));
        return EntryRange{-most, most};
    };
    return side <= cutoff ? ranges : bounds_below({widen(ranges.left), widen(ranges.right)}, side / 2, cutoff);
}

// What the recursions stand on. Their sums are wider than the entries, but seldom as wide as they might be, so a base
// product scans its own operands if that could win it a narrower lane.
struct WordArithmetic {
    Scratch& scratch;
    OperandRanges entries;
    OperandRanges bounds;

    static void add(std::span<Word> out, std::span<const Word> a, std::span<const Word> b) noexcept {
        kernels().matrix.add(out, a.data(), b.data());
    }
    static void subtract(std::span<Word> out, std::span<const Word> a, std::span<const Word> b) noexcept {
        kernels().matrix.subtract(out, a.data(), b.data());
    }

    static void for_each_row(Shape shape, auto&& visit) { share_rows(shape, visit); }

    void multiply(WordView c, ConstWordView a, ConstWordView b, Update update = Update::assign) const {
        const Sides sides = sides_of(a, b);
        std::optional<KernelChoice> kernel = choose_without_scan(sides, bounds, entries);
        if (!kernel) kernel = choose_kernel(sides, scan_operands(a, b, Overflow::wrap));
        multiply_classical(c, a, b, update, *kernel, scratch);
    }
    void multiply_add(WordView c, ConstWordView a, ConstWordView b) const { multiply(c, a, b, Update::add); }
};

// It only runs when it is asked for by name, and must not cost tiny products its stack frame.
[[gnu::noinline]] void multiply_by_moduli(const MatrixView<std::int64_t>& c, const MatrixView<const std::int64_t>& a,
                                          const MatrixView<const std::int64_t>& b, const MatrixOptions& options) {
    multiply_widened<BigInt>(c, a, b, options);
}

}  // namespace

void multiply_wrapping(WordView c, ConstWordView a, ConstWordView b, const OperandRanges& ranges,
                       const MatrixOptions& options) {
    const MatrixPlan plan = choose_algorithm(sides_of(a, b), ranges, options);
    Scratch scratch;
    if (plan.algorithm == MatrixAlgorithm::classical) {
        return multiply_classical(c, a, b, Update::assign, choose_kernel(sides_of(a, b), ranges), scratch);
    }
    const OperandRanges bounds =
        is_recursive(plan.algorithm) ? bounds_below(ranges, shortest_side(a, b), plan.cutoff) : ranges;
    multiply_by_plan(c, a, b, plan, WordArithmetic{scratch, ranges, bounds});
}

void multiply_above(BaseProduct base, MatrixView<std::int64_t> c, MatrixView<const std::int64_t> a,
                    MatrixView<const std::int64_t> b, MatrixAlgorithm algorithm, std::size_t cutoff) {
    if (base == BaseProduct::tuned) return multiply_words(c, a, b, {algorithm, cutoff, Overflow::wrap});
    multiply_by_plan(as_words(c), as_words(a), as_words(b), {algorithm, cutoff, {}}, PlainArithmetic<Word>{});
}

void multiply_words(const MatrixView<std::int64_t>& c, const MatrixView<const std::int64_t>& a,
                    const MatrixView<const std::int64_t>& b, const MatrixOptions& options) {
    const bool cubic = options.algorithm == MatrixAlgorithm::classical ||
                       (options.algorithm == MatrixAlgorithm::automatic && options.cutoff == 0);
    if (cubic && multiply_if_slight(as_words(c), as_words(a), as_words(b), options.overflow)) return;
    if (options.algorithm == MatrixAlgorithm::multimodular) return multiply_by_moduli(c, a, b, options);

    const OperandRanges ranges = scan_operands(as_words(a), as_words(b), options.overflow);
    multiply_wrapping(as_words(c), as_words(a), as_words(b), ranges, options);
    if (options.overflow == Overflow::error && !product_surely_fits(a.cols(), ranges)) require_no_overflow(c, a, b);
}

}  // namespace detail

MatrixPlan plan_product(MatrixView<const std::int64_t> a, MatrixView<const std::int64_t> b,
                        const MatrixOptions& options) {
    using namespace detail;
    const auto [rows, cols] = product_shape(a, b);
    if (shortest_side(a, b) == 0) return {MatrixAlgorithm::classical, 0, "nothing to multiply"};
    if (options.algorithm == MatrixAlgorithm::multimodular) return {options.algorithm, 0, "residues"};

    const Sides sides{rows, a.cols(), cols};
    const OperandRanges ranges = scan_operands(as_words(a), as_words(b), options.overflow);
    MatrixPlan plan = choose_algorithm(sides, ranges, options);
    plan.kernel = kernel_name(sides, ranges, plan);
    return plan;
}

}  // namespace limbwise
