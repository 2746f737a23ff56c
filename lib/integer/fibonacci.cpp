// Fibonacci numbers by doubling the index, at two squares for each of its bits:
//
//   F(2k - 1) = F(k)^2 + F(k - 1)^2        F(2k + 1) = 4 F(k)^2 - F(k - 1)^2 + 2 (-1)^k
//
// The last and dearest doubling needs only one term, which is one product:
//
//   F(2k) = F(k) (F(k) + 2 F(k - 1))       F(2k + 1) = (2 F(k) + F(k - 1)) (2 F(k) - F(k - 1)) + 2 (-1)^k
#include "integer/access.hpp"

#include <limbwise/number_theory.hpp>

namespace limbwise::detail {
namespace {

// All that are below 2^128.
constexpr auto small_terms = [] {
    std::array<UInt128, 187> terms{0, 1};
    for (std::size_t i = 2; i < terms.size(); ++i) terms[i] = terms[i - 1] + terms[i - 2];
    return terms;
}();

int twice_alternating(std::uint64_t k) noexcept { return k % 2 == 0 ? 2 : -2; }

// {F(n - 1), F(n)}, for n >= 1.
std::pair<BigInt, BigInt> neighbours(std::uint64_t n) {
    if (n < small_terms.size()) return {small_terms[n - 1], small_terms[n]};
    auto [before, term] = neighbours(n / 2);
    before *= before;
    term *= term;
    BigInt above = (term << 2) - before + twice_alternating(n / 2);
    BigInt below = std::move(term) + before;
    if (n % 2 != 0) return {above - std::move(below), std::move(above)};
    above -= below;
    return {std::move(below), std::move(above)};
}

}  // namespace

BigInt fibonacci(std::uint64_t n) {
    if (n < small_terms.size()) return small_terms[n];
    // Each term adds 0.694241... bits.
    check_bit_length(UInt128{n} * 694'242 / 1'000'000 + 1, "Fibonacci number");
    auto [before, term] = neighbours(n / 2);
    if (n % 2 == 0) return ((std::move(before) << 1) + term) * term;
    term <<= 1;
    return (term + before) * (term - before) + twice_alternating(n / 2);
}

}  // namespace limbwise::detail
