/// \file
/// Conversions between BigInt and GMP's integers.
#pragma once

#include <limbwise/bigint.hpp>

#include <gmpxx.h>

#include <type_traits>
#include <vector>

namespace limbwise {

/// Copies the value into an `mpz_t`, which must be initialised already. O(n). GMP does the allocation, and by default
/// aborts if that fails.
inline void to_mpz(mpz_ptr out, const BigInt& value) {
    const std::span<const Limb> limbs = value.limbs();
    mpz_import(out, limbs.size(), -1, sizeof(Limb), 0, 0, limbs.data());
    if (value.sign() < 0) mpz_neg(out, out);
}

/// A copy of the value as an `mpz_class`. O(n). GMP does the allocation, and by default aborts if that fails.
[[nodiscard]] inline mpz_class to_mpz(const BigInt& value) {
    mpz_class result;
    to_mpz(result.get_mpz_t(), value);
    return result;
}

///@{
/// A copy of GMP's integer as a BigInt. O(n). Throws std::bad_alloc, or std::length_error beyond BigInt::max_bits.
[[nodiscard]] inline BigInt from_mpz(mpz_srcptr value) {
    const bool negative = mpz_sgn(value) < 0;
    if constexpr (std::is_same_v<mp_limb_t, Limb> && GMP_NAIL_BITS == 0) {
        return BigInt::from_limbs({reinterpret_cast<const Limb*>(mpz_limbs_read(value)), mpz_size(value)}, negative);
    } else {
        std::vector<Limb> limbs(mpz_sizeinbase(value, 2) / detail::limb_bits + 1);
        mpz_export(limbs.data(), nullptr, -1, sizeof(Limb), 0, 0, value);
        return BigInt::from_limbs(limbs, negative);
    }
}

[[nodiscard]] inline BigInt from_mpz(const mpz_class& value) { return from_mpz(value.get_mpz_t()); }
///@}

}  // namespace limbwise
