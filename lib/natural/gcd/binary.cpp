// The binary gcd (Stein's algorithm) on one and two limbs.
#include "kernels/binary_gcd.hpp"
#include "natural/gcd/gcd.hpp"

#include <numeric>

namespace limbwise::detail {
namespace {

// If the lengths differ by about this many bits or more, a division comes first. Subtractions would close the gap only
// a bit or two at a time.
constexpr unsigned division_gap = 8;

unsigned low_zeros(UInt128 a) noexcept {
    return low_limb(a) != 0 ? trailing_zeros(low_limb(a)) : limb_bits + trailing_zeros(high_limb(a));
}

// One division and a table replace the last steps. It holds gcd(a, r) for each odd a below the limit and each r < a.
constexpr Limb table_limit = 64;
constexpr auto small_gcds = [] {
    std::array<std::array<std::uint8_t, table_limit>, table_limit / 2> table{};
    for (Limb a = 1; a < table_limit; a += 2) {
        for (Limb r = 0; r < a; ++r) table[a / 2][r] = static_cast<std::uint8_t>(std::gcd(a, r));
    }
    return table;
}();

Limb gcd_of_odd_limbs(Limb a, Limb b) noexcept {
    assert(a % 2 == 1 && b % 2 == 1);
    while (a >= table_limit) binary_gcd_step(a, b);
    return a == 0 ? b : small_gcds[a / 2][b % a];
}

UInt128 gcd_of_odd(UInt128 x, UInt128 y) noexcept {
    assert(x % 2 == 1 && y % 2 == 1);
    DoubleLimb a{high_limb(x), low_limb(x)};
    DoubleLimb b{high_limb(y), low_limb(y)};
    while ((a.high | b.high) != 0) {
        if (a.low == b.low) [[unlikely]] {
            if (a.high == b.high) return join_limbs(a.high, a.low);
            const Limb difference = std::max(a.high, b.high) - std::min(a.high, b.high);
            b.high = std::min(a.high, b.high);
            a = {0, difference >> trailing_zeros(difference)};
        } else {
            binary_gcd_step(a, b);
        }
    }
    return gcd_of_odd_limbs(a.low, b.low);
}

}  // namespace

Limb gcd_of_limbs(Limb a, Limb b) noexcept {
    if (std::max(a, b) >> division_gap >= std::min(a, b)) {
        if (a < b) std::swap(a, b);
        if (b == 0) return a;
        if (a %= b; a == 0) return b;
    }
    return gcd_of_odd_limbs(a >> trailing_zeros(a), b >> trailing_zeros(b)) << trailing_zeros(a | b);
}

UInt128 gcd_binary(UInt128 a, UInt128 b) noexcept {
    if (high_limb(a | b) == 0) return gcd_of_limbs(low_limb(a), low_limb(b));
    if (std::max(a, b) >> division_gap >= std::min(a, b)) {
        if (a < b) std::swap(a, b);
        if (b == 0) return a;
        if (a %= b; a == 0) return b;
    }
    return gcd_of_odd(a >> low_zeros(a), b >> low_zeros(b)) << low_zeros(a | b);
}

}  // namespace limbwise::detail
