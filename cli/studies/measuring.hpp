// Choosing sizes to time, and reading answers from the times.
#pragma once

#include "studies/chart.hpp"
#include "timing.hpp"

#include <span>

namespace limbwise::cli::studies {

// Whole numbers from `first` up to `last`, each about `ratio` times the one before.
[[nodiscard]] std::vector<std::size_t> ladder(std::size_t first, std::size_t last, double ratio);

// From ratios of a challenger's time to the holder's, by ascending size: the size from which changing over gains most,
// if it gains at all. It takes two sizes, so that no stray point decides, and a lead of under 1% counts as none.
[[nodiscard]] std::optional<double> wins_from(std::span<const Point> ratios);

// The e of the least-squares fit y = c x^e, on logarithmic axes. There are at least two different x.
[[nodiscard]] double fitted_exponent(std::span<const Point> points);

[[nodiscard]] constexpr double real(std::size_t count) noexcept { return static_cast<double>(count); }

}  // namespace limbwise::cli::studies
