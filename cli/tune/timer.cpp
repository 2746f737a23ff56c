#include "tune/timer.hpp"

#include <algorithm>
#include <limits>

namespace limbwise::cli::tune {

double Timer::time(const Trial& trial, std::size_t calls) const {
    const detail::ScopedTuning scope{trial.table};
    const double start = clock_();
    for (std::size_t call = 0; call < calls; ++call) trial.job();
    return clock_() - start;
}

std::vector<double> Timer::race(std::span<const Trial> trials, double seconds) const {
    // Long beside the clock's tick, and short beside the time between interrupts.
    constexpr double least_batch = 100e-6;

    std::vector<double> least(trials.size(), std::numeric_limits<double>::infinity());
    std::vector<std::size_t> calls(trials.size(), 1);
    const double start = clock_();
    const auto fits = [&](double rounds) { return (clock_() - start) * (rounds + 1) < seconds * rounds; };
    for (unsigned round = 0; round < 2 || fits(round); ++round) {
        for (std::size_t turn = 0; turn < trials.size(); ++turn) {
            // A trial may warm the caches for its neighbour, so the direction alternates.
            const std::size_t i = round % 2 == 0 ? turn : trials.size() - 1 - turn;
            double batch = time(trials[i], calls[i]);
            while (batch < least_batch) batch = time(trials[i], calls[i] *= 2);
            least[i] = std::min(least[i], batch / static_cast<double>(calls[i]));
        }
    }
    return least;
}

}  // namespace limbwise::cli::tune
