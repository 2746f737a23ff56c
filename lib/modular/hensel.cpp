// Newton's iteration from the low end: if a x = e B^k - 1, then a (x + x e B^k) = -1 modulo B^2k.
#include "modular/hensel.hpp"

#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {

void negated_hensel_inverse(Limbs out, ConstLimbs a, Scratch& scratch) {
    assert(!out.empty() && a[0] % 2 != 0);
    const std::size_t n = out.size();
    if (n == 1) {
        out[0] = Limb{0} - hensel_inverse(a[0]);
        return;
    }
    a = a.first(std::min(a.size(), n));
    const auto [x, high] = split(out, (n + 1) / 2);
    negated_hensel_inverse(x, a, scratch);

    const Scratch::Frame frame{scratch};
    const Limbs ax = frame.take(n + x.size());
    set_zero(ax);
    mul(ax.first(a.size() + x.size()), a, x, scratch);
    const Limbs e = ax.subspan(x.size(), high.size());
    increase(e, 1);
    const Limbs xe = frame.take(2 * high.size());
    mul(xe, x.first(high.size()), e, scratch);
    assign(high, xe.first(high.size()));
}

}  // namespace limbwise::detail
