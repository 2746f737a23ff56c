#include "studies/measuring.hpp"

#include "console.hpp"

#include <limbwise/runtime.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace limbwise::cli::studies {
namespace {

// Repeats a short job until the clock's own cost and grain no longer matter.
double seconds_for_turn(const Job& job, std::size_t& repeats) {
    constexpr double shortest_turn = 1e-4;
    for (;; repeats *= 2) {
        const Stopwatch watch;
        for (std::size_t i = 0; i < repeats; ++i) job();
        if (const double seconds = watch.seconds(); seconds >= shortest_turn) return seconds / real(repeats);
    }
}

double median_of(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

}  // namespace

void steady_the_process() noexcept {
    set_threads(1);
#ifdef __GLIBC__
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, std::numeric_limits<int>::max());
#endif
}

// A shared machine's speed drifts, but the jobs of one round see much the same. So each job's share of a round is taken
// at its median, and as other work only ever adds time, the length of a round at its least.
std::vector<double> seconds_for(std::span<const Job> jobs, Patience patience) {
    std::vector<std::vector<double>> shares(jobs.size());
    std::vector<std::size_t> repeats(jobs.size(), 1);
    double quickest = std::numeric_limits<double>::infinity();
    const Stopwatch watch;
    for (int round = 0; round < patience.rounds || watch.seconds() < patience.seconds; ++round) {
        double geometric_mean = 1;
        for (std::size_t i = 0; i < jobs.size(); ++i) {
            shares[i].push_back(seconds_for_turn(jobs[i], repeats[i]));
            geometric_mean *= std::pow(shares[i].back(), 1 / real(jobs.size()));
        }
        for (std::vector<double>& of_job : shares) of_job.back() /= geometric_mean;
        quickest = std::min(quickest, geometric_mean);
    }
    std::vector<double> seconds(jobs.size());
    for (std::size_t i = 0; i < jobs.size(); ++i) seconds[i] = quickest * median_of(std::move(shares[i]));
    return seconds;
}

std::vector<std::size_t> ladder(std::size_t first, std::size_t last, double ratio) {
    std::vector<std::size_t> rungs;
    for (std::size_t n = first; n <= last; n = std::max(n + 1, static_cast<std::size_t>(std::round(real(n) * ratio)))) {
        rungs.push_back(n);
    }
    return rungs;
}

std::optional<double> wins_from(std::span<const Point> ratios) {
    constexpr double margin = 0.01;
    std::optional<double> size;
    double gain = 0;
    double best_gain = 0;
    for (std::size_t i = ratios.size(); i-- > 0;) {
        gain -= std::log(ratios[i].y) + margin;
        if (gain <= best_gain || i + 1 == ratios.size()) continue;
        best_gain = gain;
        size = ratios[i].x;
    }
    return size;
}

double fitted_exponent(std::span<const Point> points) {
    double mean = 0;
    for (const Point& point : points) mean += std::log(point.x) / real(points.size());
    double covariance = 0;
    double variance = 0;
    for (const Point& point : points) {
        const double offset = std::log(point.x) - mean;
        covariance += offset * std::log(point.y);
        variance += offset * offset;
    }
    return covariance / variance;
}

}  // namespace limbwise::cli::studies
