// Level i of the recursion has a^i calls of size n / b^i, which together cost
//
//   n^k (a / b^k)^i log^p (n / b^i)
//
// Unless a = b^k that is a geometric series, which its first or its last term decides. Otherwise the levels sum to
// n^k (1^p + 2^p + ... + L^p) with L about log n, and that sum grows as L^(p+1), as log L, or not at all.
#include "recurrences/recurrence.hpp"

#include <limbwise/bigint.hpp>

#include <fmt/format.h>

#include <cmath>

namespace limbwise::cli {
namespace {

// Compares a with b^k. If their logarithms are too close to tell, and k = r/s, it compares a^s with b^r exactly.
std::partial_ordering compare_with_power(Fraction a, Fraction b, Fraction k) {
    const double gap = std::log(a.value()) - k.value() * std::log(b.value());
    if (k <= 0 || std::abs(gap) > 1e-6) return k < 0 ? std::partial_ordering::greater : gap <=> 0.0;
    const auto cross = [k](std::int64_t of_a, std::int64_t of_b) {
        return pow(BigInt{of_a}, k.denominator()) * pow(BigInt{of_b}, k.numerator());
    };
    return cross(a.numerator(), b.denominator()) <=> cross(a.denominator(), b.numerator());
}

// "2", "0.5" or "(1/3)".
std::string number_text(Fraction x) {
    if (10'000 % x.denominator() == 0) return fmt::format("{}", x.value());
    return fmt::format("({}/{})", x.numerator(), x.denominator());
}

std::string raised(std::string_view base, const std::string& exponent) {
    return exponent == "1" ? std::string{base} : fmt::format("{}^{}", base, exponent);
}

std::string power_of_n(const std::string& exponent) { return exponent == "0" ? "1" : raised("n", exponent); }

std::string times(const std::string& power, const std::string& factor) {
    return power == "1" ? factor : fmt::format("{} {}", power, factor);
}

std::string growth_text(Fraction k, Fraction p) {
    std::string power = power_of_n(number_text(k));
    if (p == 0) return power;
    if (p < 0) return fmt::format("{} / {} n", power, raised("log", number_text(-p)));
    return times(power, raised("log", number_text(p)) + " n");
}

// Three decimals, with trailing zeros only where they are rounded.
std::string logarithm_text(double value) {
    const double rounded = std::round(value * 1000) / 1000;
    return std::abs(value - rounded) < 1e-12 ? fmt::format("{}", rounded) : fmt::format("{:.3f}", value);
}

std::string theta(const std::string& growth) { return fmt::format("Θ({})", growth); }

}  // namespace

std::string to_string(const Recurrence& recurrence) {
    return fmt::format("T(n) = {}T(n/{}) + {}", recurrence.a == 1 ? "" : number_text(recurrence.a),
                       number_text(recurrence.b), growth_text(recurrence.work.k, recurrence.work.p));
}

Solution solve(const Recurrence& recurrence) {
    const auto [k, p] = recurrence.work;
    const std::partial_ordering order = compare_with_power(recurrence.a, recurrence.b, k);
    if (std::is_gt(order)) {
        const double exponent = std::log(recurrence.a.value()) / std::log(recurrence.b.value());
        return {theta(power_of_n(logarithm_text(exponent))), exponent, 0, "a > b^k",
                "the leaves dominate, and there are n^(log_b a) of them"};
    }
    if (std::is_lt(order)) return {theta(growth_text(k, p)), k.value(), p.value(), "a < b^k", "the top call dominates"};
    if (p > -1) {
        return {theta(growth_text(k, p + 1)), k.value(), p.value() + 1, "a = b^k and p > -1",
                "all log n levels count, which adds a factor of log n"};
    }
    if (p == -1) {
        return {theta(times(growth_text(k, 0), "log log n")), k.value(), 0, "a = b^k and p = -1",
                "the levels form a harmonic series"};
    }
    return {theta(growth_text(k, 0)), k.value(), 0, "a = b^k and p < -1", "the levels form a series that converges"};
}

}  // namespace limbwise::cli
