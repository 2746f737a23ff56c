/// \file
/// Shifts by a BigInt, and comparisons with floating-point values. Include <limbwise/bigint.hpp>.

// This file also defines the functions of bigint.hpp that must lose to a program's own function of the same name.
// bigint_arguments.hpp explains how they do.
#pragma once

#include <limbwise/bigint.hpp>
#include <limbwise/detail/bigint_arguments.hpp>
#include <limbwise/detail/bigint_operators.hpp>

namespace limbwise {
namespace detail {

[[nodiscard]] LIMBWISE_API DivRem divide_rounding_up(const BigInt& a, const BigInt& b);
[[nodiscard]] LIMBWISE_API bool divides(const BigInt& d, const BigInt& a);
[[nodiscard, gnu::pure]] LIMBWISE_API int compare_magnitudes(const Storage& a, const Storage& b) noexcept;
[[nodiscard]] LIMBWISE_API std::partial_ordering compare_with_float(const BigInt& a, const AnyFloat& b) noexcept;
[[nodiscard]] LIMBWISE_API std::uint64_t count_digits_of(const BigInt& a, int base);
[[nodiscard]] LIMBWISE_API double binary_logarithm(const BigInt& a);

}  // namespace detail

template <detail::Fallback>
bool BigInt::test_bit(detail::AnyInteger index) const {
    return bit(detail::to_count(index, "bit index"));
}

template <detail::Fallback>
void BigInt::set_bit(detail::AnyInteger index, bool value) {
    put_bit(detail::to_count(index, "bit index"), value);
}

template <detail::Fallback>
void subtract_product(BigInt& sum, detail::AnyInteger a, detail::AnyInteger b) {
    detail::accumulate_product<true>(sum, *a, *b);
}

template <detail::Fallback>
DivRem div_rem_ceil(detail::AnyInteger a, detail::AnyInteger b) {
    return detail::divide_rounding_up(*a, *b);
}

template <detail::Fallback>
BigInt mod(detail::AnyInteger a, detail::AnyInteger m) {
    const BigInt& modulus = *m;
    BigInt remainder = *a % modulus;
    if (remainder.sign() < 0) modulus.sign() < 0 ? remainder -= modulus : remainder += modulus;
    return remainder;
}

template <detail::Fallback>
bool is_divisible(detail::AnyInteger a, detail::AnyInteger d) {
    const detail::Storage& x = detail::storage_of(*a);
    const detail::Storage& y = detail::storage_of(*d);
    if (detail::are_single_limbs(x, y)) return y.low() == 0 ? x.low() == 0 : x.low() % y.low() == 0;
    return detail::divides(*d, *a);
}

template <detail::Fallback>
std::strong_ordering compare_abs(detail::AnyInteger a, detail::AnyInteger b) noexcept {
    const detail::Storage& x = detail::storage_of(*a);
    const detail::Storage& y = detail::storage_of(*b);
    if (detail::Storage::all_inline(x, y)) return x.magnitude() <=> y.magnitude();
    if (x.is_inline() || y.is_inline()) return x.capacity() <=> y.capacity();
    return detail::compare_magnitudes(x, y) <=> 0;
}

template <detail::Fallback>
std::uint64_t digit_count(detail::AnyInteger a, int base) {
    return detail::count_digits_of(*a, base);
}

template <detail::Fallback>
double log2(detail::OnlyBigInt a) {
    return detail::binary_logarithm(*a);
}

template <detail::Fallback>
std::string to_string(detail::OnlyBigInt a) {
    return (*a).to_string();
}

template <detail::Fallback>
BigInt pow(detail::AnyInteger base, detail::AnyInteger exponent) {
    return detail::power(*base, detail::to_count(exponent, "exponent"));
}

///@{
/// A shift whose count is a BigInt. The result, cost and exceptions are those of a shift by a built-in integer.
template <detail::Fallback = void>
[[nodiscard]] BigInt operator<<(detail::AnyInteger a, detail::AnyInteger count) {
    return *a << detail::to_count(count, "shift");
}
template <detail::Fallback = void>
[[nodiscard]] BigInt operator>>(detail::AnyInteger a, detail::AnyInteger count) {
    return *a >> detail::to_count(count, "shift");
}
template <detail::Fallback = void>
BigInt& operator<<=(BigInt& a, detail::AnyInteger count) {
    return a <<= detail::to_count(count, "shift");
}
template <detail::Fallback = void>
BigInt& operator>>=(BigInt& a, detail::AnyInteger count) {
    return a >>= detail::to_count(count, "shift");
}
///@}

///@{
/// Compares with a `float`, `double` or `long double` exactly, rounding neither side. NaN is unordered.
template <detail::Fallback = void>
[[nodiscard]] std::partial_ordering operator<=>(detail::OnlyBigInt a, detail::AnyFloat b) noexcept {
    return detail::compare_with_float(*a, b);
}
template <detail::Fallback = void>
[[nodiscard]] bool operator==(detail::OnlyBigInt a, detail::AnyFloat b) noexcept {
    return detail::compare_with_float(*a, b) == 0;
}
///@}

}  // namespace limbwise
