/// \file
/// The machine word that a BigInt is made of. Include <limbwise/bigint.hpp>.
#pragma once

#include <cstdint>

namespace limbwise {

/// One digit of a BigInt, in base 2^64.
using Limb = std::uint64_t;

namespace detail {

__extension__ using UInt128 = unsigned __int128;
__extension__ using Int128 = __int128;

inline constexpr unsigned limb_bits = 64;

enum class BitOperation { bit_and, bit_or, bit_xor };

constexpr Limb apply_bits(BitOperation operation, Limb a, Limb b) noexcept {
    if (operation == BitOperation::bit_and) return a & b;
    return operation == BitOperation::bit_or ? a | b : a ^ b;
}

constexpr Limb low_limb(UInt128 value) noexcept { return static_cast<Limb>(value); }
constexpr Limb high_limb(UInt128 value) noexcept { return static_cast<Limb>(value >> limb_bits); }
constexpr UInt128 join_limbs(Limb high, Limb low) noexcept { return UInt128{high} << limb_bits | low; }

}  // namespace detail
}  // namespace limbwise
