// The shift kernels, a vector at a time: each limb of the result joins two overlapping loads.
#pragma once

#include <limbwise/detail/words.hpp>

#include <cstddef>
#include <cstring>

namespace limbwise::detail {

// `Set` is a type with internal linkage; its `Vector` is a compiler vector of limbs.
template <class Set>
class VectorShifts {
public:
    static Limb left(Limb* out, const Limb* a, std::size_t n, unsigned bits) noexcept {
        const Limb lost = a[n - 1] >> (limb_bits - bits);
        for (; n > width; n -= width) join<Vector>(out + n - width, a + n - width - 1, limb_bits - bits);
        for (; n > 1; --n) join<Limb>(out + n - 1, a + n - 2, limb_bits - bits);
        out[0] = a[0] << bits;
        return lost;
    }

    static Limb right(Limb* out, const Limb* a, std::size_t n, unsigned bits) noexcept {
        const Limb lost = a[0] << (limb_bits - bits);
        for (; n > width; n -= width, a += width, out += width) join<Vector>(out, a, bits);
        for (; n > 1; --n) join<Limb>(out++, a++, bits);
        out[0] = a[0] >> bits;
        return lost;
    }

private:
    using Vector = typename Set::Vector;
    static constexpr std::size_t width = sizeof(Vector) / sizeof(Limb);

    // out[i] = the 64 bits of `a` that start `bits` into a[i]
    template <class Unit>
    static void join(Limb* out, const Limb* a, unsigned bits) noexcept {
        Unit low;
        Unit high;
        std::memcpy(&low, a, sizeof low);
        std::memcpy(&high, a + 1, sizeof high);
        const Unit joined = low >> bits | high << (limb_bits - bits);
        std::memcpy(out, &joined, sizeof joined);
    }
};

}  // namespace limbwise::detail
