// Choosing sizes to time, and reading answers from the times.
#pragma once

#include "studies/chart.hpp"
#include "timing.hpp"

#include <span>

namespace limbwise::cli::studies {

// Whole numbers from `first` up to `last`, each about `ratio` times the one before.
[[nodiscard]] std::vector<std::size_t> geometric_sizes(std::size_t first, std::size_t last, double ratio);

// Finds a crossover from the ratios of a new method's time to an old one's, in ascending order of size. Returns the
// size from which switching to the new method gains most, if it gains at all. The gain must span at least two sizes, so
// that no outlier decides, and a gain of under 1% counts as none.
[[nodiscard]] std::optional<double> wins_from(std::span<const Point> ratios);

// The e of the least-squares fit y = c x^e, on logarithmic axes. There are at least two different x.
[[nodiscard]] double fitted_exponent(std::span<const Point> points);

[[nodiscard]] constexpr double real(std::size_t count) noexcept { return static_cast<double>(count); }

}  // namespace limbwise::cli::studies
