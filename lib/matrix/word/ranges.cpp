#include "matrix/word/ranges.hpp"

#include <vector>

namespace limbwise::detail {
namespace {

EntryRange range_of(ConstWordView entries) {
    const auto scan = kernels().matrix.range;
    const std::size_t workers = workers_for(shape_of(entries));
    if (workers == 1) return scan(entries);

    std::vector<EntryRange> bands(workers);
    parallel_for(workers, [&](std::size_t band) {
        bands[band] = scan(rows_of(entries, nth_part({0, entries.rows()}, 1, band, workers)));
    });
    EntryRange whole = bands.front();
    for (const auto [min, max] : bands) whole = {std::min(whole.min, min), std::max(whole.max, max)};
    return whole;
}

// Wide matrices nearly always show it in their first few entries.
bool starts_wide(ConstWordView entries) noexcept {
    constexpr std::size_t sample = 8;
    constexpr Word widest_narrow_spread = Word{1} << 44;
    const std::size_t cols = std::min(sample, entries.cols());
    const std::size_t rows = cols == 1 ? std::min(sample, entries.rows()) : 1;
    return spread_of(kernels().matrix.range({entries.data(), rows, cols, entries.row_stride()})) > widest_narrow_spread;
}

}  // namespace

OperandRanges scan_operands(ConstWordView a, ConstWordView b, Overflow overflow) {
    if (overflow == Overflow::wrap && (starts_wide(a) || starts_wide(b))) return {full_range, full_range};
    const EntryRange left = range_of(a);
    const bool same = a.data() == b.data() && shape_of(a) == shape_of(b) && a.row_stride() == b.row_stride();
    return {left, same ? left : range_of(b)};
}

}  // namespace limbwise::detail
