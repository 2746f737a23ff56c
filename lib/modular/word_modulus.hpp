// Arithmetic modulo one word, on least non-negative residues.
#pragma once

#include "kernels/reciprocal.hpp"

#include <cassert>
#include <optional>

namespace limbwise::detail {

// 1 / a modulo m, for a < m; nothing if the two share a factor. This is the extended Euclidean algorithm. Its cofactors
// alternate in sign, so only their magnitudes are kept.
[[nodiscard]] constexpr std::optional<Limb> inverse_modulo_limb(Limb a, Limb m) noexcept {
    assert(a < m);
    if (m == 1) return 0;
    Limb b = m;
    for (Limb a_cofactor = 1, b_cofactor = 0;;) {
        if (a <= 1) return a == 1 ? std::optional{a_cofactor} : std::nullopt;
        b_cofactor += b / a * a_cofactor;
        b %= a;
        if (b <= 1) return b == 1 ? std::optional{m - b_cofactor} : std::nullopt;
        a_cofactor += a / b * b_cofactor;
        a %= b;
    }
}

// A modulus from 1 to 2^63 - 1, odd or even, with its reciprocal. Operands and results lie in [0, m).
class WordModulus {
public:
    // A factor of many products, with floor(value B / m). See multiply() below.
    struct FixedFactor {
        Limb value;
        Limb quotient;
    };

    constexpr explicit WordModulus(Limb m) noexcept : m_{m}, shift_{leading_zeros(m)}, reciprocal_{m << shift_} {
        assert(m != 0 && m >> (limb_bits - 1) == 0);
    }

    [[nodiscard]] constexpr Limb value() const noexcept { return m_; }

    // For any a below m B.
    [[nodiscard]] constexpr Limb reduce(UInt128 a) const noexcept { return divide(a).remainder >> shift_; }

    [[nodiscard]] constexpr Limb add(Limb a, Limb b) const noexcept {
        assert(a < m_ && b < m_);
        return reduce_once(a + b);
    }
    [[nodiscard]] constexpr Limb subtract(Limb a, Limb b) const noexcept {
        assert(a < m_ && b < m_);
        return reduce_once(a + m_ - b);
    }
    [[nodiscard]] constexpr Limb negate(Limb a) const noexcept { return subtract(0, a); }
    [[nodiscard]] constexpr std::optional<Limb> inverse(Limb a) const noexcept { return inverse_modulo_limb(a, m_); }
    [[nodiscard]] constexpr Limb multiply(Limb a, Limb b) const noexcept { return reduce(UInt128{a} * b); }

    [[nodiscard]] constexpr FixedFactor fixed_factor(Limb b) const noexcept {
        return {b, divide(join_limbs(b, 0)).quotient};
    }

    // Shoup's product, for any word a. The stored quotient is short of b B / m by less than 1, so q is short of a b / m
    // by less than 2, and the remainder is below 2m. That fits a word, so only the low halves of its terms are needed.
    [[nodiscard]] constexpr Limb multiply(Limb a, FixedFactor b) const noexcept {
        const Limb q = high_limb(UInt128{a} * b.quotient);
        return reduce_once(a * b.value - q * m_);
    }

private:
    [[nodiscard]] constexpr DivisionStep<Limb> divide(UInt128 a) const noexcept {
        assert(high_limb(a) < m_);
        return reciprocal_.divide(shifted_high(high_limb(a), low_limb(a), shift_), low_limb(a) << shift_);
    }

    [[nodiscard]] constexpr Limb reduce_once(Limb a) const noexcept {
        assert(a < 2 * m_);
        const Limb less = a - m_;
        return less < a ? less : a;
    }

    Limb m_;
    unsigned shift_;
    Reciprocal2By1 reciprocal_;
};

}  // namespace limbwise::detail
