#include "matrix/word/product.hpp"

#include <limbwise/detail/matrix_recursions.hpp>

#include "matrix/word/classical.hpp"
#include "matrix/word/small_product.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

// Bounds on the operands of every base case of a recursion. Each level adds or subtracts at most four quarters.
OperandRanges base_case_bounds(const OperandRanges& ranges, std::size_t side, std::size_t cutoff) noexcept {
    assert(cutoff != 0);
    const auto sums = [](EntryRange range) {
        if (magnitude_of(range) > static_cast<Word>(full_range.max / 4)) return full_range;
        const auto bound = static_cast<std::int64_t>(4 * magnitude_of(range));
        return EntryRange{-bound, bound};
    };
    return side <= cutoff ? ranges : base_case_bounds({sums(ranges.left), sums(ranges.right)}, side / 2, cutoff);
}

// The additions and the base case of the recursions in matrix_recursions.hpp. The operands of a base case are sums of
// entries, and are seldom as large as their bounds. So it scans them if that could permit a faster lane.
struct WordArithmetic {
    Scratch& scratch;
    OperandRanges entries;  // of the whole product
    OperandRanges bounds;   // of any base case

    static void add(std::span<Word> out, std::span<const Word> a, std::span<const Word> b) noexcept {
        assert(a.size() == out.size() && b.size() == out.size());
        kernels().matrix.add(out, a.data(), b.data());
    }
    static void subtract(std::span<Word> out, std::span<const Word> a, std::span<const Word> b) noexcept {
        assert(a.size() == out.size() && b.size() == out.size());
        kernels().matrix.subtract(out, a.data(), b.data());
    }

    static void for_each_row(Shape shape, auto&& visit) { parallel_for_rows(shape, visit); }

    void multiply(WordView c, ConstWordView a, ConstWordView b, Update update = Update::assign) const {
        const Sides sides = sides_of(a, b);
        std::optional<KernelChoice> kernel = choose_without_scan(sides, bounds, entries);
        if (!kernel) kernel = choose_kernel(sides, scan_operands(a, b, Overflow::wrap));
        multiply_classical(c, a, b, update, *kernel, scratch);
    }
    void multiply_add(WordView c, ConstWordView a, ConstWordView b) const { multiply(c, a, b, Update::add); }
};

}  // namespace

void multiply_wrapping(WordView c, ConstWordView a, ConstWordView b, const OperandRanges& ranges,
                       const MatrixOptions& options) {
    assert(is_valid_product(c, a, b));
    assert(lies_within(a, ranges.left) && lies_within(b, ranges.right));
    const MatrixPlan plan = choose_algorithm(sides_of(a, b), ranges, options);
    Scratch scratch;
    if (plan.algorithm == MatrixAlgorithm::classical) {
        return multiply_classical(c, a, b, Update::assign, choose_kernel(sides_of(a, b), ranges), scratch);
    }
    const OperandRanges bounds =
        is_recursive(plan.algorithm) ? base_case_bounds(ranges, shortest_side(a, b), plan.cutoff) : ranges;
    multiply_by_plan(c, a, b, plan, WordArithmetic{scratch, ranges, bounds});
}

void scan_and_multiply(const WordView& c, const ConstWordView& a, const ConstWordView& b, MatrixAlgorithm algorithm,
                       std::size_t cutoff) {
    const MatrixOptions options{algorithm, cutoff, Overflow::wrap};
    if (allows_small_product(options) && try_small_product(c, a, b, Overflow::wrap)) return;
    multiply_wrapping(c, a, b, scan_operands(a, b, Overflow::wrap), options);
}

MatrixPlan plan_word_product(const ConstWordView& a, const ConstWordView& b, const MatrixOptions& options) {
    assert(a.cols() == b.rows());
    const OperandRanges ranges = scan_operands(a, b, options.overflow);
    MatrixPlan plan = choose_algorithm(sides_of(a, b), ranges, options);
    plan.kernel = kernel_name(sides_of(a, b), ranges, plan);
    return plan;
}

void multiply_above(BaseProduct base, MatrixView<std::int64_t> c, MatrixView<const std::int64_t> a,
                    MatrixView<const std::int64_t> b, MatrixAlgorithm algorithm, std::size_t cutoff) {
    assert(is_valid_product(c, a, b) && (cutoff != 0 || !is_recursive(algorithm)));
    if (base == BaseProduct::tuned) return scan_and_multiply(as_words(c), as_words(a), as_words(b), algorithm, cutoff);
    multiply_by_plan(as_words(c), as_words(a), as_words(b), {algorithm, cutoff, {}}, PlainArithmetic<Word>{});
}

}  // namespace limbwise::detail
