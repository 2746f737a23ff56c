// Signed sums and comparisons.
#include "integer/add.hpp"

namespace limbwise::detail {
namespace {

// Whether a + b carries out of a's top limb. The highest limbs whose sum is not all ones decide.
bool sum_carries(ConstLimbs a, ConstLimbs b) noexcept {
    for (std::size_t i = a.size(); i-- > 0;) {
        const Limb other = i < b.size() ? b[i] : 0;
        if (other != ~a[i]) return other > ~a[i];
    }
    return false;
}

void add_magnitudes(BigInt& out, ConstLimbs a, ConstLimbs b, bool negative) {
    if (a.size() == max_limbs && sum_carries(a, b)) throw_too_long("sum");
    LimbWriter sum{out, a.size() + 1};
    sum.limbs().back() = add(sum.limbs().first(a.size()), a, b);
    sum.finish(negative);
}

// Drops the leading limbs that equally long operands share.
void drop_common_top(ConstLimbs& a, ConstLimbs& b) noexcept {
    std::size_t size = a.size();
    while (size > 0 && a[size - 1] == b[size - 1]) --size;
    a = a.first(size);
    b = b.first(size);
}

}  // namespace

[[gnu::always_inline]] inline void add_terms_inline(BigInt& out, Term a, Term b) {
    if (a.magnitude.size() < b.magnitude.size()) std::swap(a, b);
    if (a.negative == b.negative) return add_magnitudes(out, a.magnitude, b.magnitude, a.negative);

    if (a.magnitude.size() == b.magnitude.size()) {
        drop_common_top(a.magnitude, b.magnitude);
        if (!a.magnitude.empty() && a.magnitude.back() < b.magnitude.back()) std::swap(a, b);
    }
    LimbWriter difference{out, a.magnitude.size()};
    subtract(difference.limbs(), a.magnitude, b.magnitude);
    difference.finish(a.negative);
}

void add_terms(BigInt& out, Term a, Term b) { add_terms_inline(out, a, b); }

void add_general(BigInt& out, const BigInt& a, const BigInt& b, bool subtract) {
    add_terms_inline(out, term_of(a), {b.limbs(), is_negative(b) != subtract});
}

int compare_general(const BigInt& a, const BigInt& b) noexcept {
    const int sign = is_negative(a) ? -1 : 1;
    if (is_negative(a) != is_negative(b)) return sign;
    const auto order = compare(a.limbs(), b.limbs());
    if (std::is_eq(order)) return 0;
    return std::is_gt(order) ? sign : -sign;
}

}  // namespace limbwise::detail
