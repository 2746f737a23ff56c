// A product of word matrices: scan, choose, multiply modulo 2^64, and check for overflow if the scan left it possible.
#include "matrix/word/product.hpp"

#include <limbwise/matrix.hpp>

#include "matrix/word/classical.hpp"
#include "matrix/word/overflow.hpp"

namespace limbwise {
namespace detail {
namespace {

// What the recursions stand on. Their sums are wider than the entries, so each base product scans its own operands.
struct WordArithmetic {
    Scratch& scratch;

    static void add(std::span<Word> out, std::span<const Word> a, std::span<const Word> b) noexcept {
        kernels().matrix.add(out, a.data(), b.data());
    }
    static void subtract(std::span<Word> out, std::span<const Word> a, std::span<const Word> b) noexcept {
        kernels().matrix.subtract(out, a.data(), b.data());
    }

    static void for_each_row(Shape shape, auto&& visit) {
        const std::size_t workers = workers_for(shape);
        share_tasks(workers, workers, [&](std::size_t task, std::size_t /*worker*/) {
            const Interval band = share_of({0, shape.rows}, 1, task, workers);
            for (std::size_t i = 0; i < band.count; ++i) visit(band.first + i);
        });
    }

    void multiply(WordView c, ConstWordView a, ConstWordView b, Update update = Update::assign) const {
        // With a side of 1, the scan would cost as much as the product.
        const OperandRanges ranges =
            shortest_side(a, b) == 1 ? OperandRanges{full_range, full_range} : scan_operands(a, b, Overflow::wrap);
        multiply_classical(c, a, b, update, choose_kernel(sides_of(a, b), ranges), scratch);
    }
    void multiply_add(WordView c, ConstWordView a, ConstWordView b) const { multiply(c, a, b, Update::add); }
};

}  // namespace

void multiply_wrapping(WordView c, ConstWordView a, ConstWordView b, const OperandRanges& ranges,
                       const MatrixOptions& options) {
    const MatrixPlan plan = choose_algorithm(sides_of(a, b), ranges, options);
    Scratch scratch;
    if (plan.algorithm == MatrixAlgorithm::classical) {
        return multiply_classical(c, a, b, Update::assign, choose_kernel(sides_of(a, b), ranges), scratch);
    }
    multiply_by_plan(c, a, b, plan, WordArithmetic{scratch});
}

void multiply_above(BaseProduct base, MatrixView<std::int64_t> c, MatrixView<const std::int64_t> a,
                    MatrixView<const std::int64_t> b, MatrixAlgorithm algorithm, std::size_t cutoff) {
    const MatrixPlan plan{algorithm, cutoff, {}};
    if (base == BaseProduct::triple_loop) {
        return multiply_by_plan(as_words(c), as_words(a), as_words(b), plan, PlainArithmetic<Word>{});
    }
    Scratch scratch;
    multiply_by_plan(as_words(c), as_words(a), as_words(b), plan, WordArithmetic{scratch});
}

void multiply_words(MatrixView<std::int64_t> c, MatrixView<const std::int64_t> a, MatrixView<const std::int64_t> b,
                    const MatrixOptions& options) {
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

    const Sides sides{rows, a.cols(), cols};
    const OperandRanges ranges = scan_operands(as_words(a), as_words(b), options.overflow);
    MatrixPlan plan = choose_algorithm(sides, ranges, options);
    plan.kernel = kernel_name(sides, ranges, plan);
    return plan;
}

}  // namespace limbwise
