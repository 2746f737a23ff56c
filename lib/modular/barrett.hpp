// A context (context.hpp) that divides each product by m.
//
// Elements are the plain residues, so there is nothing to convert, and m may be even. A long m gets a precomputed
// reciprocal, which makes each remainder Barrett's reduction: two products, at less than quadratic cost. A short one is
// only normalised, for schoolbook division. natural/divide/ makes that choice.
#pragma once

#include "modular/context.hpp"
#include "natural/divide/divide.hpp"

namespace limbwise::detail {

class Barrett {
public:
    // The scratch is used only during the call.
    Barrett(ConstLimbs m, Scratch& scratch);

    [[nodiscard]] std::size_t size() const noexcept { return m_.size(); }
    [[nodiscard]] std::size_t workspace_size() const noexcept { return 2 * size(); }

    static void encode(Limbs x, ConstLimbs a, const Workspace& /*work*/) noexcept { assign(x, a); }
    static void decode(Limbs a, ConstLimbs x, const Workspace& /*work*/) noexcept { assign(a, x); }
    void multiply(Limbs z, ConstLimbs x, ConstLimbs y, const Workspace& work) const;
    void add(Limbs x, ConstLimbs y) const noexcept;

private:
    ContextMemory memory_;
    ConstLimbs m_;
    Divisor divisor_;
};

}  // namespace limbwise::detail
