#include "timing.hpp"

#include "console.hpp"

#include <limbwise/runtime.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace limbwise::cli {
namespace {

// Times a job, doubling `repeats` until the clock's overhead and resolution no longer matter.
double seconds_per_run(const Job& job, std::size_t& repeats) {
    constexpr double shortest_turn = 1e-4;
    for (;; repeats *= 2) {
        const Stopwatch watch;
        for (std::size_t i = 0; i < repeats; ++i) job();
        if (const double seconds = watch.seconds(); seconds >= shortest_turn) {
            return seconds / static_cast<double>(repeats);
        }
    }
}

// For an even count, this is the lower of the two middle values.
double median_of(std::vector<double> values) {
    assert(!values.empty());
    std::sort(values.begin(), values.end());
    return values[(values.size() - 1) / 2];
}

}  // namespace

void prepare_for_timing() noexcept {
    set_threads(1);
#ifdef __GLIBC__
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, std::numeric_limits<int>::max());
#endif
}

// A shared machine's speed drifts, but it is much the same for all the jobs of one round. So each time is divided by
// the geometric mean of its round, and each job gets the median of those ratios. Other work on the machine only ever
// adds time, so the ratios are turned back into seconds with the smallest of the rounds' means.
std::vector<double> seconds_for(std::span<const Job> jobs, TimeBudget budget) {
    std::vector<std::vector<double>> shares(jobs.size());
    std::vector<std::size_t> repeats(jobs.size(), 1);
    double quickest = std::numeric_limits<double>::infinity();
    const Stopwatch watch;
    for (int round = 0; round < budget.rounds || watch.seconds() < budget.seconds; ++round) {
        double geometric_mean = 1;
        for (std::size_t turn = 0; turn < jobs.size(); ++turn) {
            // A job may warm the caches for its neighbour, so the direction alternates.
            const std::size_t i = round % 2 == 0 ? turn : jobs.size() - 1 - turn;
            shares[i].push_back(seconds_per_run(jobs[i], repeats[i]));
            geometric_mean *= std::pow(shares[i].back(), 1 / static_cast<double>(jobs.size()));
        }
        for (std::vector<double>& of_job : shares) of_job.back() /= geometric_mean;
        quickest = std::min(quickest, geometric_mean);
    }
    std::vector<double> seconds(jobs.size());
    for (std::size_t i = 0; i < jobs.size(); ++i) seconds[i] = quickest * median_of(std::move(shares[i]));
    return seconds;
}

}  // namespace limbwise::cli
