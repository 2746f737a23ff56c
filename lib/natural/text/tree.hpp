// The tree by which long numbers are converted, in either direction.
//
// With C the chunk base, a number of n chunks is below C^n and so fits n limbs. One array of n limbs can therefore hold
// every level of the tree: at a level of length k, each run of k limbs holds the value of the k chunks in its place.
//
//   length 4    [       x3 C^3 + x2 C^2 + x1 C + x0       ]       writing divides by C^k on the way down,
//   length 2    [     x3 C + x2     ][      x1 C + x0     ]       reading multiplies by it on the way up
//   length 1    [   x3   ][   x2    ][   x1    ][   x0    ]
//
// All the runs of a level share one power of C, which is prepared once. In practice the leaves have several chunks, and
// are converted by the quadratic method.
#pragma once

#include "natural/text/radix.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// C^length = limbs B^zeros. In an even base many low limbs are zero, 30% for base 10, and take no part in the work.
struct TreeLevel {
    std::size_t length;
    ConstLimbs limbs;
    std::size_t zeros;
};

// Returns the levels, from the leaves up to the two halves of the number. A leaf has at most `max_leaf` chunks,
// which is less than `chunks`. Memory comes from `frame`, the newest frame of `scratch`.
[[nodiscard]] std::span<const TreeLevel> tree_levels(std::size_t chunks, std::size_t max_leaf, const Radix& radix,
                                                     const Scratch::Frame& frame, Scratch& scratch);

// Calls visit(run) for each run of `length` limbs; the last may be shorter.
void for_each_run(Limbs all, std::size_t length, auto visit) {
    assert(length >= 1);
    for (std::size_t start = 0; start < all.size(); start += length) {
        visit(all.subspan(start, std::min(length, all.size() - start)));
    }
}

}  // namespace limbwise::detail
