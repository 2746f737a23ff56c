// The limb kernels in plain C++.
#include "kernels/kernels.hpp"
#include "kernels/limb_kernels.hpp"
#include "kernels/schoolbook.hpp"
#include "kernels/vector_limbs.hpp"

namespace limbwise::detail::portable {
namespace {

// Both x86-64 and AArch64 always have vectors of two limbs.
struct Set {
    using Vector = Limb __attribute__((vector_size(16)));
};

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

struct Rows {
    static constexpr std::size_t widest = 5;

    template <std::size_t Width, bool First>
    [[gnu::always_inline]] static void add_row(Limb* r, const Limb* a, Limb factor) noexcept {
        Limb carry = r[0];
#pragma GCC unroll 8
        for (std::size_t i = 0; i < Width; ++i) {
            const UInt128 term = UInt128{a[i]} * factor;
            Limb low = low_limb(term);
            Limb high = high_limb(term);
            if (!First) high += __builtin_add_overflow(low, r[i + 1], &low);
            carry = high + __builtin_add_overflow(low, carry, &r[i]);
        }
        r[Width] = carry;
    }

    static void double_and_add_squares(Limb* product, const Limb* a, std::size_t n) noexcept {
        Limb top_bit = 0;
        Limb carry = 0;
        for (std::size_t i = 0; i < n; ++i) {
            const UInt128 pair = join_limbs(product[2 * i + 1], product[2 * i]);
            UInt128 sum = 0;
            carry = __builtin_add_overflow(UInt128{a[i]} * a[i] + carry, pair << 1 | top_bit, &sum);
            top_bit = high_limb(pair) >> (limb_bits - 1);
            product[2 * i] = low_limb(sum);
            product[2 * i + 1] = high_limb(sum);
        }
    }
};

void install_limbs(Kernels& table) noexcept {
    LimbKernels& kernels = table.limbs;
    kernels.add = add;
    kernels.subtract = subtract;
    VectorLimbs<Set>::install(kernels);
    kernels.mul_limb = mul_limb;
    kernels.add_mul_limb = add_mul_limb;
    kernels.sub_mul_limb = sub_mul_limb;
    Schoolbook<Rows>::install(kernels);
}

}  // namespace

extern constinit const KernelGroup limbs_group{
    .name = "limbs",
    .needs = Features{},
    .install = install_limbs,
};

}  // namespace limbwise::detail::portable
