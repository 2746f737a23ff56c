// The experiments, one a file. Each checks the results that it counts or times, and throws std::logic_error if two
// methods disagree.
#pragma once

#include "studies/report.hpp"

#include <limbwise/bigint.hpp>

#include <functional>
#include <optional>

namespace limbwise::cli::studies {

struct Settings {
    std::uint64_t seed = 1;
    bool quick = false;
};

struct RandomGraphs {
    std::size_t vertices = 1024;                                      // at least 3
    std::vector<double> probabilities{0.01, 0.02, 0.03, 0.04, 0.05};  // ascending
    std::size_t trials = 20;                                          // for each probability
};

// One product of integers, with its operands in place.
struct PreparedProduct {
    std::function<void()> run;
    std::function<BigInt()> result;
};

// A way to multiply integers, which may be another library's.
struct Multiplier {
    std::string name;
    std::function<PreparedProduct(const BigInt&, const BigInt&)> prepare;
};

[[nodiscard]] Report triangles(const Settings& settings, const RandomGraphs& graphs, Console& console);
[[nodiscard]] Report minmax(const Settings& settings, Console& console);

// These two measure times, and so call prepare_for_timing().
[[nodiscard]] Report strassen(const Settings& settings, Console& console);
[[nodiscard]] Report karatsuba(const Settings& settings, const std::optional<Multiplier>& peer, Console& console);

}  // namespace limbwise::cli::studies
