// Shifts, bitwise operations and a checksum, a vector at a time. Each limb of a shifted value joins two overlapping
// loads.
#pragma once

#include "kernels/limb_kernels.hpp"

#include <cassert>
#include <cstddef>
#include <cstring>

namespace limbwise::detail {

// `Set` is a type with internal linkage; its `Vector` is a compiler vector of limbs.
template <class Set>
class VectorLimbs {
public:
    static void install(LimbKernels& kernels) noexcept {
        kernels.fold_to_48_bits = fold_to_48_bits;
        kernels.shift_left = left;
        kernels.shift_right = right;
        kernels.bitwise = {bitwise<BitOperation::bit_and>, bitwise<BitOperation::bit_or>,
                           bitwise<BitOperation::bit_xor>};
    }

private:
    using Vector = typename Set::Vector;
    static constexpr std::size_t width = sizeof(Vector) / sizeof(Limb);

    template <class Unit>
    static Unit load(const Limb* from) noexcept {
        Unit unit;
        std::memcpy(&unit, from, sizeof unit);
        return unit;
    }
    static void store(Limb* to, auto unit) noexcept { std::memcpy(to, &unit, sizeof unit); }

    // out[i] = value<Limb>(i) for i below n, in the given direction. The last vector overlaps the one before, so it is
    // worked out before anything has been overwritten.
    template <bool Upward>
    [[gnu::always_inline]] static void fill(Limb* out, std::size_t n, auto value) noexcept {
        if (n < width) {
            for (std::size_t done = 0; done < n && done < width - 1; ++done) {
                const std::size_t i = Upward ? done : n - 1 - done;
                out[i] = value.template operator()<Limb>(i);
            }
            return;
        }
        const std::size_t rest = n - width;
        const Vector last = value.template operator()<Vector>(Upward ? rest : 0);
        const auto step = [&](std::size_t done) {
            const std::size_t i = Upward ? done : rest - done;
            store(out + i, value.template operator()<Vector>(i));
        };
        std::size_t done = 0;
        for (; done + 3 * width < rest; done += 4 * width) {
            for (std::size_t k = 0; k < 4; ++k) step(done + k * width);
        }
        for (std::size_t k = 0; k < 3 && done < rest; ++k, done += width) step(done);
        store(out + (Upward ? rest : 0), last);
    }

    template <BitOperation Operation>
    static void bitwise(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept {
        fill<true>(out, n, [=]<class Unit>(std::size_t i) {
            const auto x = load<Unit>(a + i);
            const auto y = load<Unit>(b + i);
            if constexpr (Operation == BitOperation::bit_and) return x & y;
            return Operation == BitOperation::bit_or ? x | y : x ^ y;
        });
    }

    // Modulo 2^48 - 1, B is 2^16 and B^3 is 1, so every third limb has the same weight. The limbs are summed without
    // carries, and so are their high halves alone. The difference of the two gives the exact sum of the low halves.
    static Limb fold_to_48_bits(const Limb* a, std::size_t n) noexcept {
        // Below 2^49, and congruent to limb 2^shift, for a shift below 48.
        const auto weighted = [](auto limb, auto shift) {
            return (limb << shift & ((Limb{1} << 48) - 1)) + (limb >> (48 - shift));
        };
        Limb folded = 0;
        std::size_t i = 0;
        if (n >= 12 * width) {
            Vector wholes[3]{};
            Vector highs[3]{};
            for (; i + 3 * width <= n; i += 3 * width) {
#pragma GCC unroll 3
                for (std::size_t v = 0; v < 3; ++v) {
                    const auto limbs = load<Vector>(a + i + v * width);
                    wholes[v] += limbs;
                    highs[v] += limbs >> 32;
                }
            }
#pragma GCC unroll 24
            for (std::size_t j = 0; j < 3 * width; ++j) {
                const Limb high = highs[j / width][j % width];
                folded += weighted(wholes[j / width][j % width] - (high << 32), 16 * j % 48) +
                          weighted(high, (16 * j + 32) % 48);
            }
        }
        for (; i + 3 <= n; i += 3) folded += weighted(a[i], 0) + weighted(a[i + 1], 16) + weighted(a[i + 2], 32);
        return folded + weighted(i < n ? a[i] : 0, 0) + weighted(i + 1 < n ? a[i + 1] : 0, 16);
    }

    // The 64 bits of `a` that start `bits` into a[i].
    static auto bits_from(const Limb* a, unsigned bits) noexcept {
        return [=]<class Unit>(std::size_t i) {
            return load<Unit>(a + i) >> bits | load<Unit>(a + i + 1) << (limb_bits - bits);
        };
    }

    static Limb left(Limb* out, const Limb* a, std::size_t n, unsigned bits) noexcept {
        assert(n >= 1 && bits >= 1 && bits < limb_bits && (out >= a || out + n <= a));
        const Limb lost = a[n - 1] >> (limb_bits - bits);
        fill<false>(out + 1, n - 1, bits_from(a, limb_bits - bits));
        out[0] = a[0] << bits;
        return lost;
    }

    static Limb right(Limb* out, const Limb* a, std::size_t n, unsigned bits) noexcept {
        assert(n >= 1 && bits >= 1 && bits < limb_bits && (out <= a || out >= a + n));
        const Limb lost = a[0] << (limb_bits - bits);
        fill<true>(out, n - 1, bits_from(a, bits));
        out[n - 1] = a[n - 1] >> bits;
        return lost;
    }
};

}  // namespace limbwise::detail
