#include "matrix/word/small_product.hpp"

#include "matrix/word/classical.hpp"

#include <atomic>
#include <cassert>

namespace limbwise::detail {
namespace {

// Multiplies part or all of a product whose whole depth is `depth`. Returns false if the ranges allow an overflow.
bool multiply_if_fits(const WordView& c, const ConstWordView& a, const ConstWordView& b, Update update,
                      const OperandRanges& ranges, std::size_t depth) noexcept {
    assert(a.cols() <= depth && lies_within(a, ranges.left) && lies_within(b, ranges.right));
    if (!product_surely_fits(depth, ranges)) return false;
    direct_kernel(ranges)(c, a, b, update);
    return true;
}

// Scans the larger operand in bands of rows, and multiplies each band while it is still in the cache, so that it comes
// from memory only once. A band of a yields rows of c. A band of b yields some of the terms of every entry of c.
bool multiply_in_bands(const WordView& c, const ConstWordView& a, const ConstWordView& b, std::size_t band_entries) {
    const auto scan = kernels().matrix.rough_range;
    const bool left_is_larger = a.rows() >= b.cols();
    const ConstWordView& larger = left_is_larger ? a : b;
    const EntryRange other = scan(left_is_larger ? b : a);

    constexpr std::size_t row_multiple = 16;
    const std::size_t band_rows = std::max<std::size_t>(band_entries / larger.cols() / row_multiple, 1) * row_multiple;
    for (std::size_t first = 0; first < larger.rows(); first += band_rows) {
        const Interval rows{first, std::min(band_rows, larger.rows() - first)};
        const ConstWordView band = rows_of(larger, rows);
        const bool fits =
            left_is_larger ? multiply_if_fits(rows_of(c, rows), band, b, Update::assign, {scan(band), other}, a.cols())
                           : multiply_if_fits(c, columns_of(a, rows), band, first == 0 ? Update::assign : Update::add,
                                              {other, scan(band)}, a.cols());
        if (!fits) return false;
    }
    return true;
}

bool multiply_serially(const WordView& c, const ConstWordView& a, const ConstWordView& b, Overflow overflow) {
    const MatrixKernels& table = kernels().matrix;
    if (overflow == Overflow::wrap) {
        table.direct_int64(c, a, b, Update::assign);
        return true;
    }
    const std::size_t band_entries = tuning().word_matrix.right_block_bytes / sizeof(Word) / 2;
    if (std::max(a.rows(), b.cols()) * a.cols() > band_entries) return multiply_in_bands(c, a, b, band_entries);
    return multiply_if_fits(c, a, b, Update::assign, {table.rough_range(a), table.rough_range(b)}, a.cols());
}

}  // namespace

bool try_small_product(const WordView& c, const ConstWordView& a, const ConstWordView& b, Overflow overflow) {
    assert(is_valid_product(c, a, b));
    if (!is_small_or_thin(sides_of(a, b))) return false;

    std::atomic<bool> done{true};
    multiply_on_threads(c, a, b, workers_for_pass(std::max(a.rows(), b.cols()) * a.cols()), [&](const auto&... part) {
        if (!multiply_serially(part..., overflow)) done = false;
    });
    return done;
}

}  // namespace limbwise::detail
