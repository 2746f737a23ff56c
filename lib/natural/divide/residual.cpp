// A small R = a - x y follows from two residues that are cheap to compute: r = R mod (B^m - 1), from a wrapped product,
// and R mod B^e, from a product of the low e limbs. Here m + e limbs are enough to hold R with its sign.
//
//   R = r + t (B^m - 1)    for some t of e limbs, with a sign,    so    t = r - R  modulo B^e
//
// Usually e is 1. It is larger if the chooser has taken an m below y.size().
#include "natural/divide/residual.hpp"

#include "natural/divide/chooser.hpp"
#include "natural/multiply/wrapped.hpp"

namespace limbwise::detail {
namespace {

// Returns `a` modulo B^size - 1, in no more than `size` limbs.
ConstLimbs wrapped(ConstLimbs a, std::size_t size, const Scratch::Frame& frame) {
    if (a.size() <= size) return a;
    const Limbs out = frame.take(size);
    wrap(out, a);
    return out;
}

}  // namespace

Residual::Residual(ConstLimbs y, std::size_t x_size, const Scratch::Frame& frame, Scratch& scratch)
    : y_{y},
      wrapped_size_{residual_wrap_size(y.size(), x_size)},
      by_y_{wrapped(y, wrapped_size_, frame), std::min(x_size, wrapped_size_), frame, scratch, wrapped_size_} {}

Limbs Residual::of(ConstLimbs a, ConstLimbs x, const Scratch::Frame& frame, Scratch& scratch) const {
    assert(a.size() > y_.size() && !x.empty());
    const std::size_t m = wrapped_size_;
    const std::size_t e = std::max(y_.size(), m) - m + 1;
    assert(e <= m && e <= y_.size());
    const Limbs result = frame.take(m + e);
    const auto [r, t] = split(result, m);

    // r = a - x y modulo B^m - 1. A borrow wraps around to the lowest limb.
    const Scratch::Frame inner{scratch};
    const Limbs product = inner.take(std::max(m, 2 * e));
    by_y_.mul_wrapped(product.first(m), wrapped(x, m, inner), scratch);
    wrap(r, a);
    expect_no_carry(decrease(r, subtract(r, r, product.first(m))));

    // t = r - a + x y modulo B^e
    const ConstLimbs x_low = x.first(std::min(e, x.size()));
    const Limbs low_product = product.first(x_low.size() + e);
    mul(low_product, x_low, y_.first(e), scratch);
    subtract(t, r.first(e), a.first(e));
    add(t, t, low_product.first(e));

    // `result` now holds r + t B^m. Subtracting t, extended by its sign, leaves R.
    const bool negative = is_below_zero(t);
    const Limb borrow = subtract(r.first(e), r.first(e), t);
    if (borrow != 0 && !negative) decrease(result.subspan(e), 1);
    if (borrow == 0 && negative) increase(result.subspan(e), 1);
    assert(result[y_.size()] + (Limb{1} << 62) < Limb{1} << 63);
    return result.first(y_.size() + 1);
}

}  // namespace limbwise::detail
