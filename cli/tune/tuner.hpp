// Carries out the plan within a time limit.
#pragma once

#include "console.hpp"
#include "kernels/tuning.hpp"

#include <map>

namespace limbwise::cli::tune {

struct Findings {
    detail::Tuning table;
    std::map<std::string_view, std::string_view> unmeasured;  // the rows that kept their defaults untried, and why
};

// Starts from the built-in values, whichever are in force.
[[nodiscard]] Findings measure_all(bool quick, Console& console);

}  // namespace limbwise::cli::tune
