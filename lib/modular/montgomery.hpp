// Contexts (context.hpp) in Montgomery's form, for an odd modulus m.
//
// With R a power of two above m, the element for a is a R modulo m. The product t of two elements has a factor R too
// many. Montgomery's reduction (REDC) takes it out without a division: it finds q = t / m modulo R, so that t - q m is
// a multiple of R, and keeps the high half of that.
#pragma once

#include "kernels/double_limb.hpp"
#include "modular/context.hpp"
#include "modular/hensel.hpp"

namespace limbwise::detail {

// R = B. Elements are below m.
class OneLimbMontgomery {
public:
    explicit OneLimbMontgomery(Limb m) noexcept : m_{m}, inverse_{hensel_inverse(m)} { assert(m % 2 != 0 && m > 1); }

    [[nodiscard]] static std::size_t size() noexcept { return 1; }
    [[nodiscard]] static std::size_t workspace_size() noexcept { return 0; }

    void encode(Limbs x, ConstLimbs a, const Workspace& /*work*/) const noexcept {
        assert(limb_or_zero(a, 0) < m_);
        x[0] = divide_2_by_1(limb_or_zero(a, 0), 0, m_).remainder;
    }
    void decode(Limbs a, ConstLimbs x, const Workspace& /*work*/) const noexcept { a[0] = reduce(x[0]); }
    void multiply(Limbs z, ConstLimbs x, ConstLimbs y, const Workspace& /*work*/) const noexcept {
        z[0] = reduce(UInt128{x[0]} * y[0]);
    }
    void add(Limbs x, ConstLimbs y) const noexcept { x[0] = difference(x[0], m_ - y[0]); }

private:
    [[nodiscard]] Limb difference(Limb x, Limb y) const noexcept { return x - y + (x < y ? m_ : 0); }

    // The low halves of t and q m are equal, and both high halves are below m.
    [[nodiscard]] Limb reduce(UInt128 t) const noexcept {
        assert(high_limb(t) < m_);
        return difference(high_limb(t), high_limb(UInt128{low_limb(t) * inverse_} * m_));
    }

    Limb m_;
    Limb inverse_;  // 1 / m modulo R
};

// R = B^2, in the same way: everything still fits the registers. Elements are below m.
class TwoLimbMontgomery {
public:
    explicit TwoLimbMontgomery(ConstLimbs m) noexcept : m_{m[1], m[0]}, inverse_{0, hensel_inverse(m[0])} {
        assert(m.size() == 2 && m[0] % 2 != 0 && m[1] != 0);
        inverse_.high = 0 - inverse_.low * (multiply_1_by_1(m_.low, inverse_.low).high + m_.high * inverse_.low);
    }

    [[nodiscard]] static std::size_t size() noexcept { return 2; }
    [[nodiscard]] static std::size_t workspace_size() noexcept { return 0; }

    void encode(Limbs x, ConstLimbs a, const Workspace& work) const;
    void decode(Limbs a, ConstLimbs x, const Workspace& /*work*/) const noexcept { reduce(a, {{0, 0}, {x[1], x[0]}}); }
    [[gnu::always_inline]] void multiply(Limbs z, ConstLimbs x, ConstLimbs y,
                                         const Workspace& /*work*/) const noexcept {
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
        assert(join_limbs(t.high.high, t.high.low) < join_limbs(m_.high, m_.low));
        DoubleLimb q = multiply_1_by_1(t.low.low, inverse_.low);
        q.high += t.low.low * inverse_.high + t.low.high * inverse_.low;
        store(z, subtract_modulo(t.high, multiply_pairs(q, m_).high, m_));
    }

    DoubleLimb m_;
    DoubleLimb inverse_;  // 1 / m modulo R
};

// R = B^size(), for a modulus of any length, reduced a limb at a time. Elements are below R, but not always below m.
class Montgomery {
public:
    explicit Montgomery(ConstLimbs m);

    [[nodiscard]] std::size_t size() const noexcept { return m_.size(); }
    [[nodiscard]] std::size_t workspace_size() const noexcept { return 2 * size(); }

    void encode(Limbs x, ConstLimbs a, const Workspace& work) const;
    void decode(Limbs a, ConstLimbs x, const Workspace& work) const noexcept;
    void multiply(Limbs z, ConstLimbs x, ConstLimbs y, const Workspace& work) const;
    void add(Limbs x, ConstLimbs y) const noexcept;

private:
    void reduce(Limbs z, Limbs t) const noexcept;

    ContextMemory memory_;
    ConstLimbs m_;
    Limb negated_inverse_;  // -1 / m modulo B
};

// R = 2^(52 size()), in digits of 52 bits, for vector multipliers of that width. Results of multiply() are below 2m,
// and those of add() below 3m, which is within the kernel's limit of 4m for a factor.
class DigitMontgomery {
public:
    // The scratch is used only during the call.
    DigitMontgomery(ConstLimbs m, Scratch& scratch);

    [[nodiscard]] std::size_t size() const noexcept { return digits_.size; }
    [[nodiscard]] std::size_t workspace_size() const noexcept { return DigitModulus::workspace_size(size()); }

    void encode(Limbs x, ConstLimbs a, const Workspace& work) const;
    void decode(Limbs a, ConstLimbs x, const Workspace& work) const;
    void multiply(Limbs z, ConstLimbs x, ConstLimbs y, const Workspace& work) const noexcept {
        assert(z.size() == size() && x.size() == size() && y.size() == size());
        assert(work.limbs().size() >= workspace_size());
        kernels().modular.digit_product(z.data(), x.data(), y.data(), digits_, work.limbs().data());
    }
    static void add(Limbs x, ConstLimbs y) noexcept;

private:
    ContextMemory memory_;
    ConstLimbs m_;
    DigitModulus digits_{};
};

}  // namespace limbwise::detail
