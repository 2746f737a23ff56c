// Division by Newton's method: one reciprocal, and then two products for each block of the quotient (Barrett).
//
// The divisor b has n limbs. Let d be its top k limbs, or b padded with low zeros if k > n, and x the reciprocal of d.
// A block of j <= k limbs of the quotient, from a dividend a < b B^j, is estimated from the dividend's top j limbs:
//
//   d = floor(b B^(k-n))        d x < B^2k <= d (x + 2)        t = floor(a / B^n)        estimate = floor(t x / B^k)
//
// The estimate is at most 2 too large and at most 3 too small, as proved at divide_block(). So a - estimate b is within
// 4 b of zero, and most of that second product is known in advance, which residual.hpp turns into a saving. Newton's
// iteration for x saves in the same way. Dividing 2n limbs by n costs about 2.5 M(n), and about M(n) once the divisor
// is prepared.
//
// Example, with B = 10 and j = k = 2. For 318765 / 5712, d = 57, x = 175 and t = 31, so the estimate is
// floor(31 * 175 / 100) = 54. It leaves 318765 - 54 * 5712 = 10317, and one correction gives 55 and the remainder 4605.
#include "kernels/tuning.hpp"
#include "natural/divide/chooser.hpp"
#include "natural/divide/normalised.hpp"
#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {
namespace {

// x = floor((B^2n - 1) / b). Its top limb is 1, so the dividend is B^2n - 1 - b B^n, whose top half is ~b.
void reciprocal_by_division(Limbs x, const Normalised& b, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const std::size_t n = b.size();
    const Limbs a = frame.take(2 * n);
    std::fill_n(a.begin(), n, ~Limb{0});
    std::transform(b.limbs.begin(), b.limbs.end(), a.last(n).begin(), [](Limb limb) { return ~limb; });
    div_normalised(x.first(n), a, b, scratch);
    x.back() = 1;
}

// Returns x - B^k, for k = size.
ConstLimbs block_reciprocal(const Normalised& b, std::size_t size, const Scratch::Frame& frame, Scratch& scratch) {
    assert(size >= 2);
    const Limbs x = frame.take(size + 1);
    if (size <= b.size()) {
        approximate_reciprocal(x, b.top(size), scratch);
    } else {
        const Scratch::Frame inner{scratch};
        const Limbs extended = inner.take(size);
        set_zero(extended);
        assign(extended.last(b.size()), b.limbs);
        approximate_reciprocal(x, {extended, b.reciprocal}, scratch);
    }
    return x.first(size);
}

}  // namespace

// Brent and Zimmermann, "Modern Computer Arithmetic", algorithm 3.5. From the reciprocal y of the top h limbs:
//
//   t = B^(n+h) - b y,  with y lowered until t > 0        x = y B^l + (t / B^l) y / B^(2h-l)
//
// Here l = floor((n - 1) / 2) and h = n - l. The proof that b x < B^2n <= b (x + 2) is by induction: the same holds for
// y and the top h limbs of b, which we call b'. Note that b' B^l <= b < (b' + 1) B^l, and y < 2 B^h.
//
// 1. At first, b y < B^(n+h) + y B^l < B^(n+h) + 4 b, so y is lowered at most 4 times.
// 2. Then 0 < t <= 2 b. If y was lowered, t <= b. If not, t <= (B^2h - b' y) B^l <= 2 b' B^l.
// 3. Without rounding, the step would give z = y B^l + t y / B^2h. Substituting y = (B^(n+h) - t) / b shows that
//    B^2n / b - z = t^2 / (b B^2h). That is positive, and below 4 / B, because t <= 2 b and 2 h > n.
// 4. Dropping the low l limbs of t lowers z by less than y B^(l-2h) < 2 / B, and rounding down by less than 1.
//
// So 0 < B^2n / b - x < 1 + 6 / B. As B^n + 1 < B^2n / b <= 2 B^n, the top limb of x is 1.
void approximate_reciprocal(Limbs x, const Normalised& b, Scratch& scratch) {
    const std::size_t n = b.size();
    assert(x.size() == n + 1 && are_disjoint(x, b.limbs));
    if (n <= tuning().division.recursive) return reciprocal_by_division(x, b, scratch);

    const std::size_t l = (n - 1) / 2;
    const std::size_t h = n - l;
    const Limbs y = x.subspan(l);
    approximate_reciprocal(y, b.top(h), scratch);

    const Scratch::Frame frame{scratch};
    const Limbs power = frame.take(n + h + 1);
    set_zero(power);
    power.back() = 1;
    const Limbs t = Residual{b.limbs, y.size(), frame, scratch}.of(power, y, frame, scratch);
    for ([[maybe_unused]] int corrections = 0; is_below_zero(t) || trimmed(t).empty(); ++corrections) {
        assert(corrections < 4);
        add(t, t, b.limbs);
        expect_no_carry(decrease(y, 1));
    }
    assert(t.back() <= 1);

    const Limbs t_high = power.first(h + 1);
    assign(t_high, t.subspan(l));
    const Limbs correction = frame.take(2 * h + 2);
    mul(correction, t_high, y, scratch);
    set_zero(x.first(l));
    add(x, x, correction.subspan(2 * h - l));
    assert(x.back() == 1);
}

