// Arithmetic modulo a transform prime in four doubles that hold signed integers. The ranges and the operations are
// those of kernels/transform.hpp, with R = 1.
#pragma once

#include "kernels/transform_kernels.hpp"

#include <immintrin.h>

#include <cassert>

namespace limbwise::detail::avx2 {

// While it lives, arithmetic rounds to nearest and raises no trap, whatever the caller has chosen.
class NearestRounding {
public:
    NearestRounding() noexcept {
        if (is_foreign()) set(usual);
    }
    NearestRounding(const NearestRounding&) = delete;
    NearestRounding& operator=(const NearestRounding&) = delete;
    ~NearestRounding() {
        if (is_foreign()) set(callers_);
    }

    // A value that cannot be used before the mode is set. Compilers otherwise feel free to move arithmetic past that.
    static double after(double value) noexcept {
        asm volatile("" : "+x"(value));
        return value;
    }

private:
    static constexpr unsigned usual = 0x1f80;
    static constexpr unsigned status_flags = 0x3f;

    [[nodiscard]] bool is_foreign() const noexcept { return (callers_ & ~status_flags) != usual; }
    static void set(unsigned control) noexcept { asm volatile("vldmxcsr %0" : : "m"(control) : "memory"); }

    unsigned callers_ = _mm_getcsr();
};

class PrimeLanes {
public:
    using Vector = __m256d;
    using Factor = __m256d;
    static constexpr std::size_t width = 4;
    static constexpr std::size_t pairs_in_flight = 4;

    explicit PrimeLanes(const TransformPrime& prime) noexcept
        : p_{_mm256_set1_pd(NearestRounding::after(static_cast<double>(static_cast<long long>(prime.value))))},
          inverse_{1.0 / p_} {}

    static Vector load(const Limb* from) noexcept { return _mm256_loadu_pd(reinterpret_cast<const double*>(from)); }
    static void store(Limb* to, Vector x) noexcept { _mm256_storeu_pd(reinterpret_cast<double*>(to), x); }
    static Vector broadcast(const Limb* from) noexcept {
        return _mm256_castsi256_pd(_mm256_set1_epi64x(static_cast<long long>(*from)));
    }

    // 2^Level values, each repeated to fill its share of the lanes.
    template <std::size_t Level>
    static Vector load_repeated(const Limb* from) noexcept {
        if constexpr (Level == 0) return broadcast(from);
        if constexpr (Level == 1)
            return _mm256_permute_pd(_mm256_broadcast_pd(reinterpret_cast<const __m128d*>(from)), 0b1100);
        return load(from);
    }

    // Swaps the upper half of x with the lower half of y, within each group of width / 2^(Level - 1) lanes.
    template <std::size_t Level>
    static void transpose_lanes(Vector& x, Vector& y) noexcept {
        const Vector lower =
            Level == 1 ? _mm256_insertf128_pd(x, _mm256_castpd256_pd128(y), 1) : _mm256_shuffle_pd(x, y, 0);
        y = Level == 1 ? _mm256_permute2f128_pd(x, y, 0x31) : _mm256_shuffle_pd(x, y, 0xf);
        x = lower;
    }

    // An integer below 2^52 is the mantissa of itself plus 2^52.
    static Vector from_plain(Vector x) noexcept { return _mm256_or_pd(x, splat(0x1p52)) - splat(0x1p52); }
    [[nodiscard]] Vector to_plain(Vector x) const noexcept {
        const Vector lift = _mm256_and_pd(_mm256_cmp_pd(x, Vector{}, _CMP_LT_OQ), p_);
        return _mm256_xor_pd(x + lift + splat(0x1p52), splat(0x1p52));
    }

    // Each half of a limb fits a double. Reducing the upper one is exact, because the remainder is an integer below p.
    [[nodiscard]] Vector from_limbs(Vector x) const noexcept {
        const __m256i limbs = _mm256_castpd_si256(x);
        const Vector low = _mm256_castsi256_pd(_mm256_blend_epi32(limbs, _mm256_castpd_si256(splat(0x1p52)), 0xaa));
        const Vector high = _mm256_or_pd(_mm256_castsi256_pd(_mm256_srli_epi64(limbs, 32)), splat(0x1p84));
        return reduce(high - splat(0x1p84)) + (low - splat(0x1p52));
    }
    static Vector times_radix(Vector x) noexcept { return x; }

    static Vector add(Vector x, Vector y) noexcept { return x + y; }
    static Vector subtract(Vector x, Vector y) noexcept { return x - y; }
    static Vector reduce_if_needed(Vector x) noexcept { return x; }

    // Reduces fully any integer up to 2^53, which is more than 8p.
    [[nodiscard]] Vector reduce(Vector x) const noexcept { return _mm256_fnmadd_pd(quotient(x), p_, x); }
    [[nodiscard]] Vector reduce_fully(Vector x) const noexcept { return reduce(x); }

    static Factor prepare(Vector w) noexcept { return w; }

    // x w = high + low exactly. As |x w / p| < 2^51, two roundings of 2^-53 each move the quotient by less than 1/2,
    // and rounding it to an integer by 1/2 more: so the remainder is within p, and each step is exact.
    [[nodiscard]] Vector mul(Vector x, Factor w) const noexcept {
        assert(is_within(x, 4 * p_) && is_within(w, p_ / 2 + 1));
        const Vector high = x * w;
        const Vector low = _mm256_fmsub_pd(x, w, high);
        return reduce(high) + low;
    }

private:
    static Vector splat(double value) noexcept { return _mm256_set1_pd(value); }

    [[nodiscard]] static bool is_within(Vector x, Vector bound) noexcept {
        return _mm256_movemask_pd(_mm256_cmp_pd(_mm256_andnot_pd(splat(-0.0), x), bound, _CMP_LE_OQ)) == 0b1111;
    }

    // The nearest integer to x / p: below 2^51 in magnitude, adding 1.5 * 2^52 leaves no room for a fraction.
    [[nodiscard]] Vector quotient(Vector x) const noexcept {
        return _mm256_fmadd_pd(x, inverse_, splat(0x1.8p52)) - splat(0x1.8p52);
    }

    NearestRounding rounding_;
    Vector p_;
    Vector inverse_;
};

}  // namespace limbwise::detail::avx2
