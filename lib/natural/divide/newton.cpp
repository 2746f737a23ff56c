// Division by Newton's method: a reciprocal, and then two products for each block of the quotient (Barrett).
//
//   q = (top block of a) x / B^k,   with x about B^2k / (top k limbs of b)
//   r = a - q b
//
// The estimate is at most 3 too large and 5 too small, so r is within a few b of zero. Most of q b is therefore known
// in advance, which residual.hpp turns into a saving. Newton's iteration for x saves in
// the same way. Dividing 2n limbs by n costs about 2.5 M(n), and about M(n) once the divisor is prepared.
#include "kernels/tuning.hpp"
#include "natural/divide/normalised.hpp"
#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {
namespace {

// floor((B^2n - 1) / b)
void reciprocal_by_division(Limbs x, const Normalised& b, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const std::size_t n = b.size();
    const Limbs a = frame.take(2 * n);
    std::fill_n(a.begin(), n, ~Limb{0});
    std::transform(b.limbs.begin(), b.limbs.end(), a.last(n).begin(), [](Limb limb) { return ~limb; });
    div_normalised(x.first(n), a, b, scratch);
    x.back() = 1;
}

// The reciprocal of the top `size` limbs of b, or of b extended with zeros, without its leading 1.
ConstLimbs block_reciprocal(const Normalised& b, std::size_t size, const Scratch::Frame& frame, Scratch& scratch) {
    const Limbs x = frame.take(size + 1);
    if (size <= b.size()) {
        approximate_reciprocal(x, b.top(size), scratch);
    } else {
        const Scratch::Frame inner{scratch};
        const Limbs extended = inner.take(size);
        set_zero(extended);
        assign(extended.last(b.size()), b.limbs);
        approximate_reciprocal(x, {extended, b.reciprocal}, scratch);
    }
    return x.first(size);
}

}  // namespace

// Brent and Zimmermann, "Modern Computer Arithmetic", algorithm 3.5. From the reciprocal y of the top h limbs:
//
//   t = B^(n+h) - b y,  with y lowered until t > 0        x = y B^l + (t / B^l) y / B^(2h-l)
void approximate_reciprocal(Limbs x, const Normalised& b, Scratch& scratch) {
    const std::size_t n = b.size();
    assert(x.size() == n + 1);
    if (n <= tuning().division.newton_reciprocal) return reciprocal_by_division(x, b, scratch);

    const std::size_t l = (n - 1) / 2;
    const std::size_t h = n - l;
    const Limbs y = x.subspan(l);
    approximate_reciprocal(y, b.top(h), scratch);

    const Scratch::Frame frame{scratch};
    const Limbs one = frame.take(n + h + 1);
    set_zero(one);
    one.back() = 1;
    const Limbs t = Residual{b.limbs, y.size(), frame, scratch}.of(one, y, frame, scratch);
    while (is_below_zero(t) || trimmed(t).empty()) {
        add(t, t, b.limbs);
        decrease(y, 1);
    }

    const Limbs step = one.first(h + 1);
    assign(step, t.subspan(l));
    const Limbs correction = frame.take(2 * h + 2);
    mul(correction, step, y, scratch);
    set_zero(x.first(l));
    add(x, x, correction.subspan(2 * h - l));
}

NewtonDivisor::NewtonDivisor(const Normalised& b, std::size_t block, const Scratch::Frame& frame, Scratch& scratch)
    : b_{b},
      block_{block},
      by_reciprocal_{block_reciprocal(b, block, frame, scratch), block, frame, scratch},
      residual_{b.limbs, block, frame, scratch} {}

void NewtonDivisor::divide_block(Limbs quotient, Limbs a, Scratch& scratch) const {
    const ConstLimbs top = a.last(quotient.size());
    {
        const Scratch::Frame frame{scratch};
        const Limbs product = frame.take(top.size() + block_);
        by_reciprocal_.mul(product, top, scratch);
        add(quotient, top, product.last(top.size()));
    }
    const Scratch::Frame frame{scratch};
    const Limbs remainder = residual_.of(a, quotient, frame, scratch);
    while (is_below_zero(remainder)) {
        add(remainder, remainder, b_.limbs);
        decrease(quotient, 1);
    }
    while (compare(remainder, b_.limbs) >= 0) {
        subtract(remainder, remainder, b_.limbs);
        increase(quotient, 1);
    }
    assign(a.first(b_.size()), remainder.first(b_.size()));
}

void NewtonDivisor::divide(Limbs quotient, Limbs a, Scratch& scratch) const {
    assert(a.size() == quotient.size() + b_.size());
    for (std::size_t end = quotient.size(); end > 0;) {
        const std::size_t size = std::min(block_, end);
        end -= size;
        const Limbs window = a.subspan(end, size + b_.size());
        // A short block would cost as much as a whole one.
        if (size <= block_ / 8) {
            div_normalised(quotient.subspan(end, size), window, b_, scratch);
        } else {
            divide_block(quotient.subspan(end, size), window, scratch);
        }
    }
}

}  // namespace limbwise::detail
