// A small R = a - x y follows from two cheap residues: r modulo B^m - 1, by a wrapped product, and the low e limbs, by
// a short one, where m + e limbs hold R.
//
//   R = r + t (B^m - 1),   so   t = r - R  modulo B^e
//
// Usually e is 1. Just above a length that wraps well, a larger e saves going on to the next.
#include "natural/divide/residual.hpp"

#include <bit>

namespace limbwise::detail {
namespace {

std::size_t choose_wrapped_size(std::size_t y_size, std::size_t x_size) noexcept {
    const std::size_t below = std::bit_floor(y_size);
    if (y_size - below < below / 4 && ntt_pays(x_size, y_size)) return below;
    return wrap_size(y_size, std::min(x_size, y_size), y_size);
}

// `a` modulo B^size - 1, in no more than `size` limbs.
ConstLimbs wrapped(ConstLimbs a, std::size_t size, const Scratch::Frame& frame) {
    if (a.size() <= size) return a;
    const Limbs out = frame.take(size);
    wrap(out, a);
    return out;
}

}  // namespace

Residual::Residual(ConstLimbs y, std::size_t x_size, const Scratch::Frame& frame, Scratch& scratch)
    : y_{y},
      wrapped_size_{choose_wrapped_size(y.size(), x_size)},
      by_y_{wrapped(y, wrapped_size_, frame), std::min(x_size, wrapped_size_), frame, scratch, wrapped_size_} {}

Limbs Residual::of(ConstLimbs a, ConstLimbs x, const Scratch::Frame& frame, Scratch& scratch) const {
    assert(a.size() > y_.size() && !x.empty());
    const std::size_t m = wrapped_size_;
    const std::size_t e = std::max(y_.size(), m) - m + 1;
    const Limbs result = frame.take(m + e);
    const auto [r, t] = split(result, m);

    const Scratch::Frame inner{scratch};
    const Limbs product = inner.take(std::max(m, 2 * e));
    by_y_.mul_wrapped(product.first(m), wrapped(x, m, inner), scratch);
    wrap(r, a);
    decrease(r, subtract(r, r, product.first(m)));

    const ConstLimbs x_low = x.first(std::min(e, x.size()));
    const Limbs low_product = product.first(x_low.size() + e);
    mul(low_product, x_low, y_.first(e), scratch);
    subtract(t, r.first(e), a.first(e));
    add(t, t, low_product.first(e));

    // Subtracts t, with its sign, from r + t B^m.
    const bool negative = is_below_zero(t);
    const Limb borrow = subtract(r.first(e), r.first(e), t);
    if (borrow != 0 && !negative) decrease(result.subspan(e), 1);
    if (borrow == 0 && negative) increase(result.subspan(e), 1);
    return result.first(y_.size() + 1);
}

}  // namespace limbwise::detail
