#include "modular/montgomery.hpp"

#include "natural/multiply/multiply.hpp"

#include <bit>

namespace limbwise::detail {
namespace {

constexpr unsigned digit_bits = DigitModulus::digit_bits;

// out = a 2^bits modulo m, where 2^bits > m.
void shift_modulo(Limbs out, ConstLimbs a, std::size_t bits, ConstLimbs m, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const Limbs shifted = frame.take(bits / limb_bits + a.size() + 1);
    set_zero(shifted);
    shifted.back() = shift_left(shifted.subspan(bits / limb_bits, a.size()), a, bits % limb_bits);
    rem(out, shifted, m, scratch);
}

// Rewrites a number from words of `FromBits` bits to words of `ToBits`, cut or padded to fill `to`.
template <unsigned ToBits, unsigned FromBits>
void repack(Limbs to, ConstLimbs from) noexcept {
    UInt128 pending = 0;
    unsigned pending_bits = 0;
    std::size_t next = 0;
    for (Limb& word : to) {
        for (; pending_bits < ToBits; pending_bits += FromBits) {
            if (next < from.size()) pending |= UInt128{from[next++]} << pending_bits;
        }
        word = low_limb(pending) & ~Limb{0} >> (limb_bits - ToBits);
        pending >>= ToBits;
        pending_bits -= ToBits;
    }
}

void subtract_if_reached(Limbs a, ConstLimbs m) noexcept {
    if (compare(a, m) >= 0) subtract(a, a, m);
}

}  // namespace

LimbRing::LimbRing(ConstLimbs m, const Scratch::Frame& frame, Scratch& scratch)
    : m_{m}, inverse_{Limb{0} - hensel_inverse(m[0])}, product_{frame.take(2 * m.size())}, scratch_{scratch} {}

void LimbRing::enter(Limbs x, ConstLimbs a) const { shift_modulo(x, a, limb_bits * size(), m_, scratch_); }

// (x + q m) / R is at most m.
void LimbRing::leave(Limbs a, ConstLimbs x) const noexcept {
    assign(product_, x);
    reduce_product(a);
    subtract_if_reached(a, m_);
}

void LimbRing::multiply(Limbs z, ConstLimbs x, ConstLimbs y) const {
    if (size() <= LimbKernels::longest_unrolled_square ||
        (size() <= LimbKernels::longest_unrolled && x.data() != y.data())) {
        kernels().limbs.unrolled[size() - 1](product_.data(), x.data(), y.data());
    } else {
        mul(product_, x, y, scratch_);
    }
    reduce_product(z);
}

void LimbRing::add(Limbs x, ConstLimbs y) const noexcept {
    if (detail::add(x, x, y) != 0) subtract(x, x, m_);
}

DigitRing::DigitRing(ConstLimbs m, const Scratch::Frame& frame, Scratch& scratch) : m_{m}, scratch_{scratch} {
    constexpr std::size_t spare_bits = 4;
    constexpr std::size_t block_bits = DigitModulus::block * digit_bits;
    const std::size_t bits = limb_bits * m.size() - static_cast<unsigned>(std::countl_zero(m.back())) + spare_bits;
    const std::size_t n = (bits + block_bits - 1) / block_bits * DigitModulus::block;
    assert(n <= DigitModulus::most_digits);

    const Limbs workspace = frame.take(DigitModulus::workspace_size(n));
    const auto prepared = [&](ConstLimbs value) {
        const Limbs table = frame.take(DigitModulus::prepared_size(n));
        repack<digit_bits, limb_bits>(workspace.first(n), value);
        kernels().modular.prepare_digits(table.data(), workspace.data(), n);
        return table.data();
    };
    const Limbs inverse = frame.take(n * digit_bits / limb_bits + 1);
    negated_hensel_inverse(inverse, m, scratch);
    digits_ = {n, prepared(m), prepared(inverse), workspace.data()};
}

void DigitRing::enter(Limbs x, ConstLimbs a) const {
    const Scratch::Frame frame{scratch_};
    const Limbs scaled = frame.take(m_.size());
    shift_modulo(scaled, a, digit_bits * size(), m_, scratch_);
    repack<digit_bits, limb_bits>(x, scaled);
}

// The product with 1 is at most m.
void DigitRing::leave(Limbs a, ConstLimbs x) const {
    const Scratch::Frame frame{scratch_};
    const Limbs plain = frame.take(size());
    set_zero(plain);
    plain[0] = 1;
    multiply(plain, plain, x);
    repack<limb_bits, digit_bits>(a, plain);
    subtract_if_reached(a, m_);
}

void DigitRing::add(Limbs x, ConstLimbs y) noexcept {
    Limb sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        sum = (sum >> digit_bits) + x[i] + y[i];
        x[i] = sum & DigitModulus::digit_mask;
    }
}

DivisionRing::DivisionRing(ConstLimbs m, const Scratch::Frame& frame, Scratch& scratch)
    : m_{m}, divisor_{m, m.size() + 1, frame, scratch}, product_{frame.take(2 * m.size())}, scratch_{scratch} {}

// Powers of a small base stay short for a while, and the base itself always does.
void DivisionRing::multiply(Limbs z, ConstLimbs x, ConstLimbs y) const {
    x = trimmed(x);
    y = trimmed(y);
    const Limbs product = product_.first(x.size() + y.size());
    mul(product, x, y, scratch_);
    if (product.size() < size()) return assign(z, product);
    divisor_.rem(z, product, scratch_);
}

void DivisionRing::add(Limbs x, ConstLimbs y) const noexcept {
    if (detail::add(x, x, y) != 0 || compare(x, m_) >= 0) subtract(x, x, m_);
}

}  // namespace limbwise::detail
