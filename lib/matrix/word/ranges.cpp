#include "matrix/word/ranges.hpp"

#include "matrix/support/workers.hpp"

#include <cassert>
#include <vector>

namespace limbwise::detail {
namespace {

EntryRange range_of(ConstWordView entries) {
    const auto scan = kernels().matrix.range;
    const std::size_t workers = workers_for_rows(shape_of(entries));
    if (workers == 1) return scan(entries);

    std::vector<EntryRange> bands(workers);
    parallel_for(workers, [&](std::size_t band) {
        bands[band] = scan(rows_of(entries, nth_part({0, entries.rows()}, 1, band, workers)));
    });
    EntryRange whole = bands.front();
    for (const auto [min, max] : bands) whole = {std::min(whole.min, min), std::max(whole.max, max)};
    return whole;
}

// Whether the first few entries already differ too much for any lane of fewer than 64 bits. A matrix of long entries
// nearly always shows it there.
bool starts_with_long_entries(ConstWordView entries) noexcept {
    constexpr std::size_t sample = 8;
    constexpr Word max_spread = Word{1} << 44;
    const std::size_t cols = std::min(sample, entries.cols());
    const std::size_t rows = cols == 1 ? std::min(sample, entries.rows()) : 1;
    return spread_of(kernels().matrix.range({entries.data(), rows, cols, entries.row_stride()})) > max_spread;
}

}  // namespace

OperandRanges scan_operands(ConstWordView a, ConstWordView b, Overflow overflow) {
    assert(!a.empty() && !b.empty());
    if (overflow == Overflow::wrap && (starts_with_long_entries(a) || starts_with_long_entries(b))) {
        return {full_range, full_range};
    }
    const EntryRange left = range_of(a);
    return {left, is_same_view(a, b) ? left : range_of(b)};
}

}  // namespace limbwise::detail
