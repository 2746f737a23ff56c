// An unbalanced product as a sum of balanced ones, with S = B^slice_size.
//
//   a = ... + a2 S^2 + a1 S + a0        a b = ... + a2 b S^2 + a1 b S + a0 b
#pragma once

#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

#include <concepts>

namespace limbwise::detail {

// mul_slice(out, slice) sets out = slice b, for slices of `slice_size` limbs and a last one that may be shorter.
void mul_in_slices(Limbs product, ConstLimbs a, std::size_t slice_size, Scratch& scratch,
                   std::invocable<Limbs, ConstLimbs> auto mul_slice) {
    assert(slice_size >= 1 && product.size() > a.size() && are_disjoint(product, a));
    const std::size_t b_size = product.size() - a.size();
    const Scratch::Frame frame{scratch};
    const Limbs overlap = frame.take(b_size);
    for (std::size_t start = 0; start < a.size(); start += slice_size) {
        const ConstLimbs slice = a.subspan(start, std::min(slice_size, a.size() - start));
        const Limbs out = product.subspan(start, slice.size() + b_size);
        // This slice's product overwrites the top limbs of the sum so far, which are saved and added back.
        if (start > 0) assign(overlap, out.first(b_size));
        mul_slice(out, slice);
        if (start > 0) expect_no_carry(add(out, out, overlap));
    }
}

}  // namespace limbwise::detail
