// Products by the number-theoretic transform (ntt.hpp).
//
// Scratch, with L values in each transform and N < 2L the next power of two: L for each prime, L/2 for the roots, and
// N/2 that serves in turn as the last transform's overhang and for the pieces of `b`. That is below 4.5 times the
// product's length with three primes, and 5.5 times with four.
#include "natural/multiply/ntt.hpp"

#include "natural/multiply/in_slices.hpp"
#include "natural/multiply/multiply.hpp"

#include <bit>

namespace limbwise::detail {
namespace {

// Sums the first out.size() coefficients of `a` times a second factor, which apply(values, forward, prime, room)
// multiplies into the transform of `a`, with `room_size` limbs to work in.
NttOverflow convolve(Limbs out, ConstLimbs a, const NttShape& shape, std::size_t room_size, Scratch& scratch,
                     std::invocable<Limbs, const ForwardNtt&, std::size_t, Limbs> auto apply) {
    const std::size_t values_size = shape.primes * shape.length + std::max(shape.size - shape.length, room_size);
    const Scratch::Frame frame{scratch};
    const auto [residues, roots] = split(frame.take(values_size + shape.length / 2), values_size);
    for (std::size_t prime = 0; prime < shape.primes; ++prime) {
        const Limbs values = residues.subspan(prime * shape.length);
        const ForwardNtt forward{roots, shape, ntt_primes[prime]};
        forward(values, a);
        apply(values.first(shape.length), forward, prime, values.subspan(shape.length, room_size));
        InverseNtt{roots, shape, ntt_primes[prime]}(values);
    }
    return ntt_recombine(out, residues, shape);
}

NttOverflow convolve(Limbs out, ConstLimbs a, ConstLimbs b, const NttShape& shape, Scratch& scratch) {
    const bool square = is_same_span(a, b);
    return convolve(out, a, shape, square ? 0 : ForwardNtt::piece_size(b.size()), scratch,
                    [&](Limbs values, const ForwardNtt& forward, std::size_t prime, Limbs room) {
                        square ? ntt_multiply(values, values, ntt_primes[prime]) : forward.multiply(values, b, room);
                    });
}

// A product has one coefficient fewer than limbs.
void set_top_limb(Limbs product, const NttOverflow& overflow) noexcept { product.back() = overflow[0]; }
Limbs coefficients_of(Limbs product) noexcept { return product.first(product.size() - 1); }

// A product x of n + r limbs, from y = x mod (B^n - 1) and its own low r limbs: x = y + t (B^n - 1), where
// t = y - x modulo B^r.
void mul_by_unwrapping(Limbs product, std::size_t n, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    const auto [y, t] = split(product, n);
    mul_ntt_wrapped(y, a, b, scratch);
    const Scratch::Frame frame{scratch};
    const Limbs low = frame.take(2 * t.size());
    mul(low, a.first(t.size()), b.first(t.size()), scratch);
    subtract(t, y.first(t.size()), low.first(t.size()));
    decrease(t, subtract(y, y, t));
}

}  // namespace

void mul_ntt(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    assert(a.size() >= b.size() && !b.empty());
    if (product.size() <= ntt_least_coefficients) return mul_schoolbook(product, a, b);

    // Slices of a much longer `a` share one transform of `b`, and waste at most a sixth of their own.
    const std::size_t size = ForwardNtt::piece_size(6 * b.size());
    if (a.size() >= 2 * size) {
        const std::size_t slice_size = size - b.size();
        const Scratch::Frame frame{scratch};
        const TransformedFactor factor{b, NttShape{size, b.size()}, frame, scratch};
        return mul_in_slices(product, a, slice_size, scratch, [&](Limbs out, ConstLimbs slice) {
            slice.size() > slice_size / 2 ? factor.mul(out, slice, scratch) : mul(out, slice, b, scratch);
        });
    }

    // Just above a power of two, that costs less than truncating the next.
    const Limbs coefficients = coefficients_of(product);
    const std::size_t below = std::bit_floor(coefficients.size() - 1);
    if (below >= std::max(a.size(), TransformKernels::least_leaf) && product.size() <= below + below / 5) {
        return mul_by_unwrapping(product, below, a, b, scratch);
    }
    set_top_limb(product, convolve(coefficients, a, b, NttShape{coefficients.size(), b.size()}, scratch));
}

void mul_ntt_wrapped(Limbs out, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    assert(std::has_single_bit(out.size()) && out.size() >= a.size() && a.size() >= b.size());
    add_wrapped(out, convolve(out, a, b, NttShape{out.size(), b.size()}, scratch));
}

TransformedFactor::TransformedFactor(ConstLimbs b, const NttShape& shape, const Scratch::Frame& frame, Scratch& scratch)
    : shape_{shape}, values_{frame.take((shape.primes - 1) * shape.length + shape.size)} {
    const Scratch::Frame inner{scratch};
    const Limbs roots = inner.take(shape.length / 2);
    for (std::size_t prime = 0; prime < shape.primes; ++prime) {
        ForwardNtt{roots, shape, ntt_primes[prime]}(values_.subspan(prime * shape.length), b);
    }
}

NttOverflow TransformedFactor::sum_coefficients(Limbs out, ConstLimbs a, Scratch& scratch) const {
    return convolve(out, a, shape_, 0, scratch, [&](Limbs values, const ForwardNtt&, std::size_t prime, Limbs) {
        ntt_multiply(values, values_.subspan(prime * shape_.length), ntt_primes[prime]);
    });
}

void TransformedFactor::mul(Limbs product, ConstLimbs a, Scratch& scratch) const {
    set_top_limb(product, sum_coefficients(coefficients_of(product), a, scratch));
}

void TransformedFactor::mul_wrapped(Limbs out, ConstLimbs a, Scratch& scratch) const {
    assert(out.size() == shape_.size && shape_.length == shape_.size);
    add_wrapped(out, sum_coefficients(out, a, scratch));
}

}  // namespace limbwise::detail
