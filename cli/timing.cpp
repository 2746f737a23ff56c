#include "timing.hpp"

#include "console.hpp"

#include <limbwise/runtime.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace limbwise::cli {
namespace {

// Repeats a short job until the clock's own cost and grain no longer matter.
double seconds_for_turn(const Job& job, std::size_t& repeats) {
    constexpr double shortest_turn = 1e-4;
    for (;; repeats *= 2) {
        const Stopwatch watch;
        for (std::size_t i = 0; i < repeats; ++i) job();
        if (const double seconds = watch.seconds(); seconds >= shortest_turn) {
            return seconds / static_cast<double>(repeats);
        }
    }
}

// Of two in the middle, the lower.
double median_of(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values[(values.size() - 1) / 2];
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
        for (std::size_t turn = 0; turn < jobs.size(); ++turn) {
            // A job may warm the caches for its neighbour, so the direction alternates.
            const std::size_t i = round % 2 == 0 ? turn : jobs.size() - 1 - turn;
            shares[i].push_back(seconds_for_turn(jobs[i], repeats[i]));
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
