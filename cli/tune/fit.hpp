// Fits the constants of a chooser's cost model to measured times. The library's own model is evaluated under each
// candidate tuning table, so its formulas are not repeated here.
#pragma once

#include "tune/search.hpp"

namespace limbwise::cli::tune {

// One way to do a product.
struct Entrant {
    Job job;
    std::function<double()> cost;  // in femtoseconds, as the model expects under the table in force; finite
};

// The ways to do the same product, of which the chooser would take the cheapest.
using Contest = std::vector<Entrant>;

// Returns the table with the named rows fitted, or unchanged if the fit is not clearly better.
[[nodiscard]] Tuning fit_costs(const Tuning& table, std::span<const std::string_view> names,
                               std::span<const Contest> contests, const Effort& effort);

}  // namespace limbwise::cli::tune
