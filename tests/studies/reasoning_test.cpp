// What the studies work out without a clock.

#include "io/files.hpp"

#include "recurrences/recurrence.hpp"
#include "studies/measuring.hpp"
#include "studies/strassen_model.hpp"

#include <cmath>

using namespace limbwise::cli;
using limbwise::test::check_mentions;

namespace {

void check_bound(const char* text, std::string_view bound, std::string_view condition) {
    CAPTURE(text);
    const Solution solution = solve(parse_recurrence(text));
    CHECK(solution.bound == bound);
    CHECK(solution.condition == condition);
}

void check_all_mean(std::string_view meaning, std::initializer_list<const char*> spellings) {
    for (const char* const text : spellings) {
        CAPTURE(text);
        CHECK(to_string(parse_recurrence(text)) == meaning);
    }
}

void check_refused(std::string_view cause, std::initializer_list<std::string_view> texts) {
    for (const std::string_view text : texts) {
        std::string message = "accepted";
        try {
            static_cast<void>(parse_recurrence(text));
        } catch (const std::invalid_argument& error) {
            message = error.what();
        }
        CAPTURE(text);
        check_mentions(message, cause);
        check_mentions(message, "Accepted: T(n) = a T(n/b) + n^k log^p n");
    }
}

}  // namespace

TEST_CASE("the master theorem has every case") {
    check_bound("T(n) = 7T(n/2) + n^2", "Θ(n^2.807)", "a > b^k");
    check_bound("T(n) = 8T(n/2) + n^2 log^9 n", "Θ(n^3)", "a > b^k");
    check_bound("T(n) = 2T(n/2) + 1", "Θ(n)", "a > b^k");
    check_bound("T(n) = 125T(n/5) + n/log n", "Θ(n^3)", "a > b^k");
    check_bound("T(n) = T(n/2) + 1/n", "Θ(1)", "a > b^k");
    check_bound("T(n) = 2T(n/2) + n", "Θ(n log n)", "a = b^k and p > -1");
    check_bound("T(n) = T(n/2) + 1", "Θ(log n)", "a = b^k and p > -1");
    check_bound("T(n) = 4T(n/2) + n^2 log^2 n", "Θ(n^2 log^3 n)", "a = b^k and p > -1");
    check_bound("T(n) = 2T(n/2) + n/sqrt(log n)", "Θ(n log^0.5 n)", "a = b^k and p > -1");
    check_bound("T(n) = 2T(n/2) + n/log n", "Θ(n log log n)", "a = b^k and p = -1");
    check_bound("T(n) = T(n/2) + 1/log n", "Θ(log log n)", "a = b^k and p = -1");
    check_bound("T(n) = 2T(n/2) + n/log^2 n", "Θ(n)", "a = b^k and p < -1");
    check_bound("T(n) = 3T(n/4) + n log n", "Θ(n log n)", "a < b^k");
    check_bound("T(n) = 2T(n/2) + n^2", "Θ(n^2)", "a < b^k");
    check_bound("T(n) = 2T(n/2) + n^2/log n", "Θ(n^2 / log n)", "a < b^k");
}

TEST_CASE("a and b^k are compared exactly") {
    check_bound("10T(n/1000) + n^(1/3)", "Θ(n^(1/3) log n)", "a = b^k and p > -1");
    check_bound("2.25T(2n/3) + n^2", "Θ(n^2 log n)", "a = b^k and p > -1");
    check_bound("9999999T(n/9999998) + n", "Θ(n^1.000)", "a > b^k");
    check_bound("9999998T(n/9999999) + n", "Θ(n)", "a < b^k");
    check_bound("3T(n/2) + n^1.585", "Θ(n^1.585)", "a < b^k");
}

TEST_CASE("recurrences are read as people write them") {
    check_all_mean(
        "T(n) = 7T(n/2) + n^2",
        {"7T(n/2)+n^2", "t(N) = 7 * t(N / 2) + N**2", "T(n) = 7·T(n/2) + Θ(n²)", "M(n) = 7M(n/2) + 18(n/2)^2",
         "T(n) = n*n + 7 T(0.5n)", "$T(n) \\le 7\\,T(n/2) + \\Theta(n^{2})$", "7T(n/2) + n(n-1)/2 - 3n + 1",
         "T(n) = 7T(n/2) + O(n^2)", "7T(n/2) + cn^2 + n log n", "7T((1/2)n) + n^2", "7T((n/2)) + n^2",
         "7T(n/2) + n^2/4", "7T(n/2) + (n^2)/3", "7T(n/2) + c1 n^2 + n/2 log n"});
    check_all_mean("T(n) = 2T(n/2) + n log n",
                   {"2T(n/2)+nlogn", "T(⌊n/2⌋) + T(⌈n/2⌉) + n lg n", "T(floor(n/2)) + T(ceil(n/2)) + n*ln(n)",
                    "2T(n/2) + n log2(n)", "2T(n/2) + n log_2 n", "2T(n/2) + n log₂ n", "2T(n/2) + n log(n^2)"});
    check_all_mean("T(n) = 2T(n/2) + n / log^2 n",
                   {"2T(n/2) + n/(log n)^2", "2T(n/2) + n/log(n)^2", "2T(n/2) + n log^-2 n", "2T(n/2) + n log⁻² n",
                    "2T(n/2) + n*log^(-2)(n)"});
    check_all_mean("T(n) = T(n/1.5) + n^0.5", {"T(2n/3) + √n", "T(n/1.5) + sqrt(n)", "T(n/(3/2)) + n^(1/2)"});
    CHECK(parse_recurrence("2T(n/2) + O(n)").upper_bound_only);
    CHECK(!parse_recurrence("2T(n/2) + Θ(n)").upper_bound_only);
}

