// The limb kernels in plain C++.
#include "kernels/limb_kernels.hpp"

namespace limbwise::detail::portable {
namespace {

Limb add(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept {
    Limb carry = 0;
    for (std::size_t i = 0; i < n; ++i) {
        const Limb partial = a[i] + b[i];
        const Limb sum = partial + carry;
        carry = Limb{partial < b[i]} + Limb{sum < partial};
        out[i] = sum;
    }
    return carry;
}

Limb subtract(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept {
    Limb borrow = 0;
    for (std::size_t i = 0; i < n; ++i) {
        const Limb partial = a[i] - b[i];
        const Limb difference = partial - borrow;
        borrow = Limb{a[i] < b[i]} + Limb{partial < borrow};
        out[i] = difference;
    }
    return borrow;
}

Limb shift_left(Limb* out, const Limb* a, std::size_t n, unsigned bits) noexcept {
    const Limb lost = a[n - 1] >> (limb_bits - bits);
    for (std::size_t i = n - 1; i > 0; --i) out[i] = a[i] << bits | a[i - 1] >> (limb_bits - bits);
    out[0] = a[0] << bits;
    return lost;
}

Limb shift_right(Limb* out, const Limb* a, std::size_t n, unsigned bits) noexcept {
    const Limb lost = a[0] << (limb_bits - bits);
    for (std::size_t i = 0; i + 1 < n; ++i) out[i] = a[i] >> bits | a[i + 1] << (limb_bits - bits);
    out[n - 1] = a[n - 1] >> bits;
    return lost;
}

Limb mul_limb(Limb* out, const Limb* a, std::size_t n, Limb factor) noexcept {
    Limb carry = 0;
    for (std::size_t i = 0; i < n; ++i) {
        const UInt128 term = UInt128{a[i]} * factor + carry;
        out[i] = low_limb(term);
        carry = high_limb(term);
    }
    return carry;
}

Limb add_mul_limb(Limb* out, const Limb* a, std::size_t n, Limb factor) noexcept {
    Limb carry = 0;
    for (std::size_t i = 0; i < n; ++i) {
        const UInt128 term = UInt128{a[i]} * factor + out[i] + carry;
        out[i] = low_limb(term);
        carry = high_limb(term);
    }
    return carry;
}

Limb sub_mul_limb(Limb* out, const Limb* a, std::size_t n, Limb factor) noexcept {
    Limb borrow = 0;
    for (std::size_t i = 0; i < n; ++i) {
        const UInt128 term = UInt128{a[i]} * factor + borrow;
        borrow = high_limb(term) + Limb{out[i] < low_limb(term)};
        out[i] -= low_limb(term);
    }
    return borrow;
}

void multiply(Limb* product, const Limb* a, std::size_t a_size, const Limb* b, std::size_t b_size) noexcept {
    product[a_size] = mul_limb(product, a, a_size, b[0]);
    for (std::size_t i = 1; i < b_size; ++i) product[a_size + i] = add_mul_limb(product + i, a, a_size, b[i]);
}

void square(Limb* product, const Limb* a, std::size_t n) noexcept { multiply(product, a, n, a, n); }

}  // namespace

void install(LimbKernels& kernels) noexcept {
    kernels = {add, subtract, shift_left, shift_right, mul_limb, add_mul_limb, sub_mul_limb, multiply, square};
}

}  // namespace limbwise::detail::portable
