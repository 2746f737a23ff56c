// The bits of an exponent.
#pragma once

#include "natural/limbs.hpp"

namespace limbwise::detail {

// A view of a positive number without leading zeros.
class Exponent {
public:
    explicit Exponent(ConstLimbs limbs) noexcept : limbs_{limbs} { assert(!limbs.empty() && limbs.back() != 0); }

    [[nodiscard]] std::size_t bit_length() const noexcept { return significant_bits(limbs_); }

    // Bits [low, low + count), for a count below 64 that stays within the bit length.
    [[nodiscard]] Limb bits(std::size_t low, std::size_t count) const noexcept {
        const UInt128 around = join_limbs(limbs_[(low + count - 1) / limb_bits], limbs_[low / limb_bits]);
        return low_limb(around >> low % limb_bits) & ((Limb{1} << count) - 1);
    }

    [[nodiscard]] bool bit(std::size_t index) const noexcept {
        return (limbs_[index / limb_bits] >> index % limb_bits & 1) != 0;
    }

private:
    ConstLimbs limbs_;
};

}  // namespace limbwise::detail
