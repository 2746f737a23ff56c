#include "modular/residue_system.hpp"

#include "natural/divide/limb.hpp"

namespace limbwise::detail {
namespace {

// Whether 2a > m, for numbers of equal sizes: that is, whether a is above floor(m / 2).
bool is_above_half(ConstLimbs a, ConstLimbs m) noexcept {
    for (std::size_t i = a.size(); i-- > 0;) {
        const Limb half = shifted_low(limb_or_zero(m, i + 1), m[i], 1);
        if (a[i] != half) return a[i] > half;
    }
    return false;
}

}  // namespace

ResidueSystem::ResidueSystem(std::span<const Limb> moduli) {
    assert(!moduli.empty());
    std::size_t bits = 0;
    for (const Limb m : moduli) bits += limb_bits - leading_zeros(m);
    limbs_.resize((moduli.size() + 1) * (bits / limb_bits + 1));
    moduli_.reserve(moduli.size());

    const Limbs all{limbs_};
    all[0] = 1;
    for (const Limb m : moduli) {
        const Limb carry = mul_limb(all.first(product_size_), product(), m);
        if (carry != 0) all[product_size_++] = carry;
    }

    for (std::size_t i = 0; i < moduli.size(); ++i) {
        const LimbDivisor divisor{moduli[i]};
        divisor.div_rem(all.subspan((i + 1) * product_size_, product_size_), product());
        const std::optional<Limb> inverse = inverse_modulo_limb(divisor.rem(cofactor(i)), moduli[i]);
        assert(moduli[i] >= 2 && inverse && "the moduli must be pairwise coprime");
        moduli_.push_back({WordModulus{moduli[i]}, inverse.value_or(0)});
    }
}

void ResidueSystem::reduce(std::span<Limb> residues, ConstLimbs magnitude, bool negative) const noexcept {
    assert(residues.size() == size());
    for (std::size_t i = 0; i < size(); ++i) {
        const Limb residue = magnitude.empty() ? 0 : rem_by_limb(magnitude, modulus(i).value());
        residues[i] = negative ? modulus(i).negate(residue) : residue;
    }
}

SignedLimbs ResidueSystem::reconstruct(Limbs out, std::span<const Limb> residues) const noexcept {
    assert(residues.size() == size() && out.size() == product_size_);
    set_zero(out);
    for (std::size_t i = 0; i < size(); ++i) {
        // The term is below M, so one subtraction keeps the sum there.
        const Limb y = modulus(i).multiply(residues[i], inverse_cofactor(i));
        if (add_mul_limb(out, cofactor(i), y) != 0 || compare(out, product()) >= 0) subtract(out, out, product());
    }
    const bool negative = is_above_half(out, product());
    if (negative) subtract(out, product(), out);
    return {out, negative};
}

}  // namespace limbwise::detail
