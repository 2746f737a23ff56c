// Stein's algorithm on one and two limbs: replace the larger of two odd numbers by the odd part of their difference.
// Which is the larger cannot be predicted, so no step branches on it.
#include "natural/gcd.hpp"

#include <bit>

namespace limbwise::detail {
namespace {

int trailing_zeros(UInt128 a) noexcept {
    return low_limb(a) != 0 ? std::countr_zero(low_limb(a)) : 64 + std::countr_zero(high_limb(a));
}

Limb gcd_of_odd_limbs(Limb a, Limb b) noexcept {
    while (a != b) {
        const Limb difference = a - b;
        const Limb negative = Limb{0} - Limb{a < b};
        b += difference & negative;
        a = ((difference ^ negative) - negative) >> std::countr_zero(difference);
    }
    return a;
}

UInt128 gcd_of_odd(UInt128 a, UInt128 b) noexcept {
    Limb a1 = high_limb(a), a0 = low_limb(a);
    Limb b1 = high_limb(b), b0 = low_limb(b);
    while ((a1 | b1) != 0) {
        if (a1 == b1 || a0 == b0) [[unlikely]] {
            const auto [smaller, larger] = std::minmax({join_limbs(a1, a0), join_limbs(b1, b0)});
            if (smaller == larger) return smaller;
            const UInt128 odd = (larger - smaller) >> trailing_zeros(larger - smaller);
            a1 = high_limb(odd), a0 = low_limb(odd);
            b1 = high_limb(smaller), b0 = low_limb(smaller);
            continue;
        }
        // The high limbs decide the order. The low limb of the difference is not zero, so negating it carries nothing.
        const Limb negative = Limb{0} - Limb{a1 < b1};
        const Limb d0 = a0 - b0;
        const Limb d1 = (a1 - b1 - Limb{a0 < b0}) ^ negative;
        const int twos = std::countr_zero(d0);
        b0 += d0 & negative;
        b1 = std::min(a1, b1);
        a0 = ((d0 ^ negative) - negative) >> twos | d1 << (64 - twos);
        a1 = d1 >> twos;
    }
    return gcd_of_odd_limbs(a0, b0);
}

}  // namespace

UInt128 gcd_binary(UInt128 a, UInt128 b) noexcept {
    if (a < b) std::swap(a, b);
    // Subtractions would close a wide gap only a bit or two at a time.
    constexpr unsigned wide_gap = 16;
    if (b != 0 && a >> wide_gap > b) a %= b;
    if (a == 0 || b == 0) return a | b;
    return gcd_of_odd(a >> trailing_zeros(a), b >> trailing_zeros(b)) << trailing_zeros(a | b);
}

}  // namespace limbwise::detail
