// Where one split of a matrix product starts to save time.
//
// If one split above a base product pays from some size on, so does every split of a larger block: that size is the
// cutoff. So each recursion is timed with a single level, against its base, at growing sizes.
#include "studies/measuring.hpp"
#include "studies/strassen_model.hpp"
#include "studies/studies.hpp"

#include <limbwise/number_theory.hpp>
#include <limbwise/runtime.hpp>

#include "matrix/word/product.hpp"

#include <fmt/format.h>

#include <random>

namespace limbwise::cli::studies {
namespace {

using detail::BaseProduct;
using detail::multiply_above;
using Random = std::mt19937_64;

struct Effort {
    double size_ratio;
    double longest_product;  // seconds; the sizes end with the first base product that takes longer
    TimeBudget budget;
};
constexpr Effort quick_effort{1.6, 0.003, {0.004, 3}};
constexpr Effort full_effort{1.25, 0.1, {0.1, 5}};
constexpr std::size_t largest_side = 3200;

template <class T>
struct Entries {
    std::string name;
    std::function<T(Random&)> draw;
};

std::vector<Entries<std::int64_t>> word_entries() {
    const auto from = [](std::int64_t least, std::uint64_t count) {
        return [=](Random& random) { return least + static_cast<std::int64_t>(random() % count); };
    };
    return {{"{0,1}", from(0, 2)},
            {"{0,1,2}", from(0, 3)},
            {"{-1,0,1}", from(-1, 3)},
            {"full int64_t", [](Random& random) { return static_cast<std::int64_t>(random()); }}};
}

std::vector<Entries<BigInt>> big_entries() {
    std::vector<Entries<BigInt>> entries;
    for (const int bits : {100, 500, 4000, 30'000}) {
        entries.push_back({fmt::format("{}-bit BigInt", bits), [bits](Random& random) {
                               const BigInt magnitude = random_bits(random, bits);
                               return random() % 2 == 0 ? magnitude : -magnitude;
                           }});
    }
    return entries;
}

void multiply_above(BaseProduct base, MatrixView<BigInt> c, MatrixView<const BigInt> a, MatrixView<const BigInt> b,
                    MatrixAlgorithm algorithm, std::size_t cutoff) {
    if (base == BaseProduct::tuned) return multiply_into(c, a, b, {algorithm, cutoff});
    detail::multiply_by_plan(c, a, b, {algorithm, cutoff, {}}, detail::PlainArithmetic<BigInt>{});
}

const char* name_of(BaseProduct base) noexcept { return base == BaseProduct::tuned ? "tuned kernel" : "triple loop"; }

// The times of one split by each scheme, and last that of the base alone.
template <class T>
std::vector<double> time_splits(const Entries<T>& entries, BaseProduct base, std::size_t n, TimeBudget budget,
                                Random& random) {
    Matrix<T> a(n, n);
    Matrix<T> b(n, n);
    for (Matrix<T>* operand : {&a, &b}) std::generate_n(operand->data(), n * n, [&] { return entries.draw(random); });

    std::vector<Matrix<T>> products(schemes.size() + 1, Matrix<T>(n, n));
    std::vector<Job> jobs;
    for (std::size_t i = 0; i < schemes.size(); ++i) {
        jobs.emplace_back([&, i] { multiply_above(base, products[i].view(), a, b, schemes[i].algorithm, n - 1); });
    }
    jobs.emplace_back([&] { multiply_above(base, products.back().view(), a, b, MatrixAlgorithm::classical, 0); });

    std::vector<double> seconds = seconds_for(jobs, budget);
    for (const Matrix<T>& product : products) {
        if (product == products.back()) continue;
        throw std::logic_error{fmt::format("the products of {} entries disagree at n = {}", entries.name, n)};
    }
    return seconds;
}

// The times at growing sizes for one kind of entry and one base product.
struct Sweep {
    std::string entries;
    BaseProduct base;
    Points base_seconds{};
    std::array<Points, schemes.size()> ratios{};  // of each scheme's time to the base's

    // Strassen's split has not won yet, but is about to. That is worth a few more sizes.
    [[nodiscard]] bool is_close() const { return ratios[0].back().y < 1.15 && !wins_from(ratios[0]); }
};

template <class T>
std::vector<Sweep> run_sweeps(const std::vector<Entries<T>>& kinds, const Settings& settings, Console& console) {
    const Effort effort = settings.quick ? quick_effort : full_effort;
    std::vector<Sweep> sweeps;
    for (const BaseProduct base : {BaseProduct::triple_loop, BaseProduct::tuned}) {
        for (const Entries<T>& entries : kinds) {
            Random random{settings.seed};
            Sweep sweep{entries.name, base};
            for (const std::size_t n :
                 geometric_sizes(std::same_as<T, BigInt> ? 2 : 8, largest_side, effort.size_ratio)) {
                console.stage(fmt::format("{} above the {}: n = {}", entries.name, name_of(base), n));
                const std::vector<double> seconds = time_splits(entries, base, n, effort.budget, random);
                sweep.base_seconds.push_back({real(n), seconds.back()});
                for (std::size_t i = 0; i < schemes.size(); ++i) {
                    sweep.ratios[i].push_back({real(n), seconds[i] / seconds.back()});
                }
                if (seconds.back() > effort.longest_product * (sweep.is_close() ? 4 : 1)) break;
            }
            sweeps.push_back(std::move(sweep));
        }
    }
    return sweeps;
}

Table times_table(std::span<const Sweep> sweeps) {
    Table table{"strassen", "", {"entries", "base", "n", "algorithm", "seconds", "ratio"}};
    for (const Sweep& sweep : sweeps) {
        for (std::size_t step = 0; step < sweep.base_seconds.size(); ++step) {
            const Point base = sweep.base_seconds[step];
            const auto add_row = [&](const char* algorithm, double ratio) {
                table.rows.push_back({sweep.entries, name_of(sweep.base), fmt::format("{}", base.x), algorithm,
                                      fmt::format("{:.4g}", base.y * ratio), fmt::format("{:.3f}", ratio)});
            };
            add_row("classical", 1);
            for (std::size_t i = 0; i < schemes.size(); ++i) add_row(schemes[i].name, sweep.ratios[i][step].y);
        }
    }
    return table;
}

Table measured_table(std::span<const Sweep> sweeps) {
    Table table{"measured",
                fmt::format("By the clock ({} kernels, one thread): the n from which one split beats its base, and the "
                            "base's time over n^3 at the largest n.",
                            kernel_set()),
                {"entries", "base"},
                {{"analytic, even n", "operation count"}}};
    for (const Scheme& scheme : schemes) {
        const auto win = first_even_win(scheme);
        table.columns.emplace_back(scheme.name);
        table.rows[0].push_back(win ? std::to_string(*win) : "never");
    }
    table.columns.insert(table.columns.end(), {"largest_n", "ns_per_term"});
    table.rows[0].resize(table.columns.size(), "any");

    for (const Sweep& sweep : sweeps) {
        Row row{sweep.entries, name_of(sweep.base)};
        for (const Points& ratios : sweep.ratios) {
            const auto win = wins_from(ratios);
            row.push_back(win ? fmt::format("{}", *win) : "none");
        }
        const auto [n, seconds] = sweep.base_seconds.back();
        const double nanoseconds = 1e9 * seconds / (n * n * n);
        row.insert(row.end(), {fmt::format("{}", n), fmt::format("{:.{}f}", nanoseconds, nanoseconds < 10 ? 3 : 0)});
        table.rows.push_back(std::move(row));
    }
    return table;
}

std::string verdict_on(const Sweep& sweep) {
    const auto win = wins_from(sweep.ratios[0]);
    const std::string outcome = win ? fmt::format("wins from n = {}", *win)
                                    : fmt::format("does not win up to n = {}", sweep.base_seconds.back().x);
    return fmt::format("With {} entries above the {}, Strassen's split {}.", sweep.entries, name_of(sweep.base),
                       outcome);
}

// Strassen's split for every kind of entry; the other two schemes only for the last and longest.
Chart sweep_chart(std::string name, std::span<const Sweep> sweeps) {
    Axis sizes{"n (rows)", Scale::logarithmic, sweeps[0].base_seconds.front().x, 0};
    for (const Sweep& sweep : sweeps) sizes.most = std::max(*sizes.most, 1.1 * sweep.base_seconds.back().x);

    Chart chart{std::move(name), {}};
    for (const auto same_base : {sweeps.first(sweeps.size() / 2), sweeps.last(sweeps.size() / 2)}) {
        const Sweep& last = same_base.back();
        Panel panel{fmt::format("One split above the {} (Strassen's, unless named)", name_of(last.base)),
                    sizes,
                    {"time with / time without", Scale::linear, 0.5, last.base == BaseProduct::tuned ? 3 : 2}};
        panel.levels = {1};
        for (const Sweep& sweep : same_base) {
            panel.series.push_back({sweep.entries, Stroke::line_and_dots, sweep.ratios[0]});
        }
        panel.series.push_back({last.entries + ", Winograd", Stroke::line, last.ratios[1]});
        panel.series.push_back({last.entries + ", 8 products", Stroke::dashes, last.ratios[2]});
        chart.panels.push_back(std::move(panel));
    }
    return chart;
}

}  // namespace

Report strassen(const Settings& settings, Console& console) {
    prepare_for_timing();
    console.stage("counting operations");
    Report report = strassen_model();
    const std::vector<Sweep> words = run_sweeps(word_entries(), settings, console);
    const std::vector<Sweep> big = run_sweeps(big_entries(), settings, console);
    std::vector<Sweep> all = words;
    all.insert(all.end(), big.begin(), big.end());

    report.tables.push_back(measured_table(all));
    report.conclusions.push_back(
        fmt::format("By operation count, Strassen's split wins from n = {}.", first_even_win(schemes[0]).value()));
    for (const Sweep* sweep : {&words[words.size() / 2 - 1], &words.back(), &big.back()}) {
        report.conclusions.push_back(verdict_on(*sweep));
    }
    report.data.push_back(times_table(all));
    report.charts.push_back(sweep_chart("strassen", words));
    report.charts.push_back(sweep_chart("strassen-bigint", big));
    return report;
}

}  // namespace limbwise::cli::studies
