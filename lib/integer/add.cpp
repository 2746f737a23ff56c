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

// out = +-(a + b) or +-(a - b), where `a` is no shorter than `b`, and no smaller if they are subtracted.
[[gnu::noinline]] void combine_any(BigInt& out, ConstLimbs a, ConstLimbs b, bool opposed, bool negative) {
    if (!opposed && a.size() == max_limbs && sum_carries(a, b)) throw_too_long("sum");
    LimbWriter result{out, a.size() + (opposed ? 0 : 1)};
    if (opposed) {
        subtract(result.limbs(), a, b);
    } else {
        result.limbs().back() = add(result.limbs().first(a.size()), a, b);
    }
    result.finish(negative);
}

// The same for a few limbs, which are not worth a call to a kernel, if `out` has room. a - b is ~(~a + b).
constexpr std::size_t few_limbs = 4;
[[gnu::always_inline]] inline void combine_few(Storage& out, ConstLimbs a, ConstLimbs b, bool opposed,
                                               bool negative) noexcept {
    Limb* const result = out.data();
    const Limb flip = Limb{0} - Limb{opposed};
    Limb carry = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        const Limb other = i < b.size() ? b[i] : 0;
        const Limb partial = (a[i] ^ flip) + other;
        const Limb sum = partial + carry;
        carry = Limb{partial < other} + Limb{sum < partial};
        result[i] = sum ^ flip;
    }
    if (carry != 0) result[a.size()] = carry;
    out.set_size(a.size() + carry, negative);
}

// The size that is left of two equally long operands without the leading limbs that they share.
std::size_t differing_size(ConstLimbs a, ConstLimbs b) noexcept {
    std::size_t size = a.size();
    while (size > 0 && a[size - 1] == b[size - 1]) --size;
    return size;
}

[[gnu::always_inline]] inline void add_signed(BigInt& out, Term a, Term b) {
    const bool opposed = a.negative != b.negative;
    bool b_is_larger = a.magnitude.size() < b.magnitude.size();
    if (opposed && a.magnitude.size() == b.magnitude.size()) {
        const std::size_t size = differing_size(a.magnitude, b.magnitude);
        a.magnitude = a.magnitude.first(size);
        b.magnitude = b.magnitude.first(size);
        b_is_larger = size > 0 && a.magnitude.back() < b.magnitude.back();
    }
    const ConstLimbs larger = b_is_larger ? b.magnitude : a.magnitude;
    const ConstLimbs smaller = b_is_larger ? a.magnitude : b.magnitude;
    const bool negative = b_is_larger ? b.negative : a.negative;
    if (larger.size() <= few_limbs && larger.size() + (opposed ? 0 : 1) <= storage_of(out).capacity()) {
        return combine_few(storage_of(out), larger, smaller, opposed, negative);
    }
    combine_any(out, larger, smaller, opposed, negative);
}

[[gnu::noinline]] void add_any(BigInt& out, const BigInt& a, const BigInt& b, bool subtract) {
    add_signed(out, term_of(a), {b.limbs(), is_negative(b) != subtract});
}

}  // namespace

void add_terms(BigInt& out, Term a, Term b) { add_signed(out, a, b); }

void add_general(BigInt& out, const BigInt& a, const BigInt& b, bool subtract) {
    Storage& sum = storage_of(out);
    const Storage& x = storage_of(a);
    const Storage& y = storage_of(b);
    if (!Storage::all_on_heap(sum, x, y) || (x.negative() != y.negative()) != subtract) {
        return add_any(out, a, b, subtract);
    }
    const std::size_t n = x.size();
    if (n != y.size() || n == 0 || n >= std::min(sum.capacity(), max_limbs)) return add_any(out, a, b, subtract);

    // Equally long magnitudes go straight to the kernel.
    const bool negative = x.negative();
    Limb* const limbs = sum.data();
    limbs[n] = kernels().limbs.add(limbs, x.limbs().data(), y.limbs().data(), n);
    sum.set_heap_size(n + limbs[n], negative);
}

int compare_general(const BigInt& a, const BigInt& b) noexcept {
    const int sign = is_negative(a) ? -1 : 1;
    if (is_negative(a) != is_negative(b)) return sign;
    const ConstLimbs x = a.limbs();
    const ConstLimbs y = b.limbs();
    if (x.size() != y.size()) return x.size() > y.size() ? sign : -sign;
    const std::size_t size = differing_size(x, y);
    if (size == 0) return 0;
    return x[size - 1] > y[size - 1] ? sign : -sign;
}

}  // namespace limbwise::detail
