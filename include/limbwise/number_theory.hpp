/// \file
/// Divisors, modular arithmetic, roots, counting functions, primes and random numbers.
///
/// Nothing here is constant-time: running time and memory accesses depend on the values, so do not use it on secrets.
///
/// Costs are for operands of n limbs, and M(n) is the cost of their product. Any function that makes a value may throw
/// std::bad_alloc, or std::length_error if the value could exceed BigInt::max_bits.
#pragma once

#include <limbwise/bigint.hpp>
#include <limbwise/detail/limb_source.hpp>

namespace limbwise {

/// The result of isqrt_rem(), with a = root^2 + remainder.
struct RootRem {
    BigInt root;       ///< The square root, rounded down.
    BigInt remainder;  ///< From 0 to twice the root.
};

/// The result of remove_factor(), with a = rest * factor^count.
struct Removed {
    BigInt rest;          ///< What is left of a. The factor does not divide it.
    std::uint64_t count;  ///< How many times the factor divides a.
};

namespace detail {
[[nodiscard]] LIMBWISE_API RootRem square_root_and_remainder(const BigInt& a);
[[nodiscard]] LIMBWISE_API bool is_square(const BigInt& a);
[[nodiscard]] LIMBWISE_API bool is_power(const BigInt& a);
[[nodiscard]] LIMBWISE_API Removed without_factor(const BigInt& a, const BigInt& factor);
[[nodiscard]] LIMBWISE_API int kronecker_symbol(const BigInt& a, const BigInt& n);
[[nodiscard]] LIMBWISE_API BigInt iroot(const BigInt& a, std::uint64_t n);
[[nodiscard]] LIMBWISE_API BigInt factorial(std::uint64_t n);
[[nodiscard]] LIMBWISE_API BigInt fibonacci(std::uint64_t n);
[[nodiscard]] LIMBWISE_API BigInt random_bits(LimbSource source, std::uint64_t bits);
[[nodiscard]] LIMBWISE_API BigInt random_below(LimbSource source, const BigInt& bound);
}  // namespace detail

/// The greatest common divisor, never negative; gcd(0, 0) is 0. O(M(n) log n).
[[nodiscard]] LIMBWISE_API BigInt gcd(const BigInt& a, const BigInt& b);

/// The least common multiple, never negative; 0 if either operand is zero. O(M(n) log n).
[[nodiscard]] LIMBWISE_API BigInt lcm(const BigInt& a, const BigInt& b);

/// The result of extended_gcd(), with gcd = a x + b y.
struct ExtendedGcd {
    BigInt gcd;  ///< The greatest common divisor, never negative.
    BigInt x;    ///< The cofactor of a.
    BigInt y;    ///< The cofactor of b.
};

/// The greatest common divisor, and the smallest cofactors x and y with gcd = a x + b y. They are the cofactors that
/// GMP's `mpz_gcdext` chooses. O(M(n) log n).
[[nodiscard]] LIMBWISE_API ExtendedGcd extended_gcd(const BigInt& a, const BigInt& b);

/// The quotient a / b of an exact division. O(M(n)). Throws std::domain_error if b is zero or does not divide a.
[[nodiscard]] LIMBWISE_API BigInt div_exact(const BigInt& a, const BigInt& b);

/// Divides a by the factor as many times as it goes exactly. O(M(n) log count). Throws std::domain_error if a is zero,
/// or if the factor is -1, 0 or 1.
template <detail::Fallback = void>
[[nodiscard]] Removed remove_factor(detail::AnyInteger a, detail::AnyInteger factor) {
    return detail::without_factor(*a, *factor);
}

/// The x in [0, modulus) with a x = 1 modulo `modulus`. Modulo 1 it is 0. O(M(n) log n). Throws std::domain_error if
/// there is no such x, or if the modulus is not positive.
[[nodiscard]] LIMBWISE_API BigInt inverse_mod(const BigInt& a, const BigInt& modulus);

/// base^exponent modulo `modulus`, in [0, modulus). A negative exponent inverts the base first. O(M(n)) for each bit of
/// the exponent. Throws std::domain_error if the modulus is not positive, or if an inverse is needed and there is none.
[[nodiscard]] LIMBWISE_API BigInt pow_mod(const BigInt& base, const BigInt& exponent, const BigInt& modulus);

/// The Jacobi symbol (a / n): -1, 0 or 1. O(M(n) log n). Throws std::domain_error unless n is odd and positive.
[[nodiscard]] LIMBWISE_API int jacobi(const BigInt& a, const BigInt& n);

/// The Kronecker symbol (a / n), which extends the Jacobi symbol to every integer n. O(M(n) log n).
template <detail::Fallback = void>
[[nodiscard]] int kronecker(detail::AnyInteger a, detail::AnyInteger n) {
    return detail::kronecker_symbol(*a, *n);
}

/// The square root, rounded down. O(M(n)). Throws std::domain_error if a is negative.
[[nodiscard]] LIMBWISE_API BigInt isqrt(const BigInt& a);

/// The square root rounded down, and its remainder. O(M(n)). Throws std::domain_error if a is negative.
template <detail::Fallback = void>
[[nodiscard]] RootRem isqrt_rem(detail::AnyInteger a) {
    return detail::square_root_and_remainder(*a);
}

/// Whether a is the square of an integer. O(M(n)), and O(n) for nearly every number that is not.
template <detail::Fallback = void>
[[nodiscard]] bool is_perfect_square(detail::AnyInteger a) {
    return detail::is_square(*a);
}

/// Whether a = x^k for some integers x and k >= 2. So 0, 1 and -1 are perfect powers. O(M(n) log n).
template <detail::Fallback = void>
[[nodiscard]] bool is_perfect_power(detail::AnyInteger a) {
    return detail::is_power(*a);
}

///@{
/// The nth root, rounded toward zero. Costs a few products of a's size. Throws std::domain_error if n is not positive,
/// or is even while a is negative.
[[nodiscard]] BigInt iroot(const BigInt& a, detail::Integer auto n) {
    return detail::iroot(a, detail::to_count(n, "degree of a root"));
}
template <detail::Fallback = void>
[[nodiscard]] BigInt iroot(detail::AnyInteger a, detail::AnyInteger n) {
    return detail::iroot(*a, detail::to_count(n, "degree of a root"));
}
///@}

///@{
/// The factorial of n. Costs a few products of the result's size. Throws std::domain_error if n is negative.
[[nodiscard]] BigInt factorial(detail::Integer auto n) {
    return detail::factorial(detail::to_count(n, "argument of factorial"));
}
template <detail::Fallback = void>
[[nodiscard]] BigInt factorial(detail::AnyInteger n) {
    return detail::factorial(detail::to_count(n, "argument of factorial"));
}
///@}

/// The binomial coefficient, for n of either sign. It is the product of the k integers from n downwards, divided by k!,
/// and so is 0 if 0 <= n < k. O(M(m) log m) if that product has m limbs. Throws std::domain_error if k is negative.
[[nodiscard]] LIMBWISE_API BigInt binomial(const BigInt& n, const BigInt& k);

///@{
/// The Fibonacci number F(n), where F(0) = 0 and F(1) = 1. O(M(size of the result)). Throws std::domain_error if n is
/// negative.
[[nodiscard]] BigInt fibonacci(detail::Integer auto n) {
    return detail::fibonacci(detail::to_count(n, "argument of fibonacci"));
}
template <detail::Fallback = void>
[[nodiscard]] BigInt fibonacci(detail::AnyInteger n) {
    return detail::fibonacci(detail::to_count(n, "argument of fibonacci"));
}
///@}

/// Whether |n| passes the Baillie-PSW test. Every prime does; no composite below 2^64 does, and none is known above.
/// Costs about three calls of pow_mod() for a prime, and at most one for nearly every composite.
[[nodiscard]] LIMBWISE_API bool is_probable_prime(const BigInt& n);

/// The least positive probable prime above n. Tests a number of candidates that grows with the bit length.
[[nodiscard]] LIMBWISE_API BigInt next_prime(const BigInt& n);

///@{
/// A uniform random number in [0, 2^bits). `rng` is any uniform random bit generator, such as std::mt19937_64. The same
/// draws produce the same number on every platform. O(bits). Throws std::domain_error if `bits` is negative.
[[nodiscard]] BigInt random_bits(detail::BitGenerator auto&& rng, detail::Integer auto bits) {
    return detail::random_bits(detail::LimbSource::of(rng), detail::to_count(bits, "number of bits"));
}
template <detail::Fallback = void>
[[nodiscard]] BigInt random_bits(detail::BitGenerator auto&& rng, detail::AnyInteger bits) {
    return detail::random_bits(detail::LimbSource::of(rng), detail::to_count(bits, "number of bits"));
}
///@}

/// A uniform random number in [0, bound), drawn as random_bits() draws. O(n) on average. Throws std::domain_error
/// unless the bound is positive.
[[nodiscard]] BigInt random_below(detail::BitGenerator auto&& rng, const BigInt& bound) {
    return detail::random_below(detail::LimbSource::of(rng), bound);
}

}  // namespace limbwise
