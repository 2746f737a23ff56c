// Taking times on a noisy machine.
#pragma once

#include <functional>
#include <span>
#include <vector>

namespace limbwise::cli {

// From now on the library uses one thread, and freed memory stays with the process. Otherwise page faults, which depend
// on the heap's history, can outweigh the arithmetic.
void prepare_for_timing() noexcept;

using Job = std::function<void()>;

// A comparison goes on until it has used both this much time and this many rounds.
struct TimeBudget {
    double seconds;
    int rounds;
};

// Returns the time of one run of each job. The jobs take turns, and a round runs each of them once.
[[nodiscard]] std::vector<double> seconds_for(std::span<const Job> jobs, TimeBudget budget);

}  // namespace limbwise::cli
