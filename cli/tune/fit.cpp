// The constants are found by coordinate descent, which minimises the sum of three losses:
//
//   misfit   The squared errors in the logarithms of the times. An error that all entrants of a contest share cannot
//            cause a wrong choice, so it has less weight than the differences between their errors.
//   regret   The logarithm of the chosen entrant's time over the best one's. No model fits everywhere, and this makes
//            it fit where it affects a choice. The choice is a softmin of the costs, so that the loss is continuous.
//   prior    A weak pull towards the old values, for the constants that the times say little about.
#include "tune/fit.hpp"

#include <algorithm>
#include <cmath>

namespace limbwise::cli::tune {
namespace {

constexpr double shared_error_weight = 0.25;
constexpr double regret_weight = 5;
constexpr double prior_weight = 0.02;

// An entrant's weight in the softmin is proportional to its cost raised to minus this power.
constexpr double sharpness = 16;

double misfit(std::span<const double> log_costs, std::span<const double> log_times) {
    double sum = 0;
    double squares = 0;
    for (std::size_t i = 0; i < log_costs.size(); ++i) {
        const double error = log_costs[i] - log_times[i];
        sum += error;
        squares += error * error;
    }
    return squares - (1 - shared_error_weight) * sum * sum / static_cast<double>(log_costs.size());
}

double regret(std::span<const double> log_costs, std::span<const double> log_times) {
    const double cheapest = std::ranges::min(log_costs);
    double shares = 0;
    double chosen = 0;
    for (std::size_t i = 0; i < log_costs.size(); ++i) {
        const double share = std::exp(sharpness * (cheapest - log_costs[i]));
        shares += share;
        chosen += share * log_times[i];
    }
    return chosen / shares - std::ranges::min(log_times);
}

// `log_times` has those of every entrant of every contest, in order.
double loss_under(const Tuning& table, std::span<const Contest> contests, std::span<const double> log_times) {
    const detail::ScopedTuning scope{table};
    double loss = 0;
    std::vector<double> log_costs;
    for (const Contest& contest : contests) {
        log_costs.clear();
        for (const Entrant& entrant : contest) log_costs.push_back(std::log(entrant.cost()));
        const std::span<const double> own = log_times.first(contest.size());
        log_times = log_times.subspan(contest.size());
        loss += misfit(log_costs, own) + regret_weight * regret(log_costs, own);
    }
    return loss;
}

// Scales one row after another up or down while that lowers loss(), by ever smaller factors.
void coordinate_descent(std::span<const detail::Row> rows, const auto& loss) {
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
    std::vector<double> log_times = race(trials, effort);
    for (double& time : log_times) time = std::log(time * 1e15);  // of femtoseconds

    Tuning fitted = table;
    std::vector<detail::Row> rows;
    std::vector<double> old_values;
    for (const std::string_view name : names) {
        rows.push_back(row_of(fitted, name));
        old_values.push_back(static_cast<double>(rows.back().value));
    }
    coordinate_descent(rows, [&] {
        double loss = loss_under(fitted, contests, log_times);
        for (std::size_t i = 0; i < rows.size(); ++i) {
            loss += prior_weight * std::pow(std::log(static_cast<double>(rows[i].value) / old_values[i]), 2);
        }
        return loss;
    });

    return loss_under(fitted, contests, log_times) < 0.9 * loss_under(table, contests, log_times) ? fitted : table;
}

}  // namespace limbwise::cli::tune
