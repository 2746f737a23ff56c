// The tree by which long numbers are converted, in either direction.
//
// With C the chunk base, a number of n chunks is below C^n and so fits n limbs. One array of n limbs can therefore hold
// every level of the tree: at a level of width w, each run of w limbs holds the value of the w chunks in its place.
//
//   width 4    [       x3 C^3 + x2 C^2 + x1 C + x0       ]       writing divides by C^w on the way down,
//   width 2    [     x3 C + x2     ][      x1 C + x0     ]       reading multiplies by it on the way up
//   width 1    [   x3   ][   x2    ][   x1    ][   x0    ]
//
// A whole level shares one power, which is prepared once. The leaves are wider than one chunk, and converted directly.
#pragma once

#include "natural/text/radix.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// C^width = limbs B^zeros. In an even base many low limbs are zero, 30% for base 10, and take no part in the work.
struct TreeLevel {
    std::size_t width;
    ConstLimbs limbs;
    std::size_t zeros;
};

// The levels, from the leaves up to the halves of the whole. The leaves have at most `widest_leaf` chunks, which is
// less than `chunks`. Memory comes from `frame`, the newest of `scratch`.
[[nodiscard]] std::span<const TreeLevel> tree_levels(std::size_t chunks, std::size_t widest_leaf, const Radix& radix,
                                                     const Scratch::Frame& frame, Scratch& scratch);

// Calls visit(run) for each run of `width` limbs; the last may be shorter.
void for_each_run(Limbs all, std::size_t width, auto visit) {
    for (std::size_t start = 0; start < all.size(); start += width) {
        visit(all.subspan(start, std::min(width, all.size() - start)));
    }
}

}  // namespace limbwise::detail
