#include "modular/barrett.hpp"

#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {

Barrett::Barrett(ConstLimbs m, Scratch& scratch)
    : m_{memory_.copy_of(m)}, divisor_{m_, m.size() + 1, memory_.frame(), scratch} {}

void Barrett::multiply(Limbs z, ConstLimbs x, ConstLimbs y, const Workspace& work) const {
    assert(z.size() == size() && compare(x, m_) < 0 && compare(y, m_) < 0);
    // A small base is much shorter than m, and so are its first powers.
    x = trimmed(x);
    y = trimmed(y);
    const Limbs product = work.limbs().first(x.size() + y.size());
    mul(product, x, y, work.scratch());
    if (product.size() < size()) return assign(z, product);
    divisor_.rem(z, product, work.scratch());
}

void Barrett::add(Limbs x, ConstLimbs y) const noexcept {
    assert(compare(x, m_) < 0 && compare(y, m_) < 0);
    if (detail::add(x, x, y) != 0 || compare(x, m_) >= 0) subtract(x, x, m_);
}

}  // namespace limbwise::detail
