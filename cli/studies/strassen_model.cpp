// The classical product costs C(n) = n^2 (2n - 1), and a split into blocks of side h costs
//
//   products T(h) + additions h^2
//
// An odd n is either padded, with h = (n + 1) / 2, or peeled as the library does, with h = (n - 1) / 2 and the last row
// and column done classically, for C(n) - C(n - 1) more. All these costs are whole numbers far below 2^53.
#include "studies/strassen_model.hpp"

#include "recurrences/recurrence.hpp"
#include "studies/measuring.hpp"

#include <fmt/format.h>

#include <cmath>

namespace limbwise::cli::studies {
namespace {

struct Halving {
    const char* name;
    std::size_t first_size;
    int padding;  // rows added to make the side even; peeling adds -1
};

constexpr Halving even{"even", 2, 0};
constexpr Halving padded{"odd: padded", 3, 1};
constexpr Halving peeled{"odd: peeled", 3, -1};
constexpr std::array halvings{even, padded, peeled};

constexpr std::size_t largest_counted = 48;

double classical_cost(double n) noexcept { return n * n * (2 * n - 1); }

double split_cost(const Scheme& scheme, const Halving& halving, double n, const auto& cost_of_block) {
    const double half = (n + halving.padding) / 2;
    const double edges = halving.padding < 0 ? classical_cost(n) - classical_cost(n - 1) : 0;
    return scheme.products * cost_of_block(half) + scheme.additions * half * half + edges;
}

double one_split_cost(const Scheme& scheme, const Halving& halving, double n) {
    return split_cost(scheme, halving, n, classical_cost);
}

// The operation count of the library's whole recursion.
double recursion_cost(const Scheme& scheme, double n, double cutoff) {
    if (n <= cutoff) return classical_cost(n);
    return split_cost(scheme, std::fmod(n, 2) == 0 ? even : peeled, n,
                      [&](double half) { return recursion_cost(scheme, half, cutoff); });
}

bool split_wins(const Scheme& scheme, const Halving& halving, double n) {
    return one_split_cost(scheme, halving, n) < classical_cost(n);
}

std::optional<std::size_t> first_win(const Scheme& scheme, const Halving& halving) {
    constexpr std::size_t search_limit = 10'000;
    for (std::size_t n = halving.first_size; n < search_limit; n += 2) {
        if (split_wins(scheme, halving, real(n))) return n;
    }
    return std::nullopt;
}

// The real n at which both cost the same, by bisection.
double break_even(const Scheme& scheme, const Halving& halving, std::size_t winning_size) {
    double loses = real(winning_size - 2);
    double wins = real(winning_size);
    while (wins - loses > 1e-6) {
        const double middle = (loses + wins) / 2;
        (split_wins(scheme, halving, middle) ? wins : loses) = middle;
    }
    return loses;
}

// A ring with one element, whose operations are counted.
struct Counted {
    static inline thread_local std::size_t operations = 0;

    static Counted count() noexcept {
        ++operations;
        return {};
    }
    Counted operator+(Counted /*other*/) const noexcept { return count(); }
    Counted operator-(Counted /*other*/) const noexcept { return count(); }
    Counted operator*(Counted /*other*/) const noexcept { return count(); }
};

std::size_t confirmed_count(const Scheme& scheme, std::size_t n, std::size_t cutoff, double predicted) {
    const Matrix<Counted> operand(n, n);
    Counted::operations = 0;
    static_cast<void>(multiply(operand, operand, {scheme.algorithm, cutoff}));
    if (real(Counted::operations) == predicted) return Counted::operations;
    throw std::logic_error{fmt::format("{} at n = {} with cutoff {} took {} operations, but the model says {}",
                                       scheme.name, n, cutoff, Counted::operations, predicted)};
}

// One split at every size. Padding is confirmed by giving the library the padded matrix.
Table counted_splits() {
    Table table{"strassen-model", "", {"algorithm", "sizes", "n", "classical", "one_split", "counted"}};
    for (const Scheme& scheme : schemes) {
        for (const Halving& halving : halvings) {
            for (std::size_t n = halving.first_size; n <= largest_counted; n += 2) {
                const std::size_t side = halving.padding > 0 ? n + 1 : n;
                const double cost = one_split_cost(scheme, halving, real(n));
                table.rows.push_back({scheme.name, halving.name, std::to_string(n),
                                      fmt::format("{}", classical_cost(real(n))), fmt::format("{}", cost),
                                      std::to_string(confirmed_count(scheme, side, side - 1, cost))});
            }
        }
    }
    return table;
}

// Checks the model against recursions that go down to single entries, part of the way, and not at all. Returns the
// number of products that it checked.
std::size_t count_recursions() {
    std::size_t products = 0;
    for (const Scheme& scheme : schemes) {
        for (const std::size_t n : {23U, 32U, 45U}) {
            for (const std::size_t cutoff : {std::size_t{1}, std::size_t{7}, n}) {
                confirmed_count(scheme, n, cutoff, recursion_cost(scheme, real(n), real(cutoff)));
                ++products;
            }
        }
    }
    return products;
}

Table crossover_table() {
    Table table{"analytic",
                "By operation count: where one split first beats the classical product. The library peels odd sizes.",
                {"algorithm", "bound", "sizes", "first_win", "break_even", "crossover"}};
    for (const Scheme& scheme : schemes) {
        const std::string bound = solve({scheme.products, 2, {2, 0}}).bound;
        for (const Halving& halving : halvings) {
            Row row{scheme.name, bound, halving.name};
            if (const auto win = first_win(scheme, halving)) {
                const double tie = break_even(scheme, halving, *win);
                row.insert(row.end(),
                           {std::to_string(*win), fmt::format("{:.2f}", tie), fmt::format("{}", std::floor(tie))});
            }
            row.resize(table.columns.size(), "never");
            table.rows.push_back(std::move(row));
        }
    }
    return table;
}

Chart model_chart() {
    const Scheme& strassen = schemes[0];
    const Scheme& winograd = schemes[1];
    constexpr std::size_t largest = 64;
    Panel panel{"Operations of one split, over those of the classical product",
                {"n (rows)", Scale::linear, 0, real(largest)},
                {"ratio of operations", Scale::linear, 0.85, 1.4}};
    panel.levels = {1};
    for (const Halving& halving : halvings) {
        for (const Scheme* scheme : {&strassen, &winograd}) {
            Series series{fmt::format("{}, {}", scheme->name, halving.name),
                          halving.padding < 0 ? Stroke::dots : Stroke::line_and_dots};
            for (std::size_t n = halving.first_size; n <= largest; n += 2) {
                series.points.push_back({real(n), one_split_cost(*scheme, halving, real(n)) / classical_cost(real(n))});
            }
            panel.series.push_back(std::move(series));
        }
    }
    return {"strassen-model", {panel}};
}

}  // namespace

std::optional<std::size_t> first_even_win(const Scheme& scheme) { return first_win(scheme, even); }

Report strassen_model() {
    const Table splits = counted_splits();
    return {{crossover_table()},
            {fmt::format("On a type that counts operations, the library matches the model exactly in all {} products.",
                         splits.rows.size() + count_recursions())},
            {splits},
            {model_chart()}};
}

}  // namespace limbwise::cli::studies