TEST_CASE("any other recurrence is refused with the cause and the accepted form") {
    check_refused("must divide n", {"T(n) = T(n-1) + n", "2T(n) + 1", "2T(2n) + 1", "2T(sqrt(n)) + 1", "T(n/2+1) + 1"});
    check_refused("differ in size", {"T(n/3) + T(2n/3) + n"});
    check_refused("a is less than 1", {"0.5T(n/2) + n", "0T(n/2) + n"});
    check_refused("no recursive call", {"T(n) = n"});
    check_refused("no work", {"T(n) = 2T(n/2)", "2T(n/2) - n"});
    check_refused("subtracted", {"2T(n/2) + n - n", "3T(n/2) - T(n/2) + n"});
    check_refused("logarithm", {"2T(n/2) + log log n", "2T(n/2) + log(2)"});
    check_refused("two things",
                  {"2T(n/2) + log n^2", "2T(n/2) + n2", "T(n/2) + n^1/2", "2T(n/2) + n^3/2", "4T(n/2) + n^3/n log n"});
    check_refused("divides by zero", {"2T(n/0) + n"});
    check_refused("7 digits", {"2T(n/2) + n^123456789", "T(n/2) + log^9999999 n", "99999999999999999999T(n/2) + n"});
    check_refused("limit of 500", {std::string(100'000, '(')});
    check_refused("expected", {"", "hello", "2T(n/2) + 2^n", "2T(n/2) + n!", "nT(n/2) + n", "2T(n/2) +", "2T(n/2) + (n",
                               "2T(n/2) + 1.2.3", "2T(n/2) + n^2^3"});
}

TEST_CASE("Strassen's analytic crossovers are the known ones") {
    const studies::Report report = studies::strassen_model();
    const std::vector<studies::Row> expected{
        {"strassen", "Θ(n^2.807)", "even", "16", "15.00", "15"},
        {"strassen", "Θ(n^2.807)", "odd: padded", "39", "37.17", "37"},
        {"strassen", "Θ(n^2.807)", "odd: peeled", "17", "16.00", "16"},
        {"winograd", "Θ(n^2.807)", "even", "14", "12.00", "12"},
        {"winograd", "Θ(n^2.807)", "odd: padded", "35", "34.10", "34"},
        {"winograd", "Θ(n^2.807)", "odd: peeled", "15", "13.00", "13"},
        {"eight_products", "Θ(n^3)", "even", "never", "never", "never"},
        {"eight_products", "Θ(n^3)", "odd: padded", "never", "never", "never"},
        {"eight_products", "Θ(n^3)", "odd: peeled", "never", "never", "never"},
    };
    CHECK(report.tables.at(0).rows == expected);
    // Strassen's own 2x2 product: 7 multiplications and 18 additions.
    CHECK(report.data.at(0).rows.at(0) == studies::Row{"strassen", "even", "2", "12", "25", "25"});
}

TEST_CASE("a crossover is not decided by one stray point") {
    using studies::Points;
    CHECK(studies::wins_from(Points{{8, 1.4}, {10, 0.95}, {13, 1.2}, {16, 0.9}, {20, 1.02}, {25, 0.9}}) == 16.0);
    CHECK(!studies::wins_from(Points{{8, 1.4}, {10, 0.9}, {13, 1.2}, {16, 0.995}}));
    CHECK(!studies::wins_from(Points{{8, 1.4}, {10, 1.2}, {13, 0.9}}));
}

TEST_CASE("a fit recovers the exponent of a power") {
    studies::Points points;
    for (const double n : {100.0, 170.0, 900.0, 4000.0}) points.push_back({n, 3 * std::pow(n, 1.585)});
    CHECK(studies::fitted_exponent(points) == Approx(1.585));
}
