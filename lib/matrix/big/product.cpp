// Products of BigInt matrices: on the word kernels if everything fits in words, and otherwise entry by entry.
#include <limbwise/matrix.hpp>

#include "matrix/word/overflow.hpp"
#include "runtime/tuning.hpp"

#include <bit>
#include <optional>

namespace limbwise {
namespace detail {
namespace {

using BigView = MatrixView<BigInt>;
using ConstBigView = MatrixView<const BigInt>;

// What the recursions stand on. Each entry of a result keeps its storage.
struct BigArithmetic : PlainArithmetic<BigInt> {
    static void add(std::span<BigInt> out, std::span<const BigInt> a, std::span<const BigInt> b) {
        for (std::size_t i = 0; i < out.size(); ++i) add_into(out[i], a[i], b[i]);
    }
    static void subtract(std::span<BigInt> out, std::span<const BigInt> a, std::span<const BigInt> b) {
        for (std::size_t i = 0; i < out.size(); ++i) subtract_into(out[i], a[i], b[i]);
    }
    static void multiply(BigView c, ConstBigView a, ConstBigView b) {
        for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) {
            multiply_into(c(i, j), a(i, 0), b(0, j));
            for (std::size_t k = 1; k < a.cols(); ++k) add_product(c(i, j), a(i, k), b(k, j));
        });
    }
    static void multiply_add(BigView c, ConstBigView a, ConstBigView b) {
        for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) {
            for (std::size_t k = 0; k < a.cols(); ++k) add_product(c(i, j), a(i, k), b(k, j));
        });
    }
};

struct EntrySizes {
    std::uint64_t most_bits = 0;
    std::size_t mean_limbs = 0;
};

EntrySizes sizes_of(ConstBigView entries) noexcept {
    EntrySizes sizes;
    std::size_t limbs = 0;
    for_each_index(shape_of(entries), [&](std::size_t i, std::size_t j) {
        sizes.most_bits = std::max(sizes.most_bits, entries(i, j).bit_length());
        limbs += entries(i, j).limbs().size();
    });
    sizes.mean_limbs = limbs / (entries.rows() * entries.cols());
    return sizes;
}

// The plan, or nothing if the word kernels take over.
std::optional<MatrixPlan> plan_long_entries(ConstBigView a, ConstBigView b, const MatrixOptions& options) noexcept {
    const EntrySizes left = sizes_of(a);
    const EntrySizes right = sizes_of(b);
    const bool fits_words = left.most_bits + right.most_bits + std::bit_width(a.cols()) < limb_bits;
    if (fits_words && options.algorithm != MatrixAlgorithm::naive) return std::nullopt;

    // The longer the entries, the dearer a product is beside a sum, and the deeper the recursion pays.
    const BigMatrixTuning& table = tuning().big_matrix;
    const std::size_t limbs = std::max<std::size_t>(std::min(left.mean_limbs, right.mean_limbs), 1);
    const std::size_t cutoff = std::clamp<std::size_t>(table.winograd_limbs / limbs, 1, table.winograd);
    return plan_recursion(options, shortest_side(a, b), cutoff, "long entries");
}

void assign_words(BigView c, const Matrix<std::int64_t>& words) {
    for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) { c(i, j) = words(i, j); });
}

}  // namespace

void multiply_big(BigView c, ConstBigView a, ConstBigView b, const MatrixOptions& options) {
    if (const auto plan = plan_long_entries(a, b, options)) return multiply_by_plan(c, a, b, *plan, BigArithmetic{});
    assign_words(c, limbwise::multiply(Matrix<std::int64_t>(a), Matrix<std::int64_t>(b), options));
}

}  // namespace detail

MatrixPlan plan_product(MatrixView<const BigInt> a, MatrixView<const BigInt> b, const MatrixOptions& options) {
    if (const auto [rows, cols] = detail::product_shape(a, b); rows == 0 || cols == 0 || a.cols() == 0) {
        return {MatrixAlgorithm::classical, 0, "nothing to multiply"};
    }
    if (const auto plan = detail::plan_long_entries(a, b, options)) return *plan;
    return plan_product(Matrix<std::int64_t>(a), Matrix<std::int64_t>(b), options);
}

Matrix<BigInt> multiply_wide(MatrixView<const std::int64_t> a, MatrixView<const std::int64_t> b) {
    using namespace detail;
    if (shortest_side(a, b) == 0 ||
        product_surely_fits(a.cols(), scan_operands(as_words(a), as_words(b), Overflow::error))) {
        return Matrix<BigInt>(a * b);
    }
    return Matrix<BigInt>(a) * Matrix<BigInt>(b);
}

}  // namespace limbwise
