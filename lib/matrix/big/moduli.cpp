#include "matrix/big/moduli.hpp"

#include "matrix/inverse_modulo.hpp"
#include "natural/divide/limb.hpp"

#include <bitset>

namespace limbwise::detail {
namespace {

// Moduli need only be coprime. Those that a sieve by every prime up to the width of its window leaves are: a common
// factor of two would divide their difference.
struct ModulusList {
    std::array<Modulus, most_moduli> moduli{};
    std::size_t count = 0;

    explicit ModulusList(unsigned bits) noexcept {
        const Word top = Word{1} << bits;
        std::bitset<most_modulus_gap> composite;
        std::bitset<most_modulus_gap> has_factor;
        for (Word prime = 2; prime < most_modulus_gap; ++prime) {
            if (composite[prime]) continue;
            for (Word n = prime * prime; n < most_modulus_gap; n += prime) composite[n] = true;
            for (Word gap = top % prime; gap < most_modulus_gap; gap += prime) has_factor[gap] = true;
        }
        for (Word gap = least_modulus_gap; gap < most_modulus_gap && count < most_moduli; ++gap) {
            const auto real = static_cast<double>(top - gap);
            if (!has_factor[gap]) moduli[count++] = {top - gap, real, 1 / real};
        }
    }
};

const ModulusList& modulus_list() noexcept {
    static const ModulusList list{kernels().residues.modulus_bits};
    return list;
}

void set_column(WordView matrix, std::size_t col, ConstLimbs limbs) noexcept {
    for (std::size_t i = 0; i < matrix.rows(); ++i) matrix(i, col) = i < limbs.size() ? limbs[i] : 0;
}

}  // namespace

// One bit is for the sign, and one keeps the quotient away from a tie. A modulus falls short of its power of two by
// less than one bit in 8192.
std::size_t moduli_for(std::uint64_t bits) noexcept {
    const std::size_t count = ceil_div(bits + 2 + bits / 8192, kernels().residues.modulus_bits);
    return count <= modulus_list().count ? count : 0;
}

ResidueBasis::ResidueBasis(std::size_t count, std::size_t digits, const Scratch::Frame& frame)
    : moduli_{modulus_list().moduli.data(), count},
      digits_{digits},
      inverses_{frame.take<Word>(count)},
      cofactors_{take_rows(frame, limbs_to_split(digits * kernels().residues.digit_bits), count + 1)} {
    const Limbs whole = frame.take(std::max(count, cofactors_.rows()));
    const Limbs spare = frame.take(whole.size());
    assign(whole, std::array{Limb{1}});
    std::size_t size = 1;
    for (const Modulus& modulus : moduli_) {
        const Limb carry = mul_limb(whole.first(size), whole.first(size), modulus.value);
        if (carry != 0) whole[size++] = carry;
    }

    const Limbs cofactor = spare.first(size);
    for (std::size_t i = 0; i < count; ++i) {
        const LimbDivisor divisor{moduli_[i].value};
        divisor.div_rem(cofactor, whole.first(size));
        inverses_[i] = inverse_modulo(divisor.rem(cofactor), moduli_[i].value);
        set_column(cofactors_, i, cofactor);
    }
    set_zero(spare);
    subtract(spare, spare, whole);
    for (std::size_t i = count; i < cofactors_.cols(); ++i) set_column(cofactors_, i, spare);
}

// A negative integer comes as the complement R^n - 1 - |x| of its n digits, so its sign weighs 1 - R^n.
void ResidueBasis::fill_weights(WordView weights, std::size_t first, Factor factor) const noexcept {
    const ResidueKernels& kernel = kernels().residues;
    for (std::size_t i = 0; i < weights.rows(); ++i) {
        const Word modulus = moduli_[first + i].value;
        const auto shift = static_cast<unsigned>(std::countl_zero(modulus));
        const Reciprocal2By1 reciprocal{modulus << shift};
        const std::span<Word> row = weights.row(i);
        const Word unit = factor == Factor::one ? 1 : inverses_[first + i];
        Word scaled = unit << shift;
        for (Word& weight : row.first(row.size() - 1)) {
            weight = scaled >> shift;
            scaled =
                reciprocal.divide(scaled >> (limb_bits - kernel.digit_bits), scaled << kernel.digit_bits).remainder;
        }
        const Word power = scaled >> shift;
        row.back() = unit - power + (unit < power ? modulus : 0);
        kernel.encode(row, modulus);
    }
}

ConstWordView ResidueBasis::cofactor_digits(const Scratch::Frame& frame) const {
    const WordView digits = take_rows(frame, digits_ + 1, cofactors_.cols());
    const Limbs signs = frame.take(cofactors_.cols());
    set_zero(signs);
    kernels().residues.split(digits, {cofactors_, signs.data()});
    return digits.block(0, 0, digits_, moduli_.size() + 1);
}

}  // namespace limbwise::detail
