// The quotient without the remainder, at about half the cost: an estimate from ever fewer limbs of the divisor, which
// is checked only if the division is exact or nearly so.
//
// Truncation. Let a / b < B^k, with b normalised. Drop the same number of low limbs from both, so that b' keeps k + 1
// limbs. Then, for the real quotients:
//
//   1. floor(a' / b') >= floor(a / b), because a >= q b implies a' >= q b'.
//   2. a' / b' < a / b + 2 / B. For a' / (b' + 1) <= a / b < B^k, so a' / b' exceeds a' / (b' + 1) by less than
//      B^k / b', and b' >= B^(k+1) / 2.
//
// Steps. A step truncates the operands in that way, and then finds the top limbs of the quotient by exact division. The
// next step has fewer limbs of the quotient to find, so it can drop more of the divisor:
//
//   quotient   [ step 1 ][ step 2 ][ step 3 ]
//   divisor    [            k + 1 limbs       ]   in step 1
//              [                    ]             in step 2
//              [          ]                       in step 3
//
// Error. Follow V = (the quotient found so far) + (the rest of the dividend) / (the divisor), which starts as the true
// a / b. Exact division does not change V. A truncation never lowers floor(V), and raises V by less than 2 / B. So
// after s steps the estimate floor(V) is the quotient or one more, and one more only if the fraction of V is below
// 2 s / B. That fraction is the last remainder over the last divisor, and is at least (the remainder's top limb) / B.
// Hence a top limb of 2 s or more proves the estimate right.
#include "natural/divide/divide.hpp"
#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {
namespace {

// Each step shortens the divisor by about a quarter or more, so even 2^48 limbs take fewer steps than this.
constexpr Limb max_steps = 128;

// Sets `quotient` to floor(a / b) or one more, and destroys `a`. Returns true if it is proved to be floor(a / b).
// The operands are as for div_normalised(), but may have lost low limbs that the first step would drop.
bool div_approximately(Limbs quotient, Limbs a, Normalised b, Scratch& scratch) {
    assert(!quotient.empty() && a.size() == quotient.size() + b.size());
    [[maybe_unused]] Limb steps = 0;
    for (std::size_t k = quotient.size(); k > 0; ++steps) {
        b = b.top(std::min(b.size(), k + 1));
        const std::size_t n = b.size();
        a = a.last(k + n);
        if (a.back() >= b.limbs.back() && compare(a.last(n), b.limbs) >= 0) [[unlikely]] {
            // Truncation has raised a / b to B^k. By bound 2, its floor was B^k - 1 before.
            std::fill_n(quotient.begin(), k, ~Limb{0});
            return false;
        }
        const auto kernel = unrolled_division(n);
        const std::size_t deferred = deferred_quotient_size(n, k, kernel != nullptr);
        assert(deferred < k);
        if (kernel != nullptr) {
            kernel(&quotient[deferred], k - deferred, &a[deferred], b.limbs.data(), b.reciprocal);
        } else {
            div_normalised(quotient.subspan(deferred, k - deferred), a.subspan(deferred), b, scratch);
        }
        k = deferred;
        a = a.first(deferred + n);
    }
    assert(steps <= max_steps);
    return a.back() >= 2 * max_steps;
}

}  // namespace

void div_without_remainder(Limbs quotient, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    assert(b.size() >= 2 && quotient.size() == quotient_size(a, b));
    assert(are_disjoint(quotient, a) && are_disjoint(quotient, b));
    const Scratch::Frame frame{scratch};

    // Only the top limbs are normalised. The lowest of them lacks the bits that the ignored limbs would shift in, so
    // one limb more is kept than div_approximately() reads.
    const ConstLimbs b_top = b.last(std::min(b.size(), quotient.size() + 2));
    const ConstLimbs a_top = a.subspan(b.size() - b_top.size());
    const unsigned shift = leading_zeros(b_top.back());
    const auto [buffer, work] = split(frame.take(a_top.size() + b_top.size() + 2), b_top.size() + 1);
    const Normalised divisor = normalise(buffer, b_top, shift);
    shift_left_extending(work, a_top, shift);

    // The top limbs may show that the quotient has a leading zero, which then need not be computed.
    const std::size_t zeros = a.back() < b.back() ? 1 : 0;
    quotient.back() = 0;
    if (zeros == quotient.size()) return;
    if (div_approximately(quotient.first(quotient.size() - zeros), work.first(work.size() - zeros), divisor, scratch))
        return;

    const Limbs product = frame.take(a.size() + 1);
    mul(product, quotient, b, scratch);
    if (compare(product, a) > 0) expect_no_carry(decrease(quotient, 1));
}

}  // namespace limbwise::detail
