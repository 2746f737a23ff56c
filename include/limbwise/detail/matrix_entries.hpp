// Arithmetic on single entries that never loses a digit unnoticed. Each function says whether `out` is right.
#pragma once

#include <limbwise/bigint.hpp>
#include <limbwise/detail/api.hpp>
#include <limbwise/detail/words.hpp>

#include <climits>
#include <cstddef>
#include <type_traits>

namespace limbwise::detail {

// The unsigned types are the rings of integers modulo a power of two, so there is nothing for them to overflow.
template <class T>
concept SignedInteger = Integer<T> && has_sign<T>;

template <class T>
concept NumberEntry = Integer<T> || std::is_floating_point_v<T> || std::is_same_v<T, BigInt>;

// "entry (row, col) of the `what` does not fit in `bits` bits", or with 0 "in the type asked for"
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
        return static_cast<U>(out) == value || __builtin_isnan(value);
    } else if constexpr (std::is_floating_point_v<U>) {
        const BigInt whole(value);
        return whole.to<U>() == value && convert_entry(out, whole);
    } else if constexpr (Integer<U>) {
        return convert_entry(out, BigInt(value));
    } else {
        if (!value.template fits<T>()) return false;
        out = value.template to<T>();
        return Integer<T> || (out - out == 0 && BigInt(out) == value);
    }
}

}  // namespace limbwise::detail
