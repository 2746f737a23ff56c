// The tuner's searches and its fit, on a simulated machine: a job only says how long it would take.
#include "support/support.hpp"

#include "tune/fit.hpp"

#include <cmath>

namespace limbwise::test {
namespace {

using namespace cli::tune;
using cli::Job;
using detail::tuning;

double spent = 0;
void spend(double seconds) { spent = seconds; }

// Each time is up to 1% too long.
std::vector<double> simulated_seconds(std::span<const Job> jobs, cli::TimeBudget /*budget*/) {
    Random noise{jobs.size()};
    std::vector<double> times;
    for (const Job& job : jobs) {
        job();
        times.push_back(spent * (1 + static_cast<double>(noise() % 100) / 10'000));
    }
    return times;
}

Effort simulated(bool quick = false) { return {1, quick, simulated_seconds}; }

Tuning starting_from(std::string_view name, std::size_t value) {
    Tuning table = tuning();
    row_of(table, name).value = value;
    return table;
}

// n^2 against 3 (n/2)^2 + 25 n, which are equal at 100.
Job simulated_product(std::size_t size) {
    return [size, n = static_cast<double>(size)] {
        spend(1e-6 * (size > tuning().product.karatsuba ? 0.75 * n * n + 25 * n : n * n));
    };
}

TEST_CASE("a crossover is found from afar, kept from near by, and held within its limit") {
    const Effort effort = simulated(GENERATE(false, true));
    const auto search = [&](std::size_t start, std::size_t largest) {
        return find_crossover(starting_from("product.karatsuba", start), "product.karatsuba", simulated_product,
                              largest, effort);
    };
    for (const std::size_t start : {20U, 50U, 400U}) {
        const std::size_t found = search(start, 1000);
        CAPTURE(start, found);
        CHECK((75 <= found && found <= 135));
    }
    CHECK(search(93, 1000) == 93);
    CHECK(search(20, 40) == 40);
}

TEST_CASE("a block size moves to the fastest, but not for noise") {
    const Effort effort = simulated();
    const Tuning table = starting_from("word_matrix.block_steps", 512);
    const std::array<Job, 1> best_at_150{
        [] { spend(1e-2 * (1 + std::abs(std::log(static_cast<double>(tuning().word_matrix.block_steps) / 150)))); }};
    const std::array<Job, 1> indifferent{[] { spend(1e-2); }};
    CHECK(find_fastest(table, "word_matrix.block_steps", best_at_150, effort) == 150);
    CHECK(find_fastest(table, "word_matrix.block_steps", indifferent, effort) == 512);
}

TEST_CASE("a fit recovers the constants behind the times") {
    std::vector<Contest> contests;
    for (const double n : {1e3, 1e4, 3e4, 1e5, 1e6}) {
        const auto real = [](std::size_t cost) { return static_cast<double>(cost); };
        const Entrant packed{
            [n] { spend(1e-15 * (4e11 + 2e7 * n)); },
            [=] { return real(tuning().word_matrix.setup_cost) + real(tuning().word_matrix.int64_cost) * n; }};
        const Entrant direct{[n] { spend(1e-15 * 5e7 * n); },
                             [=] { return real(tuning().word_matrix.direct_int64_cost) * n; }};
        contests.push_back({packed, direct});
    }
    Tuning table = tuning();
    table.word_matrix.setup_cost = 200'000'000'000;
    table.word_matrix.int64_cost = 60'000'000;
    table.word_matrix.direct_int64_cost = 30'000'000;
    constexpr std::array<std::string_view, 3> names{"word_matrix.setup_cost", "word_matrix.int64_cost",
                                                    "word_matrix.direct_int64_cost"};

    const auto fitted = fit_costs(table, names, contests, simulated()).word_matrix;
    CHECK(static_cast<double>(fitted.setup_cost) == Approx(4e11).epsilon(0.1));
    CHECK(static_cast<double>(fitted.int64_cost) == Approx(2e7).epsilon(0.1));
    CHECK(static_cast<double>(fitted.direct_int64_cost) == Approx(5e7).epsilon(0.1));
}

}  // namespace
}  // namespace limbwise::test