NewtonDivisor::NewtonDivisor(const Normalised& b, std::size_t block, const Scratch::Frame& frame, Scratch& scratch)
    : b_{b},
      block_{block},
      by_reciprocal_{block_reciprocal(b, block, frame, scratch), block, frame, scratch},
      residual_{b.limbs, block, frame, scratch} {}

// The bounds on the estimate, in the notation at the top of this file. Let Q = a / b < B^j be the real quotient, and
// c = b / B^n, which is in [1/2, 1). Then t <= Q c < t + 1, and d <= c B^k < d + 1, with d = c B^k if k >= n.
//
// It fits j limbs. The integer t B^(k-j) is below c B^k, so it is at most d. Hence t x / B^k <= d x B^(j-2k) < B^j.
//
// It is at most 2 too large. As x < B^2k / d,
//
//   t x / B^k  <=  t B^k / d  <=  Q c B^k / d  <=  Q + Q / d  <  Q + 2 B^(j-k),
//
// where the last step uses d >= B^k / 2. So a short block, j < k, is at most 1 too large. If k >= n, the third
// expression is Q itself, and the estimate is never too large.
//
// It is at most 3 too small. As x >= B^2k / d - 2 >= B^k / c - 2, and t < c B^j <= c B^k,
//
//   t x / B^k  >=  t / c - 2 t / B^k  >  (Q - 1 / c) - 2 c  >=  Q - 3,
//
// because 1 / c + 2 c is convex, and is 3 at both c = 1/2 and c = 1. Rounding down leaves at least floor(Q) - 3.
//
// The two loops below correct the estimate, and assert these bounds as they count.
void NewtonDivisor::divide_block(Limbs quotient, Limbs a, Scratch& scratch) const {
    assert(quotient.size() <= block_ && is_valid_normalised_division(quotient, a, b_));
    const ConstLimbs top = a.last(quotient.size());
    {
        // t x / B^k = t + t (x - B^k) / B^k
        const Scratch::Frame frame{scratch};
        const Limbs product = frame.take(top.size() + block_);
        by_reciprocal_.mul(product, top, scratch);
        expect_no_carry(add(quotient, top, product.last(top.size())));
    }
    const Scratch::Frame frame{scratch};
    const Limbs remainder = residual_.of(a, quotient, frame, scratch);
    for ([[maybe_unused]] int corrections = 0; is_below_zero(remainder); ++corrections) {
        assert(block_ < b_.size() && corrections < (quotient.size() == block_ ? 2 : 1));
        add(remainder, remainder, b_.limbs);
        expect_no_carry(decrease(quotient, 1));
    }
    for ([[maybe_unused]] int corrections = 0; compare(remainder, b_.limbs) >= 0; ++corrections) {
        assert(corrections < 3);
        subtract(remainder, remainder, b_.limbs);
        expect_no_carry(increase(quotient, 1));
    }
    assign(a.first(b_.size()), remainder.first(b_.size()));
}

void NewtonDivisor::divide(Limbs quotient, Limbs a, Scratch& scratch) const {
    assert(is_valid_normalised_division(quotient, a, b_));
    for (std::size_t end = quotient.size(); end > 0;) {
        const std::size_t size = std::min(block_, end);
        end -= size;
        const Limbs window = a.subspan(end, size + b_.size());
        if (is_worth_a_block(size, block_)) {
            divide_block(quotient.subspan(end, size), window, scratch);
        } else {
            div_normalised(quotient.subspan(end, size), window, b_, scratch);
        }
    }
}

}  // namespace limbwise::detail
