// How each row of the tuning table is measured.
#pragma once

#include "tune/workloads.hpp"

#include <variant>

namespace limbwise::cli::tune {

using RowNames = std::vector<std::string_view>;

// By find_crossover().
struct Crossover {
    Workload workload;
    std::size_t largest;
    RowNames rivals = {};   // thresholds of later methods, which are put out of reach meanwhile
    std::size_t least = 0;  // whatever the times say
};

// By find_fastest().
struct Fastest {
    std::vector<Job> (*jobs)();
};

// By fit_costs().
struct Fit {
    std::vector<Contest> (*contests)(bool quick);
};

// Not measured: a choice that is the user's.
struct Policy {};

enum class Needs { nothing, ifma, threads };

struct Step {
    RowNames rows;  // one, but for a fit
    std::variant<Crossover, Fastest, Fit, Policy> method;
    double share = 1;  // of the time
    Needs needs = Needs::nothing;
};

// A step comes after those that it builds on.
[[nodiscard]] std::vector<Step> plan();

}  // namespace limbwise::cli::tune
