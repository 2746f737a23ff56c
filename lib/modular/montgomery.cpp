#include "modular/montgomery.hpp"

#include "natural/divide/divide.hpp"
#include "natural/multiply/chooser.hpp"

namespace limbwise::detail {
namespace {

constexpr unsigned digit_bits = DigitModulus::digit_bits;

// out = a 2^bits modulo m, where a < m < 2^bits.
void shift_modulo(Limbs out, ConstLimbs a, std::size_t bits, ConstLimbs m, Scratch& scratch) {
    assert(compare(a, m) < 0);
    const Scratch::Frame frame{scratch};
    const Limbs shifted = frame.take(bits / limb_bits + a.size() + 1);
    set_zero(shifted);
    shifted.back() = shift_left(shifted.subspan(bits / limb_bits, a.size()), a, bits % limb_bits);
    rem(out, shifted, m, scratch);
}

// Rewrites a number from digits of `FromBits` bits to digits of `ToBits`, cut or padded to fill `to`.
template <unsigned ToBits, unsigned FromBits>
void change_radix(Limbs to, ConstLimbs from) noexcept {
    UInt128 pending = 0;
    unsigned pending_bits = 0;
    std::size_t next = 0;
    for (Limb& digit : to) {
        for (; pending_bits < ToBits; pending_bits += FromBits) {
            if (next < from.size()) pending |= UInt128{from[next++]} << pending_bits;
        }
        digit = low_limb(pending) & ~Limb{0} >> (limb_bits - ToBits);
        pending >>= ToBits;
        pending_bits -= ToBits;
    }
}

// Reducing an element by itself gives (x + q m) / R with x and q below R. That is at most m, so only m itself is not
// yet the least residue.
void finish_decoding(Limbs a, ConstLimbs m) noexcept {
    assert(compare(a, m) <= 0);
    if (compare(a, m) == 0) set_zero(a);
}

}  // namespace

void TwoLimbMontgomery::encode(Limbs x, ConstLimbs a, const Workspace& work) const {
    rem(x, std::array{Limb{0}, Limb{0}, limb_or_zero(a, 0), limb_or_zero(a, 1)}, std::array{m_.low, m_.high},
        work.scratch());
}

Montgomery::Montgomery(ConstLimbs m) : m_{memory_.copy_of(m)}, negated_inverse_{Limb{0} - hensel_inverse(m[0])} {
    assert(m[0] % 2 != 0 && m.back() != 0);
}

void Montgomery::reduce(Limbs z, Limbs t) const noexcept {
    assert(z.size() == size() && t.size() == 2 * size());
    kernels().modular.montgomery_reduce(z.data(), t.data(), m_.data(), size(), negated_inverse_);
}

void Montgomery::encode(Limbs x, ConstLimbs a, const Workspace& work) const {
    shift_modulo(x, a, limb_bits * size(), m_, work.scratch());
}

void Montgomery::decode(Limbs a, ConstLimbs x, const Workspace& work) const noexcept {
    assign(work.limbs(), x);
    reduce(a, work.limbs());
    finish_decoding(a, m_);
}

void Montgomery::multiply(Limbs z, ConstLimbs x, ConstLimbs y, const Workspace& work) const {
    assert(x.size() == size() && y.size() == size());
    // With the sizes visibly equal, the compiler drops the tests for unequal operands.
    mul_inline(work.limbs(), x, {y.data(), x.size()}, work.scratch());
    reduce(z, work.limbs());
}

// x < R and y < m, so the sum less m is below R.
void Montgomery::add(Limbs x, ConstLimbs y) const noexcept {
    assert(compare(y, m_) < 0);
    if (detail::add(x, x, y) != 0) subtract(x, x, m_);
}

DigitMontgomery::DigitMontgomery(ConstLimbs m, Scratch& scratch) : m_{memory_.copy_of(m)} {
    assert(m[0] % 2 != 0 && m.back() != 0);
    constexpr std::size_t spare_bits = 4;  // the kernel needs m < R / 16
    constexpr std::size_t block_bits = DigitModulus::block * digit_bits;
    const std::size_t bits = significant_bits(m) + spare_bits;
    const std::size_t n = (bits + block_bits - 1) / block_bits * DigitModulus::block;
    assert(n <= DigitModulus::most_digits);

    const Scratch::Frame frame{scratch};
    const Limbs digits = frame.take(n);
    const Limbs inverse = frame.take(n * digit_bits / limb_bits + 1);
    negated_hensel_inverse(inverse, m, scratch);

    const auto prepared = [&](ConstLimbs value) {
        const Limbs table = memory_.frame().take(DigitModulus::prepared_size(n));
        change_radix<digit_bits, limb_bits>(digits, value);
        kernels().modular.prepare_digits(table.data(), digits.data(), n);
        return table.data();
    };
    digits_ = {n, prepared(m), prepared(inverse)};
}

void DigitMontgomery::encode(Limbs x, ConstLimbs a, const Workspace& work) const {
    const Limbs scaled = work.limbs().first(m_.size());
    shift_modulo(scaled, a, digit_bits * size(), m_, work.scratch());
    change_radix<digit_bits, limb_bits>(x, scaled);
}

void DigitMontgomery::decode(Limbs a, ConstLimbs x, const Workspace& work) const {
    const Scratch::Frame frame{work.scratch()};
    const Limbs digits = frame.take(size());
    assign(digits, std::array{Limb{1}});
    multiply(digits, digits, x, work);
    change_radix<limb_bits, digit_bits>(a, digits);
    finish_decoding(a, m_);
}

void DigitMontgomery::add(Limbs x, ConstLimbs y) noexcept {
    Limb sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        sum = (sum >> digit_bits) + x[i] + y[i];
        x[i] = sum & DigitModulus::digit_mask;
    }
    assert(sum >> digit_bits == 0);
}

}  // namespace limbwise::detail
