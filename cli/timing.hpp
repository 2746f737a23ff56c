// Taking times on a noisy machine.
#pragma once

#include <functional>
#include <span>
#include <vector>

namespace limbwise::cli {

// From now on the library uses one thread, and freed memory stays with the process. Otherwise page faults, which depend
// on the heap's history, can outweigh the arithmetic.
void steady_the_process() noexcept;

using Job = std::function<void()>;

// What one comparison may cost: it goes on until both are reached.
struct Patience {
    double seconds;
    int rounds;
};

// The time of each job. They run by turns, at least once.
[[nodiscard]] std::vector<double> seconds_for(std::span<const Job> jobs, Patience patience);

}  // namespace limbwise::cli
