// Triangles in the random graph G(n, p), against their expectation.
//
// Each of the C(n,3) triples is a triangle with probability p^3. Two triples depend on each other only if they share an
// edge, as each does with 3 (n - 3) others, and then both are triangles with probability p^5. So
//
//   mean = C(n,3) p^3          variance = C(n,3) (p^3 - p^6 + 3 (n - 3) (p^5 - p^6))
#include "studies/measuring.hpp"
#include "studies/studies.hpp"

#include <limbwise/graph.hpp>

#include <fmt/format.h>

#include <array>
#include <bit>
#include <cmath>
#include <numeric>
#include <random>

namespace limbwise::cli::studies {
namespace {

struct Distribution {
    double mean;
    double deviation;

    [[nodiscard]] double score(double count) const noexcept { return deviation > 0 ? (count - mean) / deviation : 0; }
};

Distribution triangle_distribution(std::size_t vertices, double p) noexcept {
    const double n = real(vertices);
    const double mean = n * (n - 1) * (n - 2) / 6 * p * p * p;
    return {mean, std::sqrt(mean * (1 - p * p * p + 3 * (n - 3) * p * p * (1 - p)))};
}

// The counts for one probability.
struct Sample {
    double p;
    Distribution expected;
    std::vector<double> counts{};
};

// A graph's seed does not depend on which other graphs the run has. It is the same on every platform, since the
// standard specifies std::seed_seq exactly.
std::uint64_t seed_of_graph(std::uint64_t seed, double p, std::uint64_t trial) {
    const auto bits = std::bit_cast<std::uint64_t>(p);
    std::seed_seq mixer{seed, seed >> 32, bits, bits >> 32, trial};
    std::array<std::uint32_t, 2> halves{};
    mixer.generate(halves.begin(), halves.end());
    return std::uint64_t{halves[1]} << 32 | halves[0];
}

// Three levels of recursion where the size allows, whether or not they pay on this machine.
std::size_t cutoff_for(std::size_t vertices) noexcept { return std::max<std::size_t>(vertices / 8, 1); }

std::uint64_t count_both_ways(const Graph& graph) {
    const MatrixOptions options{MatrixAlgorithm::strassen, cutoff_for(graph.vertex_count())};
    const auto closed_walks = static_cast<std::uint64_t>(trace(pow(graph.adjacency(), 3, options)));
    const std::uint64_t sparse = count_triangles(graph, TriangleMethod::sparse);
    if (closed_walks != 6 * sparse) {
        throw std::logic_error{fmt::format("trace(A^3) is {}, but the sparse count is {}", closed_walks, sparse)};
    }
    return sparse;
}

Table trials_table(std::span<const Sample> samples) {
    Table table{"triangles", "", {"p", "trial", "counted", "expected", "std_dev"}};
    for (const auto& [p, expected, counts] : samples) {
        for (std::size_t i = 0; i < counts.size(); ++i) {
            table.rows.push_back({fmt::format("{}", p), std::to_string(i + 1), fmt::format("{:.0f}", counts[i]),
                                  fmt::format("{:.4f}", expected.mean), fmt::format("{:.4f}", expected.deviation)});
        }
    }
    return table;
}

double mean_of(const Sample& sample) noexcept {
    return std::accumulate(sample.counts.begin(), sample.counts.end(), 0.0) / real(sample.counts.size());
}

// How many standard errors the mean lies above its expectation.
double score_of_mean(const Sample& sample) noexcept {
    return sample.expected.score(mean_of(sample)) * std::sqrt(real(sample.counts.size()));
}

std::string deviation_text(const Sample& sample) {
    if (sample.counts.size() < 2) return "none";
    const double mean = mean_of(sample);
    double squares = 0;
    for (const double count : sample.counts) squares += (count - mean) * (count - mean);
    return fmt::format("{:.1f}", std::sqrt(squares / real(sample.counts.size() - 1)));
}

Table summary_table(std::span<const Sample> samples, const RandomGraphs& graphs) {
    Table table{"triangles",
                fmt::format("Triangles in random graphs on {} vertices, {} for each p. z is the mean's distance from "
                            "the expectation, in standard errors.",
                            graphs.vertices, graphs.trials),
                {"p", "expected", "mean", "z", "std_dev", "sample_std_dev"}};
    for (const Sample& sample : samples) {
        table.rows.push_back({fmt::format("{}", sample.p), fmt::format("{:.2f}", sample.expected.mean),
                              fmt::format("{:.2f}", mean_of(sample)), fmt::format("{:.2f}", score_of_mean(sample)),
                              fmt::format("{:.1f}", sample.expected.deviation), deviation_text(sample)});
    }
    return table;
}

std::vector<std::string> conclusions_from(std::span<const Sample> samples, const RandomGraphs& graphs) {
    std::size_t near = 0;
    double worst = 0;
    for (const Sample& sample : samples) {
        for (const double count : sample.counts) near += std::abs(sample.expected.score(count)) <= 2 ? 1U : 0U;
        worst = std::max(worst, std::abs(score_of_mean(sample)));
    }
    return {
        fmt::format("Every count is trace(A^3)/6 by Strassen's product with cutoff {}, and the sparse method agrees.",
                    cutoff_for(graphs.vertices)),
        fmt::format("{} of {} counts lie within 2 standard deviations of C(n,3) p^3; a normal law gives 95%.", near,
                    samples.size() * graphs.trials),
        fmt::format("The furthest mean is {:.2f} standard errors off, which {}.", worst,
                    worst <= 3 ? "agrees with the expectation" : "is unusual: try more trials or another seed")};
}

Chart triangle_chart(std::span<const Sample> samples, std::size_t vertices) {
    Series counted{"counted", Stroke::dots};
    Series scores{"one graph", Stroke::dots};
    Series means{"mean", Stroke::line_and_dots};
    double max_score = 3;
    for (const Sample& sample : samples) {
        for (const double count : sample.counts) {
            counted.points.push_back({sample.p, count});
            scores.points.push_back({sample.p, sample.expected.score(count)});
            max_score = std::max(max_score, std::ceil(std::abs(scores.points.back().y)));
        }
        means.points.push_back({sample.p, sample.expected.score(mean_of(sample))});
    }

    constexpr std::size_t steps = 50;
    const double max_p = samples.back().p > 0 ? std::min(1.1 * samples.back().p, 1.0) : 1;
    Series curve{"expected: C(n,3) p^3", Stroke::line};
    for (std::size_t step = 0; step <= steps; ++step) {
        const double p = max_p * real(step) / real(steps);
        curve.points.push_back({p, triangle_distribution(vertices, p).mean});
    }

    const Axis across{"edge probability p", Scale::linear, 0, max_p};
    return {
        "triangles",
        {{fmt::format("Triangles in random graphs on {} vertices", vertices), across, {"triangles"}, {counted, curve}},
         {"Each count against its expectation",
          across,
          {"distance (standard deviations)", Scale::linear, -max_score, max_score},
          {scores, means},
          {},
          {-2, 0, 2}}}};
}

}  // namespace

Report triangles(const Settings& settings, const RandomGraphs& graphs, Console& console) {
    std::vector<Sample> samples;
    for (const double p : graphs.probabilities) {
        Sample sample{p, triangle_distribution(graphs.vertices, p)};
        for (std::size_t trial = 1; trial <= graphs.trials; ++trial) {
            console.stage(fmt::format("p = {}: graph {} of {}", p, trial, graphs.trials));
            const Graph graph = Graph::random(graphs.vertices, p, seed_of_graph(settings.seed, p, trial));
            sample.counts.push_back(static_cast<double>(count_both_ways(graph)));
        }
        samples.push_back(std::move(sample));
    }
    return {{summary_table(samples, graphs)},
            conclusions_from(samples, graphs),
            {trials_table(samples)},
            {triangle_chart(samples, graphs.vertices)}};
}

}  // namespace limbwise::cli::studies
