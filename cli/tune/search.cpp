#include "tune/search.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <stdexcept>
#include <string>

namespace limbwise::cli::tune {
namespace {

// Candidates in ascending order: the row's value, and up to `each_side` below and above it, each `ratio` times the
// last.
std::vector<std::size_t> candidates(const detail::Row& row, double ratio, int each_side, std::size_t largest) {
    std::vector<std::size_t> values{row.value};
    for (int step = -each_side; step <= each_side; ++step) {
        const std::size_t value = rounded(static_cast<double>(row.value) * std::pow(ratio, step), 2);
        if (step != 0) values.push_back(std::clamp(value, row.least, std::min(row.most, largest)));
    }
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    return values;
}

// Moves the row to the candidate with the least loss, if that is more than `margin` below the loss of its present
// value. Returns whether it moved to the first or the last candidate, beyond which better values may lie.
bool move_to_best(const detail::Row& row, std::span<const std::size_t> values, std::span<const double> losses,
                  double margin) {
    const auto own = static_cast<std::size_t>(std::ranges::find(values, row.value) - values.begin());
    assert(own < values.size() && losses.size() == values.size());
    const double least = std::ranges::min(losses);
    if (losses[own] <= least + margin) return false;

    // Of those that are about as good as the best, the nearest.
    std::size_t chosen = own;
    const bool upwards = std::ranges::find(losses, least) > losses.begin() + static_cast<std::ptrdiff_t>(own);
    while (losses[chosen] > least + margin / 2) chosen = upwards ? chosen + 1 : chosen - 1;
    row.value = values[chosen];
    return chosen == 0 || chosen + 1 == values.size();
}

Trial trial_with(Tuning table, std::string_view name, std::size_t value, Job job) {
    row_of(table, name).value = value;
    return {table, std::move(job)};
}

// How many ranges of candidates a search may try. Each gets half the time of the one before, to leave time for the
// plan's later steps.
constexpr int max_attempts = 3;

}  // namespace

std::vector<double> race(std::span<const Trial> trials, const Effort& effort) {
    std::vector<Job> jobs;
    for (const Trial& trial : trials) {
        // A ScopedTuning would take as long as the shortest jobs do.
        jobs.emplace_back([&trial] {
            detail::tuning_in_force.store(&trial.table, std::memory_order_release);
            trial.job();
        });
    }
    const detail::ScopedTuning restored{detail::tuning()};
    return effort.time(jobs, {effort.seconds, 2});
}

detail::Row row_of(Tuning& table, std::string_view name) {
    const std::optional<detail::Row> row = detail::row_named(table, name);
    if (!row) throw std::logic_error{"the tuning table has no row " + std::string{name}};
    return *row;
}

// One size between each two candidates is timed with the threshold just below it, and with the threshold out of reach.
// Times are not smooth in the size, so the two may cross many times. A candidate's loss is therefore the sum, over all
// the sizes, of the logarithm of the time that it leads to.
std::size_t find_crossover(Tuning table, std::string_view name, Workload workload, std::size_t largest, Effort effort) {
    constexpr double margin = 0.05;
    const detail::Row row = row_of(table, name);
    for (int attempt = 0; attempt < max_attempts; ++attempt, effort.seconds /= 2) {
        const std::vector<std::size_t> values =
            effort.quick ? candidates(row, 1.3, 3, largest) : candidates(row, 1.14, 7, largest);
        std::vector<Trial> trials;
        for (std::size_t i = 1; i < values.size(); ++i) {
            const std::size_t size = (values[i - 1] + values[i] + 1) / 2;
            const Job job = workload(size);
            trials.push_back(trial_with(table, name, values[i - 1], job));
            trials.push_back(trial_with(table, name, row.most, job));
        }
        const std::vector<double> times = race(trials, effort);
        std::vector<double> losses{0};
        for (std::size_t i = 0; i < times.size(); i += 2) {
            losses.push_back(losses.back() + std::log(times[i + 1] / times[i]));
        }
        if (!move_to_best(row, values, losses, margin)) break;
    }
    return row.value;
}

// A block size often has less effect than the noise, so the best candidate must beat the old value a second time, in a
// comparison of just those two.
std::size_t find_fastest(Tuning table, std::string_view name, std::span<const Job> jobs, Effort effort) {
    const double margin = effort.quick ? 0.04 : 0.02;
    const auto losses_of = [&](std::span<const std::size_t> values) {
        std::vector<Trial> trials;
        for (const Job& job : jobs) {
            for (const std::size_t value : values) trials.push_back(trial_with(table, name, value, job));
        }
        const std::vector<double> times = race(trials, effort);
        effort.seconds /= 2;
        std::vector<double> losses(values.size());
        for (std::size_t i = 0; i < times.size(); ++i) {
            losses[i % values.size()] += std::log(times[i]) / static_cast<double>(jobs.size());
        }
        return losses;
    };

    const detail::Row row = row_of(table, name);
    const std::size_t old_value = row.value;
    for (int attempt = 0; attempt < max_attempts; ++attempt) {
        const std::vector<std::size_t> values =
            effort.quick ? candidates(row, 2, 1, row.most) : candidates(row, 1.5, 2, row.most);
        if (!move_to_best(row, values, losses_of(values), margin)) break;
    }
    if (row.value == old_value) return old_value;
    const std::vector<double> confirmation = losses_of(std::array{old_value, row.value});
    return confirmation[1] + margin < confirmation[0] ? row.value : old_value;
}

std::size_t rounded(double value, int digits) {
    double unit = 1;
    while (value >= unit * std::pow(10, digits)) unit *= 10;
    return static_cast<std::size_t>(std::round(value / unit) * unit);
}

}  // namespace limbwise::cli::tune
