// Divide-and-conquer recurrences, and the master theorem.
#pragma once

#include "recurrences/fraction.hpp"

#include <string>
#include <string_view>

namespace limbwise::cli {

// n^k log^p n, ordered by how fast it grows.
struct Growth {
    Fraction k{};
    Fraction p{};

    friend std::strong_ordering operator<=>(const Growth&, const Growth&) = default;
};

// T(n) = a T(n/b) + work, with a >= 1 and b > 1.
struct Recurrence {
    Fraction a{};
    Fraction b{};
    Growth work{};
    bool upper_bound_only = false;  // it was written with O( ) or <=
};

// Throws std::invalid_argument, saying what is wrong and what is accepted.
[[nodiscard]] Recurrence parse_recurrence(std::string_view text);

// In a form that parses to the same a, b and work: "T(n) = 2T(n/2) + n / log n".
[[nodiscard]] std::string to_string(const Recurrence& recurrence);

struct Solution {
    std::string bound;           // "Θ(n log log n)"
    double exponent;             // of n in the bound
    double log_exponent;         // of log n
    std::string_view condition;  // the case that applied: "a = b^k and p = -1"
    std::string_view reason;
};

[[nodiscard]] Solution solve(const Recurrence& recurrence);

}  // namespace limbwise::cli
