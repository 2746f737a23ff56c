// Two searches for the best value of one row. Each looks around the value that the row has, and keeps that unless
// another is clearly faster, so that noise moves nothing.
#pragma once

#include "tune/timer.hpp"

namespace limbwise::cli::tune {

struct Effort {
    const Timer& timer;
    double seconds;
    bool quick;  // fewer and smaller operands
};

// Throws std::logic_error if there is none.
[[nodiscard]] detail::Row row_of(Tuning& table, std::string_view name);

// Makes a job of a size, in the unit of the threshold that decides it.
using Workload = Job (*)(std::size_t size);

// For a threshold: the size above which the method that it turns on wins. No size above `largest` is tried.
[[nodiscard]] std::size_t find_crossover(Tuning table, std::string_view name, Workload workload, std::size_t largest,
                                         const Effort& effort);

// For a block size: the value with which the jobs are fastest, by their geometric mean.
[[nodiscard]] std::size_t find_fastest(Tuning table, std::string_view name, std::span<const Job> jobs,
                                       const Effort& effort);

// To so many significant digits: a measurement has no more.
[[nodiscard]] std::size_t rounded(double value, int digits);

}  // namespace limbwise::cli::tune
