// The built-in numbers that a BigInt mixes with. They include __int128, even where std::is_integral does not.
#pragma once

#include <limbwise/detail/api.hpp>
#include <limbwise/detail/words.hpp>

#include <concepts>
#include <cstdint>
#include <type_traits>

namespace limbwise::detail {

template <class T, class... Choices>
concept OneOf = (std::same_as<std::remove_cv_t<T>, Choices> || ...);

template <class T>
concept Integer = std::integral<T> || OneOf<T, Int128, UInt128>;
template <class T>
concept Floating = OneOf<T, float, double, long double>;
template <class T>
concept Number = Integer<T> || Floating<T>;
template <class T>
concept UnscopedEnum = std::is_enum_v<T> && std::is_convertible_v<T, std::underlying_type_t<T>>;

template <Integer T>
inline constexpr bool has_sign = std::is_signed_v<T> || OneOf<T, Int128>;

// The bits of T, without the sign.
template <Integer T>
inline constexpr unsigned value_bits = OneOf<T, bool> ? 1 : 8 * sizeof(T) - (has_sign<T> ? 1 : 0);

template <Integer T>
constexpr bool is_negative(T value) noexcept {
    if constexpr (has_sign<T>) return value < 0;
    return false;
}

// -value modulo 2^128 if `negate`, else value; without a branch, since signs are hard to predict.
constexpr UInt128 negated_if(bool negate, UInt128 value) noexcept {
    const Limb mask = Limb{0} - Limb{negate};
    return join_limbs(high_limb(value) ^ mask, low_limb(value) ^ mask) + Limb{negate};
}

template <Integer T>
constexpr UInt128 magnitude_of(T value) noexcept {
    if constexpr (sizeof(T) <= sizeof(Limb)) {
        const auto bits = static_cast<Limb>(value);
        return is_negative(value) ? Limb{0} - bits : bits;
    } else {
        return negated_if(is_negative(value), static_cast<UInt128>(value));
    }
}

[[noreturn]] LIMBWISE_API void throw_negative_count(const char* what);

// A shift, exponent or other count. A count of 2^64 or more becomes the largest 64-bit value of the same parity,
// so that (-1)^count stays right. A negative count throws std::domain_error, whose message calls it `what`.
template <Integer T>
constexpr std::uint64_t to_count(T count, const char* what) {
    if (is_negative(count)) throw_negative_count(what);
    const UInt128 value = magnitude_of(count);
    return high_limb(value) == 0 ? low_limb(value) : low_limb(value) | ~Limb{1};
}

}  // namespace limbwise::detail
