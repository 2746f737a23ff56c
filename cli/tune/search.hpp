// Two searches for the best value of one row. Each looks around the value that the row has, and keeps that unless
// another is clearly faster, so that noise moves nothing.
#pragma once

#include "kernels/tuning.hpp"
#include "timing.hpp"

namespace limbwise::cli::tune {

using detail::Tuning;

struct Effort {
    double seconds;
    bool quick;  // fewer and smaller operands
    std::vector<double> (*time)(std::span<const Job>, TimeBudget) = seconds_for;
};

struct Trial {
    Tuning table;
    Job job;
};

// The seconds that each job takes with its table in force.
[[nodiscard]] std::vector<double> race(std::span<const Trial> trials, const Effort& effort);

// The row with this name. Throws std::logic_error if there is none.
[[nodiscard]] detail::Row row_of(Tuning& table, std::string_view name);

// Makes a job of a size, in the unit of the threshold that decides it.
using Workload = Job (*)(std::size_t size);

// For a threshold: the size above which the method that it turns on wins. No size above `largest` is tried.
[[nodiscard]] std::size_t find_crossover(Tuning table, std::string_view name, Workload workload, std::size_t largest,
                                         Effort effort);

// For a block size: the value with which the jobs are fastest, by their geometric mean.
[[nodiscard]] std::size_t find_fastest(Tuning table, std::string_view name, std::span<const Job> jobs, Effort effort);

// Rounds to `digits` significant digits, since a measurement has no more.
[[nodiscard]] std::size_t rounded(double value, int digits);

}  // namespace limbwise::cli::tune
