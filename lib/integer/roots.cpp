// Roots of signed integers. Beyond square roots, Newton's iteration doubles the precision at each step:
//
//   x' = x - (x^n - a) / (n x^(n - 1))
//
// By the inequality of arithmetic and geometric means, x' is never below the root r. If x = r + e with e >= 0, then x'
// exceeds r by at most n e^2 / 2r.
#include "integer/access.hpp"
#include "natural/roots/sqrt.hpp"

#include <limbwise/number_theory.hpp>

#include <bit>
#include <cassert>
#include <cmath>
#include <stdexcept>

namespace limbwise {
namespace {

// Lower and upper bounds on the integer part of a root of up to 40 bits. The relative error of the floating-point root
// is below 2^-44 in any rounding mode. The margin of 2^-42 covers it, and amounts to at most 1/4, so the bounds differ
// by at most 1.
struct RootBounds {
    Limb lower;
    Limb upper;
};
constexpr std::uint64_t max_bits_by_logarithm = 40;

RootBounds root_by_logarithm(const BigInt& a, std::uint64_t n) {
    assert(a > 0 && (a.bit_length() - 1) / n < max_bits_by_logarithm);
    const double root = std::exp2(log2(a) / static_cast<double>(n));
    const auto rounded_down = [](double x) { return static_cast<Limb>(static_cast<std::int64_t>(x)); };
    return {rounded_down(root * (1 - 0x1p-42)), rounded_down(root * (1 + 0x1p-42))};
}

// The nth root of a positive number, rounded down, or one more.
BigInt root_or_one_more(const BigInt& a, std::uint64_t n) {
    const std::uint64_t root_bits = (a.bit_length() - 1) / n + 1;
    if (root_bits <= max_bits_by_logarithm) return root_by_logarithm(a, n).upper;

    // Takes one Newton step from x = top 2^low, where `top` is the root of a's leading bits, rounded up. The error of x
    // is 0 < e <= 2^(low + 1), and the choice of `low` leaves an error below 1/4 after the step.
    const std::uint64_t low = (root_bits - static_cast<std::size_t>(std::bit_width(n)) - 4) / 2;
    const BigInt top = root_or_one_more(a >> n * low, n) + 1;
    const BigInt power = pow(top, n - 1);
    const BigInt excess = (power * top << low) - (a >> (n - 1) * low);
    return (top << low) - 1 - (excess - 1) / (power * n);
}

BigInt root_of_positive(const BigInt& a, std::uint64_t n) {
    assert(a > 0 && n >= 2);
    if (n >= a.bit_length()) return 1;
    if (n == 2) return isqrt(a);
    if (a.bit_length() / n < max_bits_by_logarithm) {
        const auto [lower, upper] = root_by_logarithm(a, n);
        return lower == upper || pow(BigInt{upper}, n) > a ? lower : upper;
    }

    // The estimate may be one too large, and checking it takes an nth power. Guard bits after the binary point nearly
    // always avoid that: unless they are all zero, an error of one in the last does not reach the integer part. They
    // are used only for long roots, where they add little work.
    constexpr unsigned guard_bits = 16;
    const unsigned guard =
        a.bit_length() / n > 8 * guard_bits && a.bit_length() < BigInt::max_bits / 2 ? guard_bits : 0;
    BigInt root = guard == 0 ? root_or_one_more(a, n) : root_or_one_more(a << n * guard, n);
    const bool certain = root.trailing_zeros() < guard;
    root >>= guard;
    if (!certain && pow(root, n) > a) --root;
    return root;
}

void check_radicand(const BigInt& a) {
    if (detail::is_negative(a)) throw std::domain_error{"square root of a negative number"};
}

}  // namespace

BigInt isqrt(const BigInt& a) { return detail::square_root(a); }

BigInt detail::square_root(const BigInt& a) {
    check_radicand(a);
    const ConstLimbs limbs = a.limbs();
    if (limbs.size() <= 2) return sqrt_double_limb(storage_of(a).magnitude());
    Scratch scratch;
    return value_from((limbs.size() + 1) / 2, false, [&](Limbs root) { sqrt(root, limbs, scratch); });
}

RootRem detail::square_root_and_remainder(const BigInt& a) {
    check_radicand(a);
    const ConstLimbs limbs = a.limbs();
    if (limbs.size() <= 2) {
        const Limb root = sqrt_double_limb(storage_of(a).magnitude());
        return {root, storage_of(a).magnitude() - UInt128{root} * root};
    }
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const std::size_t size = (limbs.size() + 1) / 2;
    const auto [root, remainder] = split(frame.take(2 * size + 1), size);
    sqrt_rem(root, remainder, limbs, scratch);
    RootRem result;
    assign_limbs(result.root, root);
    assign_limbs(result.remainder, remainder);
    return result;
}

BigInt detail::iroot(const BigInt& a, std::uint64_t n) {
    if (n == 0) throw std::domain_error{"the degree of a root must be positive"};
    if (a < 0 && n % 2 == 0) throw std::domain_error{"even root of a negative number"};
    if (n == 1 || a == 0) return a;
    return is_negative(a) ? -root_of_positive(-a, n) : root_of_positive(a, n);
}

}  // namespace limbwise
