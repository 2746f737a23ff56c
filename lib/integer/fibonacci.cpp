// Fibonacci numbers by doubling the index, at two squares for each of its bits:
//
//   F(2k - 1) = F(k)^2 + F(k - 1)^2        F(2k + 1) = 4 F(k)^2 - F(k - 1)^2 + 2 (-1)^k
//
// The last doubling, which costs the most, has to find only one term, and does so with one product:
//
//   F(2k) = F(k) (F(k) + 2 F(k - 1))       F(2k + 1) = (2 F(k) + F(k - 1)) (2 F(k) - F(k - 1)) + 2 (-1)^k
//
// While the numbers are short, a doubling costs more in overhead than in products. So the doublings start from a sparse
// table, and the terms between its entries come from F(m + r) = F(m) F(r + 1) + F(m - 1) F(r).
#include "integer/access.hpp"

#include <limbwise/number_theory.hpp>

#include <cassert>

namespace limbwise::detail {
namespace {

// The terms that fit a limb.
constexpr auto first_terms = [] {
    std::array<Limb, 94> terms{0, 1};
    for (std::size_t i = 2; i < terms.size(); ++i) terms[i] = terms[i - 1] + terms[i - 2];
    return terms;
}();

// F(m - 1) and F(m), for each m that is a multiple of the stride.
struct TableEntry {
    static constexpr std::size_t max_limbs_per_term = 16;
    std::array<Limb, max_limbs_per_term> before;
    std::array<Limb, max_limbs_per_term> term;
    std::size_t size;
};
constexpr std::size_t stride = first_terms.size() - 1;
constexpr auto sparse_table = [] {
    std::array<TableEntry, 16> table{};
    TableEntry now{{1}, {0}, 1};
    for (std::size_t n = 0; n <= stride * (table.size() - 1); ++n) {
        if (n % stride == 0) table[n / stride] = now;
        UInt128 sum = 0;
        for (std::size_t i = 0; i <= now.size; ++i) {
            sum = UInt128{now.before[i]} + now.term[i] + high_limb(sum);
            now.before[i] = std::exchange(now.term[i], low_limb(sum));
            if (i + 1 == TableEntry::max_limbs_per_term) break;
        }
        if (now.size < TableEntry::max_limbs_per_term && now.term[now.size] != 0) ++now.size;
    }
    return table;
}();
constexpr std::size_t table_limit = stride * sparse_table.size();

// F(n), from the table entry at or below n.
BigInt from_table(std::size_t n) {
    assert(n < table_limit);
    if (n < first_terms.size()) return first_terms[n];
    const TableEntry& m = sparse_table[n / stride];
    return value_from(m.size + 1, false, [&](Limbs out) {
        const Limbs low = out.first(m.size);
        out.back() = mul_limb(low, {m.term.data(), m.size}, first_terms[n % stride + 1]);
        out.back() += add_mul_limb(low, {m.before.data(), m.size}, first_terms[n % stride]);
    });
}

// 2 (-1)^k
int twice_alternating(std::uint64_t k) noexcept { return k % 2 == 0 ? 2 : -2; }

// Returns {F(n - 1), F(n)}.
std::pair<BigInt, BigInt> neighbours(std::uint64_t n) {
    assert(n >= 1);
    if (n < table_limit) return {from_table(n - 1), from_table(n)};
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
    if (n < table_limit) return from_table(n);
    // Each term adds 0.694241... bits.
    check_bit_length(UInt128{n} * 694'242 / 1'000'000 + 1, "Fibonacci number");
    auto [before, term] = neighbours(n / 2);
    if (n % 2 == 0) return ((std::move(before) << 1) + term) * term;
    term <<= 1;
    return (term + before) * (term - before) + twice_alternating(n / 2);
}

}  // namespace limbwise::detail
