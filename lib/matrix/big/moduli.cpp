#include "matrix/big/moduli.hpp"

#include "modular/word_primes.hpp"

namespace limbwise::detail {
namespace {

void set_column(const WordView& matrix, std::size_t col, ConstLimbs limbs) noexcept {
    for (std::size_t i = 0; i < matrix.rows(); ++i) matrix(i, col) = limb_or_zero(limbs, i);
}

}  // namespace

// One more bit is for the sign, and another keeps the reconstruction's quotient away from a tie.
std::size_t moduli_for(std::uint64_t bits) noexcept {
    const std::size_t count = kernel_primes_for(bits + 2);
    return count <= ResidueKernels::most_moduli ? count : 0;
}

// With R the radix, digit d weighs R^d. A negative integer x comes as the n digits of R^n - 1 - |x| and a sign digit of
// 1, which therefore weighs 1 - R^n.
void fill_weights(const WordView& weights, const ResidueSystem& system, std::size_t first,
                  ResidueScale scale) noexcept {
    assert(first + weights.rows() <= system.size());
    const ResidueKernels& kernel = kernels().residues;
    for (std::size_t i = 0; i < weights.rows(); ++i) {
        const WordModulus modulus = system.modulus(first + i);
        const WordModulus::FixedFactor radix = modulus.fixed_factor(modulus.reduce(Word{1} << kernel.digit_bits));
        const std::span<Word> row = weights.row(i);

        const Word unit = scale == ResidueScale::one ? 1 : system.inverse_cofactor(first + i);
        Word power = unit;
        for (Word& weight : row.first(row.size() - 1)) weight = std::exchange(power, modulus.multiply(power, radix));
        row.back() = modulus.subtract(unit, power);
        kernel.encode(row, modulus.value());
    }
}

ConstWordView cofactor_digits(const ResidueSystem& system, std::size_t count, const Scratch::Frame& frame) {
    const WordView limbs = take_padded(frame, limbs_to_split(count * kernels().residues.digit_bits), system.size() + 1);
    for (std::size_t i = 0; i < system.size(); ++i) set_column(limbs, i, system.cofactor(i));

    const Limbs minus_product = frame.take(std::max(limbs.rows(), system.product().size()));
    set_zero(minus_product);
    subtract(minus_product, minus_product, system.product());
    // The columns of padding get it too, so that they hold something.
    for (std::size_t i = system.size(); i < limbs.cols(); ++i) set_column(limbs, i, minus_product);

    const WordView digits = take_padded(frame, count + 1, limbs.cols());
    const Limbs signs = frame.take(limbs.cols());
    set_zero(signs);
    kernels().residues.split(digits, {limbs, signs.data()});
    return digits.block(0, 0, count, system.size() + 1);
}

}  // namespace limbwise::detail
