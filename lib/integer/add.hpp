#pragma once

#include "integer/access.hpp"

namespace limbwise::detail {

// A signed value, seen wherever it lies. The magnitude has no leading zeros.
struct Term {
    ConstLimbs magnitude;
    bool negative;
};

[[nodiscard]] inline Term term_of(const BigInt& value) noexcept { return {value.limbs(), is_negative(value)}; }

// out = a + b. Either may be the value of `out`, which is unchanged if this throws.
void add_terms(BigInt& out, Term a, Term b);

}  // namespace limbwise::detail
