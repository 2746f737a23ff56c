// Parameter types for functions that a program may have written for itself, such as mod() and sqrt().
//
// A program's own function must be chosen in any call that both could take. So Limbwise's is a `template <Fallback>`,
// which loses a tie against a plain function. It also takes each argument through a user-defined conversion, which is
// never the better match. Part of <limbwise/bigint.hpp>.
#pragma once

#include <limbwise/bigint.hpp>

#include <limits>
#include <utility>

namespace limbwise::detail {

template <class T>
concept BuiltInInteger = Integer<T> || UnscopedEnum<T>;

template <class T, class Plain = std::remove_cvref_t<T>>
concept ConvertsToBigInt = !BuiltInInteger<Plain> && !std::is_base_of_v<BigInt, Plain> &&
                           !std::is_base_of_v<OnlyBigInt, Plain> && std::is_convertible_v<T, BigInt>;

// An argument that converts to a BigInt. The converted value is stored in the constructor's default argument, a
// temporary that lives until the end of the caller's full expression.
class AnyInteger : public OnlyBigInt {
public:
    AnyInteger(const BigInt& value) noexcept : OnlyBigInt{value} {}

    // By value, since a bit-field or a constant without a definition has no address.
    template <BuiltInInteger T>
    AnyInteger(T value, BigInt&& room = {}) noexcept : OnlyBigInt{room = value} {}

    template <ConvertsToBigInt T>
    AnyInteger(T&& value, BigInt&& room = {})  // NOLINT(bugprone-forwarding-reference-overload)
        : OnlyBigInt{room = converted(std::forward<T>(value))} {}

private:
    static BigInt converted(BigInt value) noexcept { return value; }
};

// A floating-point argument, decoded from its bits. Under -ffast-math, arithmetic would overlook NaN and subnormals.
struct AnyFloat {
    static constexpr int infinite = std::numeric_limits<int>::max();

    // +-mantissa 2^exponent. With an infinite exponent, any mantissa but zero makes it NaN.
    UInt128 mantissa = 0;
    int exponent = 0;
    bool negative = false;

    template <OneOf<float, double> T>
    constexpr AnyFloat(T value) noexcept {
        using Limits = std::numeric_limits<T>;
        const Limb bits = std::bit_cast<std::conditional_t<OneOf<T, float>, std::uint32_t, Limb>>(value);
        constexpr Limb hidden_bit = Limb{1} << (Limits::digits - 1);
        constexpr int all_ones = 2 * Limits::max_exponent - 1;
        const int field = static_cast<int>(bits / hidden_bit) & all_ones;
        mantissa = bits % hidden_bit + (field == 0 || field == all_ones ? 0 : hidden_bit);
        exponent = field == all_ones ? infinite : field + int{field == 0} + Limits::min_exponent - Limits::digits - 1;
        negative = bits >> (8 * sizeof(T) - 1) != 0;
    }

    template <OneOf<long double> T>
    AnyFloat(T value) noexcept {
        take_apart(value);
    }

private:
    LIMBWISE_API void take_apart(long double value) noexcept;
};

// As to_count() for a built-in integer.
[[nodiscard]] inline std::uint64_t to_count(AnyInteger count, const char* what) {
    if ((*count).sign() < 0) throw_negative_count(what);
    const auto low = static_cast<Limb>(*count);
    return (*count).fits<Limb>() ? low : low | ~Limb{1};
}

}  // namespace limbwise::detail
