// A residue number system: an integer as its residues modulo pairwise coprime words m_0 ... m_(n-1).
//
// Let M be the product of the moduli, and M_i = M / m_i the cofactor of m_i. The Chinese remainder theorem gives an
// integer x back from its residues x_i, in Lagrange's form:
//
//   x  =  sum y_i M_i  modulo M,      where  y_i = x_i / M_i  modulo m_i.
//
// For the sum is x_i modulo m_i, since m_i divides every cofactor but its own. That determines x if |x| < M / 2.
#pragma once

#include "modular/word_modulus.hpp"
#include "natural/limbs.hpp"

#include <vector>

namespace limbwise::detail {

// It owns its tables and never changes, so any number of threads may use it. For n moduli, preparing it takes O(n^2)
// time and memory, and each conversion O(n^2) time.
class ResidueSystem {
public:
    // There is at least one modulus, and each lies in [2, 2^63).
    explicit ResidueSystem(std::span<const Limb> moduli);

    [[nodiscard]] std::size_t size() const noexcept { return moduli_.size(); }
    [[nodiscard]] const WordModulus& modulus(std::size_t i) const noexcept { return moduli_[i].modulus; }

    // M, without leading zeros, and M_i in as many limbs.
    [[nodiscard]] ConstLimbs product() const noexcept { return ConstLimbs{limbs_}.first(product_size_); }
    [[nodiscard]] ConstLimbs cofactor(std::size_t i) const noexcept {
        return ConstLimbs{limbs_}.subspan((i + 1) * product_size_, product_size_);
    }

    // 1 / M_i modulo m_i.
    [[nodiscard]] Limb inverse_cofactor(std::size_t i) const noexcept { return moduli_[i].inverse_cofactor; }

    // The least non-negative residues of +-magnitude, one for each modulus.
    void reduce(std::span<Limb> residues, ConstLimbs magnitude, bool negative) const noexcept;

    // The x in (-M / 2, M / 2] that has these residues. Its magnitude goes to `out`, which has as many limbs as M.
    SignedLimbs reconstruct(Limbs out, std::span<const Limb> residues) const noexcept;

private:
    struct Entry {
        WordModulus modulus;
        Limb inverse_cofactor;
    };

    std::vector<Entry> moduli_;
    std::vector<Limb> limbs_;  // M, then each M_i
    std::size_t product_size_ = 1;
};

}  // namespace limbwise::detail
