// Checked arithmetic and conversions on single entries. Each function returns false if the result does not fit `out`.
#pragma once

#include <limbwise/bigint.hpp>
#include <limbwise/detail/api.hpp>
#include <limbwise/detail/words.hpp>

#include <bit>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace limbwise::detail {

// The unsigned types are the rings of integers modulo a power of two, so there is nothing for them to overflow.
template <class T>
concept SignedInteger = Integer<T> && has_sign<T>;

template <class T>
concept NumberEntry = Integer<T> || std::is_floating_point_v<T> || std::is_same_v<T, BigInt>;

// Whether T's arithmetic rounds: a floating-point type, built-in or not, or one made of such, as std::complex is.
template <class T>
consteval bool is_inexact() {
    if constexpr (std::numeric_limits<T>::is_specialized) {
        return !std::numeric_limits<T>::is_exact;
    } else if constexpr (requires { requires !std::is_same_v<typename T::value_type, T>; }) {
        return is_inexact<typename T::value_type>();
    } else if constexpr (requires { requires !std::is_same_v<typename T::Scalar, T>; }) {
        return is_inexact<typename T::Scalar>();
    } else {
        return !std::is_class_v<T> && !std::is_union_v<T> && !std::is_enum_v<T> && !Integer<T>;
    }
}

// Throws std::overflow_error: "entry (row, col) of the `what` does not fit in `bits` bits". If `bits` is 0, the message
// ends "in the type asked for".
[[noreturn]] LIMBWISE_API void throw_entry_overflow(const char* what, std::size_t row, std::size_t col,
                                                    std::size_t bits);
[[noreturn]] LIMBWISE_API void throw_trace_overflow(std::size_t bits);

// A floating-point `Source` may also have a fraction, which no number of bits would hold.
template <class T, class Source = T>
[[noreturn]] void throw_overflow(const char* what, std::size_t row, std::size_t col) {
    throw_entry_overflow(what, row, col, Integer<T> && !std::is_floating_point_v<Source> ? sizeof(T) * CHAR_BIT : 0);
}

template <class T>
[[nodiscard]] bool add_entries(T& out, const T& a, const T& b) {
    if constexpr (Integer<T>) {
        return !__builtin_add_overflow(a, b, &out) || !SignedInteger<T>;
    } else {
        out = a + b;
        return true;
    }
}

template <class T>
[[nodiscard]] bool subtract_entries(T& out, const T& a, const T& b) {
    if constexpr (Integer<T>) {
        return !__builtin_sub_overflow(a, b, &out) || !SignedInteger<T>;
    } else {
        out = a - b;
        return true;
    }
}

// Built-in factors may be of any two integer types.
template <class T>
[[nodiscard]] bool multiply_entries(T& out, const auto& a, const auto& b) {
    if constexpr (Integer<T>) {
        return !__builtin_mul_overflow(a, b, &out) || !SignedInteger<T>;
    } else {
        out = a * b;
        return true;
    }
}

// a == b, also in a program that has told the CPU to take subnormal numbers for zero, as -ffast-math does.
template <class T>
[[nodiscard]] bool are_equal_floats(T a, T b) noexcept {
    if constexpr (OneOf<T, float, double>) {
        using Bits = std::conditional_t<OneOf<T, float>, std::uint32_t, std::uint64_t>;
        // Without the sign, which two equal zeros need not share.
        if ((std::bit_cast<Bits>(a) ^ std::bit_cast<Bits>(b)) << 1 != 0) return false;
    }
    return a == b;
}

template <class T, class U>
[[nodiscard]] bool convert_entry(T& out, const U& value) {
    if constexpr (std::is_same_v<T, U>) {
        out = value;
        return true;
    } else if constexpr (Integer<T> && Integer<U>) {
        return !__builtin_add_overflow(value, 0, &out);
    } else if constexpr (!NumberEntry<T> || !NumberEntry<U> || (std::is_same_v<T, BigInt> && Integer<U>)) {
        out = static_cast<T>(value);
        return true;
    } else if constexpr (std::is_floating_point_v<T> && std::is_floating_point_v<U>) {
        out = static_cast<T>(value);
        return are_equal_floats(static_cast<U>(out), value) || __builtin_isnan(value);
    } else if constexpr (std::is_floating_point_v<U>) {
        const BigInt whole(value);
        return are_equal_floats(whole.to<U>(), value) && convert_entry(out, whole);
    } else if constexpr (Integer<U>) {
        return convert_entry(out, BigInt(value));
    } else {
        if (!value.template fits<T>()) return false;
        out = value.template to<T>();
        return Integer<T> || BigInt(out) == value;
    }
}

}  // namespace limbwise::detail
