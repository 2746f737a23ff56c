// Residues modulo B^n - 1, on n limbs. As B^n = 1, whatever passes the top limb wraps around to the bottom one.
//
// Zero has two forms, 0 and B^n - 1, and any wrapped result may come out as either.
#pragma once

#include "natural/limbs.hpp"

namespace limbwise::detail {

// out += a modulo B^out.size() - 1, for an `a` that is no longer than `out`. A sum that carries leaves at most B^n - 2,
// so adding the carry cannot carry again.
inline void add_wrapped(Limbs out, ConstLimbs a) noexcept { expect_no_carry(increase(out, add(out, out, a))); }

// out = a modulo B^out.size() - 1
inline void wrap(Limbs out, ConstLimbs a) noexcept {
    assert(!out.empty() && are_disjoint(out, a));
    assign(out, a.first(std::min(out.size(), a.size())));
    for (std::size_t start = out.size(); start < a.size(); start += out.size()) {
        add_wrapped(out, a.subspan(start, std::min(out.size(), a.size() - start)));
    }
}

}  // namespace limbwise::detail
