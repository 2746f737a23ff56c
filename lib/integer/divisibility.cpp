// Whether one number divides another.
#include "integer/access.hpp"
#include "kernels/tuning.hpp"
#include "modular/hensel.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

// Hensel division, from the least significant limb, by an odd d. Each step subtracts the multiple of d that clears the
// lowest remaining limb, with no normalisation and no estimate of a quotient. If d divides a, the multipliers are the
// limbs of the true quotient, so no step borrows out of the top and the rest ends as zero.
bool divides_by_hensel(Term d, Term a) {
    assert(d.limbs[0] % 2 != 0 && a.size >= d.size);
    const Limb inverse = hensel_inverse(d.limbs[0]);
    const LimbKernels::Row subtract_row = kernels().limbs.sub_mul_limb;
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const Limbs rest = frame.take(a.size);
    assign(rest, a.magnitude());
    const std::size_t rows = a.size - d.size + std::size_t{a.top() >= d.top()};
    for (std::size_t i = 0; i < rows; ++i) {
        const Limb borrow = subtract_row(&rest[i], d.limbs, d.size, rest[i] * inverse);
        if (decrease(rest.subspan(i + d.size), borrow) != 0) return false;
    }
    return trimmed(rest.subspan(rows)).empty();
}

}  // namespace

bool divides(const BigInt& d, const BigInt& a) {
    if (d == 0 || a == 0) return a == 0;
    const Term x = term_of(storage_of(a));
    const Term y = term_of(storage_of(d));
    // A multiple of d has at least as many trailing zero bits as d.
    if ((x.limbs[0] & (y.limbs[0] - 1) & ~y.limbs[0]) != 0) return false;

    if (x.size < y.size) return false;
    if (y.size <= 2 || y.size > tuning().division.recursive || y.limbs[0] == 0) return a % d == 0;
    if (y.limbs[0] % 2 != 0) return divides_by_hensel(y, x);
    return divides(d >> trailing_zeros(y.limbs[0]), a);
}

}  // namespace limbwise::detail
