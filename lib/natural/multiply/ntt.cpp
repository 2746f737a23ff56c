// Products by the number-theoretic transform: one convolution for each prime, and then the recombination.
//
// Scratch, with L values in each transform and N < 2L the next power of two: L limbs for each prime, L/2 for the roots,
// and N/2 that hold first the pieces of `b` and then the last transform's values beyond L. That is below 4.5 times the
// product's length with three primes, and 5.5 times with four.
#include "natural/multiply/ntt.hpp"

#include "natural/multiply/in_slices.hpp"
#include "natural/multiply/multiply.hpp"
#include "natural/multiply/wrapped.hpp"

namespace limbwise::detail {
namespace {

// Convolves `a` with a second factor, and sums the first out.size() coefficients into `out`. For each prime,
// apply(values, forward, prime, workspace) multiplies the transform of `a` by that of the second factor.
NttOverflow convolve(Limbs out, ConstLimbs a, const NttShape& shape, std::size_t workspace_size, Scratch& scratch,
                     std::invocable<Limbs, const ForwardNtt&, std::size_t, Limbs> auto apply) {
    const std::size_t values_size = shape.primes * shape.length + std::max(shape.size - shape.length, workspace_size);
    const Scratch::Frame frame{scratch};
    const auto [residues, roots] = split(frame.take(values_size + shape.length / 2), values_size);
    for (std::size_t prime = 0; prime < shape.primes; ++prime) {
        const Limbs values = residues.subspan(prime * shape.length);
        const ForwardNtt forward{roots, shape, ntt_primes[prime]};
        forward(values, a);
        apply(values.first(shape.length), forward, prime, values.subspan(shape.length, workspace_size));
        InverseNtt{roots, shape, ntt_primes[prime]}(values);
    }
    return ntt_recombine(out, residues, shape);
}

NttOverflow convolve(Limbs out, ConstLimbs a, ConstLimbs b, const NttShape& shape, Scratch& scratch) {
    assert(std::min(a.size(), b.size()) <= shape.max_terms());
    const bool square = is_same_span(a, b);
    return convolve(out, a, shape, square ? 0 : ForwardNtt::piece_size(b.size()), scratch,
                    [&](Limbs values, const ForwardNtt& forward, std::size_t prime, Limbs workspace) {
                        square ? ntt_multiply(values, values, ntt_primes[prime])
                               : forward.multiply(values, b, workspace);
                    });
}

// A product has one coefficient fewer than it has limbs. Its top limb is the carry out of their sum.
Limbs coefficients_of(Limbs product) noexcept { return product.first(product.size() - 1); }
void set_top_limb(Limbs product, const NttOverflow& overflow) noexcept {
    expect_no_carry(overflow[1] | overflow[2]);
    product.back() = overflow[0];
}

}  // namespace

void mul_ntt_direct(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    assert(is_valid_product(product, a, b) && product.size() > ntt_least_coefficients);
    const Limbs coefficients = coefficients_of(product);
    set_top_limb(product, convolve(coefficients, a, b, NttShape{coefficients.size(), b.size()}, scratch));
}

void mul_ntt_in_slices(Limbs product, ConstLimbs a, ConstLimbs b, std::size_t length, std::size_t short_slice,
                       Scratch& scratch) {
    assert(is_valid_product(product, a, b) && is_cyclic_length(length) && length > b.size());
    assert(short_slice >= ntt_least_coefficients);
    const Scratch::Frame frame{scratch};
    const TransformedFactor factor{b, NttShape{length, b.size()}, frame, scratch};
    mul_in_slices(product, a, length - b.size(), scratch, [&](Limbs out, ConstLimbs slice) {
        slice.size() > short_slice ? factor.mul(out, slice, scratch) : mul(out, slice, b, scratch);
    });
}

// Let the product x have n + r limbs, and y = x mod (B^n - 1). Then x = y + t (B^n - 1) with 0 <= t < B^r. Modulo B^r
// that reads t = y - x, so t follows from the product of the operands' low r limbs. Finally x = t B^n + y - t.
void mul_ntt_unwrapping(Limbs product, ConstLimbs a, ConstLimbs b, std::size_t n, Scratch& scratch) {
    assert(is_valid_product(product, a, b) && a.size() <= n && n < product.size());
    const auto [y, t] = split(product, n);
    mul_ntt_wrapped(y, a, b, scratch);
    const Scratch::Frame frame{scratch};
    const Limbs low = frame.take(2 * t.size());
    mul(low, a.first(t.size()), b.first(t.size()), scratch);
    subtract(t, y.first(t.size()), low.first(t.size()));
    expect_no_carry(decrease(t, subtract(y, y, t)));
}

void mul_ntt_wrapped(Limbs out, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    assert(is_cyclic_length(out.size()) && out.size() >= a.size() && a.size() >= b.size());
    add_wrapped(out, convolve(out, a, b, NttShape{out.size(), b.size()}, scratch));
}

TransformedFactor::TransformedFactor(ConstLimbs b, const NttShape& shape, const Scratch::Frame& frame, Scratch& scratch)
    : shape_{shape}, values_{frame.take((shape.primes - 1) * shape.length + shape.size)} {
    assert(b.size() <= shape.max_terms());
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
    assert(product.size() > ntt_least_coefficients && product.size() <= shape_.length + 1);
    set_top_limb(product, sum_coefficients(coefficients_of(product), a, scratch));
}

void TransformedFactor::mul_wrapped(Limbs out, ConstLimbs a, Scratch& scratch) const {
    assert(out.size() == shape_.size && shape_.length == shape_.size);
    add_wrapped(out, sum_coefficients(out, a, scratch));
}

}  // namespace limbwise::detail
