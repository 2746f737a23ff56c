// The integers modulo m, in the forms that make long chains of products cheap.
//
// A ring keeps its tables in `frame`, the newest frame of `scratch`, and refers to m, which is above 1 and has no
// leading zero. An element is size() limbs that start on a cache line, and results may be operands. Every ring has:
//
//   enter(x, a)        x stands for a, which is below m and no longer
//   leave(a, x)        the reverse, into as many limbs as m has
//   multiply(z, x, y)  cheaper if x and y are the same span
//   add(x, y)          x += y, where x comes straight from multiply() and y from enter()
//
// Montgomery's form of a is a R modulo m, for a power of two R and an odd m. A product then needs dividing by R, which
// is exact once the right multiple of m has been added.
#pragma once

#include "kernels/tuning.hpp"
#include "modular/hensel.hpp"
#include "natural/divide/divide.hpp"

namespace limbwise::detail {

// Montgomery's form for a modulus of one limb. Elements are below m.
class WordRing {
public:
    explicit WordRing(Limb m) noexcept : m_{m}, inverse_{hensel_inverse(m)} {}

    [[nodiscard]] static std::size_t size() noexcept { return 1; }
    void enter(Limbs x, ConstLimbs a) const noexcept { x[0] = a.empty() ? 0 : low_limb(join_limbs(a[0], 0) % m_); }
    void leave(Limbs a, ConstLimbs x) const noexcept { a[0] = reduce(x[0]); }
    void multiply(Limbs z, ConstLimbs x, ConstLimbs y) const noexcept { z[0] = reduce(UInt128{x[0]} * y[0]); }
    void add(Limbs x, ConstLimbs y) const noexcept { x[0] = difference(x[0], m_ - y[0]); }

private:
    [[nodiscard]] Limb difference(Limb x, Limb y) const noexcept { return x - y + (x < y ? m_ : 0); }
    [[nodiscard]] Limb reduce(UInt128 t) const noexcept {
        return difference(high_limb(t), high_limb(UInt128{low_limb(t) * inverse_} * m_));
    }

    Limb m_;
    Limb inverse_;
};

// The same for two limbs, which still fit the registers.
class PairRing {
public:
    explicit PairRing(ConstLimbs m) noexcept : m_{m[1], m[0]}, inverse_{0, hensel_inverse(m[0])} {
        inverse_.high = 0 - inverse_.low * (multiply_1_by_1(m_.low, inverse_.low).high + m_.high * inverse_.low);
    }

    [[nodiscard]] static std::size_t size() noexcept { return 2; }
    void enter(Limbs x, ConstLimbs a) const {
        Scratch scratch;
        rem(x, std::array{Limb{0}, Limb{0}, limb_or_zero(a, 0), limb_or_zero(a, 1)}, std::array{m_.low, m_.high},
            scratch);
    }
    void leave(Limbs a, ConstLimbs x) const noexcept { reduce(a, {{0, 0}, {x[1], x[0]}}); }
    [[gnu::always_inline]] void multiply(Limbs z, ConstLimbs x, ConstLimbs y) const noexcept {
        reduce(z, multiply_pairs({x[1], x[0]}, {y[1], y[0]}));
    }
    void add(Limbs x, ConstLimbs y) const noexcept {
        const UInt128 negated = join_limbs(m_.high, m_.low) - join_limbs(y[1], y[0]);
        store(x, subtract_modulo({x[1], x[0]}, {high_limb(negated), low_limb(negated)}, m_));
    }

private:
    static void store(Limbs z, DoubleLimb value) noexcept {
        z[0] = value.low;
        z[1] = value.high;
    }
    [[gnu::always_inline]] void reduce(Limbs z, QuadLimb t) const noexcept {
        DoubleLimb q = multiply_1_by_1(t.low.low, inverse_.low);
        q.high += t.low.low * inverse_.high + t.low.high * inverse_.low;
        store(z, subtract_modulo(t.high, multiply_pairs(q, m_).high, m_));
    }

    DoubleLimb m_;
    DoubleLimb inverse_;
};

// Montgomery's form in limbs, with R = B^size(). Elements are below R, but not always below m.
class LimbRing {
public:
    LimbRing(ConstLimbs m, const Scratch::Frame& frame, Scratch& scratch);

    [[nodiscard]] std::size_t size() const noexcept { return m_.size(); }
    void enter(Limbs x, ConstLimbs a) const;
    void leave(Limbs a, ConstLimbs x) const noexcept;
    void multiply(Limbs z, ConstLimbs x, ConstLimbs y) const;
    void add(Limbs x, ConstLimbs y) const noexcept;

private:
    void reduce_product(Limbs z) const noexcept {
        kernels().modular.montgomery_reduce(z.data(), product_.data(), m_.data(), size(), inverse_);
    }

    ConstLimbs m_;
    Limb inverse_;
    Limbs product_;
    Scratch& scratch_;
};

// Montgomery's form in 52-bit digits, for vector multipliers of that width. Products are below 2m, and sums below 3m.
class DigitRing {
public:
    DigitRing(ConstLimbs m, const Scratch::Frame& frame, Scratch& scratch);

    [[nodiscard]] std::size_t size() const noexcept { return digits_.size; }
    void enter(Limbs x, ConstLimbs a) const;
    void leave(Limbs a, ConstLimbs x) const;
    void multiply(Limbs z, ConstLimbs x, ConstLimbs y) const noexcept {
        kernels().modular.digit_product(z.data(), x.data(), y.data(), digits_);
    }
    static void add(Limbs x, ConstLimbs y) noexcept;

private:
    ConstLimbs m_;
    DigitModulus digits_{};
    Scratch& scratch_;
};

// Plain remainders by a prepared divisor: subquadratic, and for even moduli too. Elements are below m.
class DivisionRing {
public:
    DivisionRing(ConstLimbs m, const Scratch::Frame& frame, Scratch& scratch);

    [[nodiscard]] std::size_t size() const noexcept { return m_.size(); }
    static void enter(Limbs x, ConstLimbs a) noexcept { assign(x, a); }
    static void leave(Limbs a, ConstLimbs x) noexcept { assign(a, x); }
    void multiply(Limbs z, ConstLimbs x, ConstLimbs y) const;
    void add(Limbs x, ConstLimbs y) const noexcept;

private:
    ConstLimbs m_;
    Divisor divisor_;
    Limbs product_;
    Scratch& scratch_;
};

// Gives action(ring) for the fastest ring modulo an odd m.
auto with_fastest_ring(ConstLimbs m, Scratch& scratch, auto action) {
    if (m.size() == 1) return action(WordRing{m[0]});
    if (m.size() == 2) return action(PairRing{m});
    const NumberTheoryTuning& above = tuning().number_theory;
    const Scratch::Frame frame{scratch};
    if (m.size() > above.modular_division) return action(DivisionRing{m, frame, scratch});
    if (m.size() > above.montgomery_digits) return action(DigitRing{m, frame, scratch});
    return action(LimbRing{m, frame, scratch});
}

}  // namespace limbwise::detail
