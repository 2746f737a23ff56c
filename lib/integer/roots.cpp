// Roots of signed integers. Beyond square roots, Newton's iteration doubles the precision at each step:
//
//   x' = x - (x^n - a) / (n x^(n - 1))
//
// By the inequality of the means x' is never below the root r, and if x = r + e, it passes r by at most n e^2 / 2r.
#include "integer/access.hpp"
#include "natural/sqrt.hpp"

#include <limbwise/number_theory.hpp>

#include <bit>
#include <cmath>
#include <stdexcept>

namespace limbwise {
namespace {

// For a root of up to 40 bits. All the errors, in any rounding mode, stay below 2^-44 of it, and the margin adds 1/4
// at most.
BigInt root_by_logarithm(const BigInt& a, std::uint64_t n) {
    const std::uint64_t dropped = a.bit_length() - std::min<std::uint64_t>(a.bit_length(), 53);
    const auto top = static_cast<double>(static_cast<std::uint64_t>(a >> dropped));
    const double root_bits = (std::log2(top) + static_cast<double>(dropped)) / static_cast<double>(n);
    return static_cast<std::uint64_t>(std::exp2(root_bits) * (1 + 0x1p-42));
}

// The nth root of a positive number, rounded down, or one more.
BigInt root_or_one_more(const BigInt& a, std::uint64_t n) {
    const std::uint64_t root_bits = (a.bit_length() - 1) / n + 1;
    if (root_bits <= 40) return root_by_logarithm(a, n);

    // Starts from x = top 2^low, so e <= 2^(low + 1), and the step leaves an error below 1/4.
    const std::uint64_t low = (root_bits - static_cast<std::size_t>(std::bit_width(n)) - 4) / 2;
    const BigInt top = root_or_one_more(a >> n * low, n) + 1;
    const BigInt power = pow(top, n - 1);
    const BigInt excess = (power * top << low) - (a >> (n - 1) * low);
    return (top << low) - 1 - (excess - 1) / (power * n);
}

BigInt root_of_positive(const BigInt& a, std::uint64_t n) {
    if (n >= a.bit_length()) return 1;
    if (n == 2) return isqrt(a);

    // Where they add little to a long root, a few bits after the point nearly always save the power that checks it.
    constexpr unsigned guard_bits = 16;
    const unsigned guard =
        a.bit_length() / n > 8 * guard_bits && a.bit_length() < BigInt::max_bits / 2 ? guard_bits : 0;
    BigInt root = root_or_one_more(a << n * guard, n);
    const bool certain = root.trailing_zeros() < guard;
    root >>= guard;
    if (!certain && pow(root, n) > a) --root;
    return root;
}

}  // namespace

BigInt isqrt(const BigInt& a) {
    if (a < 0) throw std::domain_error{"square root of a negative number"};
    const detail::ConstLimbs limbs = a.limbs();
    if (limbs.size() <= 2) return detail::sqrt_double_limb(detail::storage_of(a).low_bits());
    BigInt root;
    const std::size_t size = (limbs.size() + 1) / 2;
    detail::Scratch scratch;
    detail::sqrt(detail::reserve_limbs(root, size), limbs, scratch);
    detail::set_size(root, size);
    return root;
}

BigInt detail::iroot(const BigInt& a, std::uint64_t n) {
    if (n == 0) throw std::domain_error{"the degree of a root must be positive"};
    if (a < 0 && n % 2 == 0) throw std::domain_error{"even root of a negative number"};
    if (n == 1 || a == 0) return a;
    return a < 0 ? -root_of_positive(-a, n) : root_of_positive(a, n);
}

}  // namespace limbwise
