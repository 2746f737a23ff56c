// Arithmetic on single entries that never loses a digit unnoticed. Each function says whether `out` is right.
#pragma once

#include <limbwise/bigint.hpp>
#include <limbwise/detail/api.hpp>
#include <limbwise/detail/words.hpp>

#include <climits>
#include <cstddef>
#include <limits>
#include <type_traits>

namespace limbwise::detail {

template <class T>
concept SignedEntry = (std::is_integral_v<T> && std::is_signed_v<T>) || std::is_same_v<T, Int128>;

// The unsigned types are the rings of integers modulo a power of two, so there is nothing for them to overflow.
template <class T>
concept IntegerEntry = SignedEntry<T> || std::is_integral_v<T> || std::is_same_v<T, UInt128>;

template <class T>
concept NumberEntry = IntegerEntry<T> || std::is_floating_point_v<T> || std::is_same_v<T, BigInt>;

// "entry (row, col) of the `what` does not fit in `bits` bits"
[[noreturn]] LIMBWISE_API void throw_entry_overflow(const char* what, std::size_t row, std::size_t col,
                                                    std::size_t bits);
[[noreturn]] LIMBWISE_API void throw_trace_overflow(std::size_t bits);

template <class T>
[[noreturn]] void throw_overflow(const char* what, std::size_t row, std::size_t col) {
    throw_entry_overflow(what, row, col, IntegerEntry<T> ? sizeof(T) * CHAR_BIT : 0);
}

template <class T>
[[nodiscard]] bool add_entries(T& out, const T& a, const T& b) {
    if constexpr (IntegerEntry<T>) {
        return !__builtin_add_overflow(a, b, &out) || !SignedEntry<T>;
    } else {
        out = a + b;
        return true;
    }
}

template <class T>
[[nodiscard]] bool subtract_entries(T& out, const T& a, const T& b) {
    if constexpr (IntegerEntry<T>) {
        return !__builtin_sub_overflow(a, b, &out) || !SignedEntry<T>;
    } else {
        out = a - b;
        return true;
    }
}

// Built-in factors may be of any two integer types.
template <class T>
[[nodiscard]] bool multiply_entries(T& out, const auto& a, const auto& b) {
    if constexpr (IntegerEntry<T>) {
        return !__builtin_mul_overflow(a, b, &out) || !SignedEntry<T>;
    } else {
        out = a * b;
        return true;
    }
}

template <class T, class U>
[[nodiscard]] bool convert_entry(T& out, const U& value) {
    if constexpr (std::is_same_v<T, U>) {
        out = value;
        return true;
    } else if constexpr (IntegerEntry<T> && IntegerEntry<U>) {
        return !__builtin_add_overflow(value, 0, &out);
    } else if constexpr (!NumberEntry<T> || !NumberEntry<U> || (std::is_same_v<T, BigInt> && IntegerEntry<U>)) {
        out = static_cast<T>(value);
        return true;
    } else if constexpr (std::is_floating_point_v<T> && std::is_floating_point_v<U>) {
        out = static_cast<T>(value);
        return static_cast<U>(out) == value || __builtin_isnan(value);
    } else if constexpr (std::is_floating_point_v<U>) {
        const BigInt whole(value);
        return whole.to<U>() == value && convert_entry(out, whole);
    } else if constexpr (IntegerEntry<U>) {
        return convert_entry(out, BigInt(value));
    } else {
        if (!value.template fits<T>()) return false;
        out = value.template to<T>();
        return IntegerEntry<T> || (out - out == 0 && BigInt(out) == value);
    }
}

}  // namespace limbwise::detail
