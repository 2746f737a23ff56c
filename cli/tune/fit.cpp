// Least squares on the logarithms of the times, by a search along one constant after another. An error that all
// entrants of a contest share misleads no choice, so it counts for less than their differences. A weak pull towards the
// old values holds the constants that the times say little about.
#include "tune/fit.hpp"

#include <algorithm>
#include <cmath>

namespace limbwise::cli::tune {
namespace {

constexpr double shared_error_weight = 0.25;
constexpr double pull_weight = 0.02;

struct Score {
    double misfit = 0;
    double regret = 0;  // the mean logarithm of the chosen entrant's time over the best one's
};

// `times` has those of every entrant of every contest, in order.
Score score(const Tuning& table, std::span<const Contest> contests, std::span<const double> times) {
    const detail::ScopedTuning scope{table};
    Score total;
    std::vector<double> costs;
    for (const Contest& contest : contests) {
        const std::span<const double> own = times.first(contest.size());
        times = times.subspan(contest.size());

        double sum = 0;
        double squares = 0;
        costs.clear();
        for (std::size_t i = 0; i < contest.size(); ++i) {
            costs.push_back(contest[i].cost());
            const double error = std::log(costs[i] * 1e-15 / own[i]);
            sum += error;
            squares += error * error;
        }
        total.misfit += squares - (1 - shared_error_weight) * sum * sum / static_cast<double>(contest.size());

        const auto chosen = static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin());
        total.regret += std::log(own[chosen] / std::ranges::min(own)) / static_cast<double>(contests.size());
    }
    return total;
}

// Scales one row after another up or down while that lowers loss(), by ever smaller factors.
void descend(std::span<const detail::Row> rows, const auto& loss) {
    constexpr int most_sweeps = 12;
    double least = loss();
    const auto try_scaling = [&](const detail::Row& row, double factor) {
        const std::size_t before = row.value;
        row.value = std::clamp(rounded(static_cast<double>(before) * factor, 3), row.least, row.most);
        const double now = loss();
        const bool better = now < least;
        if (better) least = now;
        if (!better) row.value = before;
        return better;
    };
    for (const double factor : {1.5, 1.2, 1.08, 1.03, 1.01}) {
        bool moved = true;
        for (int sweep = 0; moved && sweep < most_sweeps; ++sweep) {
            moved = false;
            for (const detail::Row& row : rows) moved |= try_scaling(row, factor) || try_scaling(row, 1 / factor);
        }
    }
}

}  // namespace

Tuning fit_costs(const Tuning& table, std::span<const std::string_view> names, std::span<const Contest> contests,
                 const Effort& effort) {
    std::vector<Trial> trials;
    for (const Contest& contest : contests) {
        for (const Entrant& entrant : contest) trials.push_back({table, entrant.job});
    }
    const std::vector<double> times = race(trials, effort);

    Tuning fitted = table;
    std::vector<detail::Row> rows;
    std::vector<double> old_values;
    for (const std::string_view name : names) {
        rows.push_back(row_of(fitted, name));
        old_values.push_back(static_cast<double>(rows.back().value));
    }
    descend(rows, [&] {
        double loss = score(fitted, contests, times).misfit;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            loss += pull_weight * std::pow(std::log(static_cast<double>(rows[i].value) / old_values[i]), 2);
        }
        return loss;
    });

    const Score before = score(table, contests, times);
    const Score after = score(fitted, contests, times);
    return after.misfit < 0.8 * before.misfit && after.regret < before.regret + 0.002 ? fitted : table;
}

}  // namespace limbwise::cli::tune
