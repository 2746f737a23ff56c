// Times jobs on a machine that may be doing other things.
#pragma once

#include "runtime/tuning.hpp"

#include <functional>
#include <span>
#include <vector>

namespace limbwise::cli::tune {

using detail::Tuning;

// One operation on operands that are ready, under the table in force.
using Job = std::function<void()>;

struct Trial {
    Tuning table;
    Job job;
};

class Timer {
public:
    // The clock gives seconds.
    explicit Timer(std::function<double()> clock) : clock_{std::move(clock)} {}

    // The seconds that each trial takes. They run by turns, so that a slow spell falls on all alike, and each is given
    // its least time, since noise only adds. There are two rounds, and as many more as fit in `seconds`.
    [[nodiscard]] std::vector<double> race(std::span<const Trial> trials, double seconds) const;

private:
    [[nodiscard]] double time(const Trial& trial, std::size_t calls) const;

    std::function<double()> clock_;
};

}  // namespace limbwise::cli::tune
