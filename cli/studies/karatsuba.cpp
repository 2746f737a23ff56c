// The products of two n-limb integers against n, and Karatsuba's product against its threshold.
#include "recurrences/recurrence.hpp"
#include "studies/measuring.hpp"
#include "studies/studies.hpp"

#include <limbwise/number_theory.hpp>
#include <limbwise/runtime.hpp>

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <memory>
#include <random>

namespace limbwise::cli::studies {
namespace {

struct Method {
    const char* name;
    MulAlgorithm algorithm;
    const char* recurrence;
    std::optional<std::size_t> rival;  // the method that it has to beat
};

// The schoolbook product does the work of the four products, in another order.
constexpr auto methods = std::to_array<Method>({
    {"schoolbook", MulAlgorithm::schoolbook, "4T(n/2) + n", std::nullopt},
    {"four_products", MulAlgorithm::four_products, "4T(n/2) + n", 0},
    {"karatsuba", MulAlgorithm::karatsuba, "3T(n/2) + n", 0},
    {"toom3", MulAlgorithm::toom3, "5T(n/3) + n", 2},
    {"ntt", MulAlgorithm::ntt, "2T(n/2) + n", 3},
});

constexpr double microseconds_per_second = 1e6;

Multiplier ours(std::string name, MulOptions options) {
    return {std::move(name), [options](const BigInt& a, const BigInt& b) -> PreparedProduct {
                const auto product = std::make_shared<BigInt>();
                return {[=] { *product = multiply(a, b, options); }, [product] { return *product; }};
            }};
}

// The microseconds that each takes for two random operands of so many limbs.
std::vector<double> time_products(std::span<const Multiplier> multipliers, std::size_t limbs, TimeBudget budget,
                                  std::mt19937_64& random) {
    const BigInt top_bit = BigInt{1} << (64 * limbs - 1);
    const BigInt a = random_bits(random, 64 * limbs) | top_bit;
    const BigInt b = random_bits(random, 64 * limbs) | top_bit;
    std::vector<PreparedProduct> products;
    std::vector<Job> jobs;
    for (const Multiplier& multiplier : multipliers) {
        products.push_back(multiplier.prepare(a, b));
        jobs.push_back(products.back().run);
    }
    std::vector<double> times = seconds_for(jobs, budget);
    for (std::size_t i = 0; i < products.size(); ++i) {
        times[i] *= microseconds_per_second;
        if (products[i].result() == products[0].result()) continue;
        throw std::logic_error{
            fmt::format("{} and {} disagree at {} limbs", multipliers[0].name, multipliers[i].name, limbs)};
    }
    return times;
}

// Microseconds against limbs for each method, and then for the peer.
std::vector<Series> sweep_sizes(const Settings& settings, const std::optional<Multiplier>& peer, Console& console) {
    std::vector<Multiplier> multipliers;
    multipliers.reserve(methods.size() + 1);
    for (const Method& method : methods) multipliers.push_back(ours(method.name, {method.algorithm}));
    if (peer) multipliers.push_back(*peer);

    std::vector<Series> curves;
    curves.reserve(multipliers.size());
    for (const Multiplier& multiplier : multipliers) curves.push_back({multiplier.name, Stroke::line});
    if (peer) curves.back().stroke = Stroke::dashes;

    std::mt19937_64 random{settings.seed};
    const TimeBudget budget = settings.quick ? TimeBudget{0.02, 3} : TimeBudget{0.2, 5};
    for (const std::size_t limbs : settings.quick ? geometric_sizes(8, 8000, 1.4) : geometric_sizes(8, 50'000, 1.15)) {
        console.stage(fmt::format("products of {} limbs", limbs));
        const std::vector<double> times = time_products(multipliers, limbs, budget, random);
        for (std::size_t i = 0; i < curves.size(); ++i) curves[i].points.push_back({real(limbs), times[i]});
    }
    return curves;
}

Points divided(Points times, const Points& by) {
    for (std::size_t i = 0; i < times.size(); ++i) times[i].y /= by[i].y;
    return times;
}

// Fits the exponent of n to the times at sizes within a factor of 16 of the largest, where lower-order terms matter
// least. The predicted bound's logarithmic factor is divided out first.
double exponent_of(const Points& times, const Solution& predicted) {
    Points large;
    for (const auto [n, time] : times) {
        if (16 * n >= times.back().x) large.push_back({n, time / std::pow(std::log(n), predicted.log_exponent)});
    }
    return fitted_exponent(large);
}

Table long_form(std::string name, std::string x_column, std::span<const Series> curves) {
    Table table{std::move(name), "", {"algorithm", std::move(x_column), "microseconds"}};
    for (const Series& curve : curves) {
        for (const auto [x, time] : curve.points) {
            table.rows.push_back({curve.label, fmt::format("{}", x), fmt::format("{:.5g}", time)});
        }
    }
    return table;
}

Report report_on_sizes(const std::vector<Series>& curves) {
    const Points& karatsuba = curves[2].points;
    const Axis across{"operand length (64-bit limbs)", Scale::logarithmic, karatsuba.front().x, karatsuba.back().x};
    Panel times{"Time for one product", across, {"time (microseconds)", Scale::logarithmic}, curves};
    Panel ratios{"The same, beside Karatsuba", across, {"time / Karatsuba's time", Scale::linear, 0, 3.5}, curves};
    for (Series& curve : ratios.series) curve.points = divided(curve.points, karatsuba);

    Report report;
    Table table{"algorithms",
                fmt::format("Products of up to {} limbs ({} kernels, one thread): exponents and crossovers.",
                            karatsuba.back().x, kernel_set()),
                {"algorithm", "recurrence", "bound", "predicted", "fitted", "rival", "wins_from_limbs"}};
    for (std::size_t i = 0; i < methods.size(); ++i) {
        const Method& method = methods[i];
        const Solution predicted = solve(parse_recurrence(method.recurrence));
        const char* const rival = method.rival ? methods[*method.rival].name : "none";
        const auto win = wins_from(method.rival ? divided(curves[i].points, curves[*method.rival].points) : Points{});
        table.rows.push_back({method.name, method.recurrence, predicted.bound,
                              fmt::format("{:.3f}", predicted.exponent),
                              fmt::format("{:.3f}", exponent_of(curves[i].points, predicted)), rival,
                              win ? fmt::format("{}", *win) : "none"});
        if (!method.rival) continue;
        report.conclusions.push_back(win ? fmt::format("{} beats {} from {} limbs.", method.name, rival, *win)
                                         : fmt::format("{} does not beat {} at these sizes.", method.name, rival));
        if (win) times.marks.push_back({fmt::format("{} from {}", method.name, *win), *win});
    }
    report.tables = {table};
    report.data = {long_form("karatsuba", "limbs", curves)};
    report.charts = {{"karatsuba", {times, ratios}}};
    return report;
}

// A threshold suits some sizes better than others, so each is tried on a spread of them over one octave.
constexpr std::array<std::size_t, 6> threshold_test_sizes{1087, 1223, 1373, 1543, 1733, 1949};

// Mean microseconds against the threshold for Karatsuba, and then for the peer, which has none.
std::vector<Series> sweep_thresholds(const Settings& settings, const std::optional<Multiplier>& peer,
                                     Console& console) {
    const std::vector<std::size_t> thresholds = geometric_sizes(4, 2000, settings.quick ? 1.6 : 1.25);
    std::vector<Multiplier> multipliers;
    multipliers.reserve(thresholds.size() + 1);
    for (const std::size_t threshold : thresholds) {
        multipliers.push_back(ours(fmt::format("threshold {}", threshold), {MulAlgorithm::karatsuba, threshold}));
    }
    if (peer) multipliers.push_back(*peer);

    std::mt19937_64 random{settings.seed};
    std::vector<double> means(multipliers.size());
    for (const std::size_t limbs : threshold_test_sizes) {
        console.stage(fmt::format("thresholds for {} limbs", limbs));
        const std::vector<double> times =
            time_products(multipliers, limbs, settings.quick ? TimeBudget{0.1, 3} : TimeBudget{1, 5}, random);
        for (std::size_t i = 0; i < means.size(); ++i) means[i] += times[i] / real(threshold_test_sizes.size());
    }

    std::vector<Series> curves{{"karatsuba", Stroke::line_and_dots}};
    for (std::size_t i = 0; i < thresholds.size(); ++i) curves[0].points.push_back({real(thresholds[i]), means[i]});
    if (peer) {
        curves.push_back({peer->name,
                          Stroke::dashes,
                          {{real(thresholds.front()), means.back()}, {real(thresholds.back()), means.back()}}});
    }
    return curves;
}

void add_thresholds(Report& report, const std::vector<Series>& curves) {
    const Points& times = curves[0].points;
    const Point best = *std::min_element(times.begin(), times.end(), [](Point a, Point b) { return a.y < b.y; });
    Points good = times;
    std::erase_if(good, [best](Point point) { return point.y > 1.05 * best.y; });

    const std::string operands =
        fmt::format("{} to {} limbs", threshold_test_sizes.front(), threshold_test_sizes.back());
    Table table{"thresholds",
                fmt::format("Karatsuba's threshold, for operands of {}.", operands),
                {"choice", "threshold_limbs", "microseconds"}};
    const auto add_row = [&](const char* choice, Point point) {
        table.rows.push_back({choice, fmt::format("{}", point.x), fmt::format("{:.0f}", point.y)});
    };
    add_row("lowest", times.front());
    add_row("best", best);
    add_row("highest", times.back());
    if (curves.size() > 1) {
        table.rows.push_back({curves[1].label, "none", fmt::format("{:.0f}", curves[1].points[0].y)});
    }

    report.tables.push_back(table);
    report.conclusions.push_back(fmt::format("The best threshold is {} limbs; {} to {} are within 5% of its time.",
                                             best.x, good.front().x, good.back().x));
    report.data.push_back(long_form("karatsuba-threshold", "threshold", curves));
    const Panel panel{fmt::format("Karatsuba's threshold, for operands of {}", operands),
                      {"threshold (64-bit limbs)", Scale::logarithmic, times.front().x, times.back().x},
                      {"mean time (microseconds)", Scale::linear, 0},
                      curves,
                      {{fmt::format("best: {}", best.x), best.x}}};
    report.charts.push_back({"karatsuba-threshold", {panel}});
}

}  // namespace

Report karatsuba(const Settings& settings, const std::optional<Multiplier>& peer, Console& console) {
    prepare_for_timing();
    Report report = report_on_sizes(sweep_sizes(settings, peer, console));
    add_thresholds(report, sweep_thresholds(settings, peer, console));
    return report;
}

}  // namespace limbwise::cli::studies
