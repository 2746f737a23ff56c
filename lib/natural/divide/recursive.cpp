// Recursive division (Burnikel and Ziegler): long division whose digits are half as long as the divisor.
//
//   a = [ a1 : 2k limbs ][ a0 ]        q = a1 / b1, recursively
//   b = [ b1 :  k limbs ][ b0 ]        r = (a1 mod b1, a0) - q b0
//
// Since b is normalised, q is at most 2 too large. Dividing 2n limbs by n thus takes two divisions and two products of
// half the size: about 2 M(n) with Karatsuba, and M(n) log n with a transform.
#include "natural/divide/normalised.hpp"
#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {
namespace {

// Finds one digit of the quotient.
void divide_digit(Limbs quotient, Limbs a, const Normalised& b, Scratch& scratch) {
    const std::size_t k = quotient.size();
    assert(k >= 2 && k < b.size());
    const auto [b0, b1] = split(b.limbs, b.size() - k);
    const Limbs a1 = a.last(2 * k);

    Limb carry = 0;
    if (compare(a1.last(k), b1) < 0) {
        div_normalised(quotient, a1, b.top(k), scratch);
    } else {
        // The top half of a1 equals b1. The digit is capped at B^k - 1, with the remainder (low half of a1) + b1.
        assert(compare(a1.last(k), b1) == 0);
        std::fill(quotient.begin(), quotient.end(), ~Limb{0});
        carry = add(a1.first(k), a1.first(k), b1);
    }

    const Scratch::Frame frame{scratch};
    const Limbs product = frame.take(b.size());
    mul(product, quotient, b0, scratch);
    const Limbs remainder = a.first(b.size());
    [[maybe_unused]] int corrections = 0;
    for (Limb borrow = subtract(remainder, remainder, product) - carry; borrow != 0; ++corrections) {
        assert(corrections < 2);
        borrow -= add(remainder, remainder, b.limbs);
        expect_no_carry(decrease(quotient, 1));
    }
}

}  // namespace

void div_recursive(Limbs quotient, Limbs a, const Normalised& b, Scratch& scratch) {
    assert(is_valid_normalised_division(quotient, a, b) && b.size() >= 4);
    const std::size_t digit = (b.size() + 1) / 2;
    for (std::size_t end = quotient.size(); end > 0;) {
        // The lowest digit may be shorter. One of a limb or two is not worth splitting the divisor for.
        const std::size_t size = std::min(digit, end);
        end -= size;
        const Limbs window = a.subspan(end, size + b.size());
        if (size <= 2) {
            div_schoolbook(quotient.subspan(end, size), window, b);
        } else {
            divide_digit(quotient.subspan(end, size), window, b, scratch);
        }
    }
}

}  // namespace limbwise::detail
