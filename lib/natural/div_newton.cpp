// Division by Newton's method: a reciprocal, and then two products for each block of the quotient (Barrett).
//
//   q = (top block of a) x / B^k,   with x about B^2k / (top k limbs of b)
//   r = a - q b
//
// The estimate is at most 3 too large and 5 too small, so r is within a few b of zero. Most of q b is therefore known
// in advance, and a product modulo B^m - 1 of about half the length tells the rest. Newton's iteration for x saves in
// the same way. Dividing 2n limbs by n costs about 2.5 M(n), and about M(n) once the divisor is prepared.
#include "natural/div_normalised.hpp"
#include "natural/mul.hpp"
#include "runtime/tuning.hpp"

namespace limbwise::detail {
namespace {

bool is_below_zero(ConstLimbs twos_complement) noexcept { return twos_complement.back() >> (limb_bits - 1) != 0; }

// a - x y in two's complement, on a limb more than `y`.
Limbs small_difference(ConstLimbs a, ConstLimbs x, ConstLimbs y, const Scratch::Frame& frame, Scratch& scratch) {
    const Limbs product = frame.take(x.size() + y.size());
    mul(product, x, y, scratch);
    const Limbs difference = product.first(y.size() + 1);
    subtract(difference, a.first(difference.size()), difference);
    return difference;
}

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
    const Limbs t = small_difference(one, y, b.limbs, frame, scratch);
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
    : b_{b} {
    assert(block >= 2 && block <= b.size());
    const Limbs x = frame.take(block + 1);
    approximate_reciprocal(x, b.top(block), scratch);
    reciprocal_ = x.first(block);
}

void NewtonDivisor::divide_block(Limbs quotient, Limbs a, Scratch& scratch) const {
    const ConstLimbs top = a.last(quotient.size());
    {
        const Scratch::Frame frame{scratch};
        const Limbs product = frame.take(top.size() + reciprocal_.size());
        mul(product, top, reciprocal_, scratch);
        add(quotient, top, product.last(top.size()));
    }
    const Scratch::Frame frame{scratch};
    const Limbs remainder = small_difference(a, quotient, b_.limbs, frame, scratch);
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
    const std::size_t block = reciprocal_.size();
    for (std::size_t end = quotient.size(); end > 0;) {
        const std::size_t size = std::min(block, end);
        end -= size;
        const Limbs window = a.subspan(end, size + b_.size());
        // A short block would cost as much as a whole one.
        if (size <= block / 8) {
            div_normalised(quotient.subspan(end, size), window, b_, scratch);
        } else {
            divide_block(quotient.subspan(end, size), window, scratch);
        }
    }
}

}  // namespace limbwise::detail
