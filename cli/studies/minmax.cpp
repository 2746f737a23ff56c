// The comparisons that min_max makes, beside the lower bound and beside one scan for each extreme.
#include "studies/measuring.hpp"
#include "studies/studies.hpp"

#include <limbwise/min_max.hpp>

#include <fmt/format.h>

#include <random>

namespace limbwise::cli::studies {
namespace {

struct Comparisons {
    std::size_t at_once = 0;
    std::size_t in_two_scans = 0;
};

Comparisons count_comparisons(std::span<const std::uint64_t> values) {
    const auto counting_in = [](std::size_t& count) {
        return [&count](std::uint64_t a, std::uint64_t b) {
            ++count;
            return a < b;
        };
    };
    Comparisons counts;
    const auto [min, max] = min_max(values, counting_in(counts.at_once));
    const auto less = counting_in(counts.in_two_scans);
    if (min != *std::min_element(values.begin(), values.end(), less) ||
        max != *std::max_element(values.begin(), values.end(), less)) {
        throw std::logic_error{fmt::format("min_max and two scans disagree on {} values", values.size())};
    }
    return counts;
}

}  // namespace

Report minmax(const Settings& settings, Console& console) {
    constexpr std::size_t charted = 32;
    constexpr std::size_t printed = 8;
    const std::size_t every_size_to = settings.quick ? 100 : 1000;
    std::vector<std::size_t> sizes = geometric_sizes(1, every_size_to, 1);
    for (const std::size_t n : geometric_sizes(10 * every_size_to, 1000 * every_size_to, 10)) {
        sizes.insert(sizes.end(), {n, n + 1});
    }

    std::vector<std::uint64_t> values(sizes.back());
    std::generate(values.begin(), values.end(), std::mt19937_64{settings.seed});

    Table data{"minmax", "", {"n", "counted", "lower_bound", "two_scans"}};
    Table table{"comparisons", "Comparisons that min_max makes, beside ceil(3n/2) - 2 and the 2n - 2 of two scans.",
                data.columns};
    Series counted{"min_max, counted", Stroke::dots};
    Series bound{"ceil(3n/2) - 2", Stroke::line};
    Series scans{"two scans: 2n - 2", Stroke::dashes};
    std::size_t optimal = 0;
    double saving = 0;
    for (const std::size_t n : sizes) {
        console.stage(fmt::format("counting comparisons for {} values", n));
        const auto [at_once, in_two_scans] = count_comparisons(std::span{values}.first(n));
        const std::size_t least = (3 * n + 1) / 2 - 2;
        optimal += at_once == least ? 1U : 0U;
        saving = 1 - real(at_once) / real(std::max<std::size_t>(in_two_scans, 1));
        data.rows.push_back(
            {std::to_string(n), std::to_string(at_once), std::to_string(least), std::to_string(in_two_scans)});
        if (n <= printed || n >= every_size_to) table.rows.push_back(data.rows.back());
        if (n > charted) continue;
        counted.points.push_back({real(n), real(at_once)});
        bound.points.push_back({real(n), real(least)});
        scans.points.push_back({real(n), real(in_two_scans)});
    }

    const Panel panel{"Finding the least and the greatest of n values",
                      {"n (values)", Scale::linear, 0, real(charted + 1)},
                      {"comparisons"},
                      {counted, bound, scans}};
    return {{table},
            {fmt::format("min_max meets the lower bound ceil(3n/2) - 2 at {} of {} sizes.", optimal, sizes.size()),
             fmt::format("At n = {} it saves {:.1f}% of the comparisons of two scans.", sizes.back(), 100 * saving)},
            {data},
            {{"minmax", {panel}}}};
}

}  // namespace limbwise::cli::studies
