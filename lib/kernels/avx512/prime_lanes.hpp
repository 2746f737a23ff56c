// Arithmetic modulo a transform prime in eight IFMA lanes, by Montgomery's reduction with R = 2^52. The ranges and the
// operations are those of kernels/transform.hpp; 4p < R.
#pragma once

#include "kernels/avx512/intrinsics.hpp"
#include "kernels/transform_kernels.hpp"

namespace limbwise::detail::avx512 {

class PrimeLanes {
public:
    using Vector = __m512i;
    struct Factor {
        Vector value;
        Vector quotient;  // value / p modulo R
    };
    static constexpr std::size_t width = 8;
    static constexpr std::size_t pairs_in_flight = 4;

    explicit PrimeLanes(const TransformPrime& prime) noexcept
        : p_{splat(prime.value)},
          twice_p_{splat(2 * prime.value)},
          inverse_{splat(prime.inverse)},
          radix_{prepare(splat(prime.two_to_104))},
          two_to_50_{prepare(reduce_fully(times_radix(splat(Limb{1} << 50))))} {}

    static Vector load(const Limb* from) noexcept { return _mm512_loadu_si512(from); }
    static Vector broadcast(const Limb* from) noexcept { return splat(*from); }
    static void store(Limb* to, Vector x) noexcept { _mm512_storeu_si512(to, x); }

    // 2^Level values, each repeated to fill its share of the lanes.
    template <std::size_t Level>
    static Vector load_repeated(const Limb* from) noexcept {
        if constexpr (Level == 0) return broadcast(from);
        if constexpr (Level == 1) return _mm512_mask_set1_epi64(broadcast(from), 0xf0, static_cast<long long>(from[1]));
        if constexpr (Level == 2) {
            const __m256i four = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
            return _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 0, 1, 1, 2, 2, 3, 3), _mm512_castsi256_si512(four));
        }
        return load(from);
    }

    // Swaps the upper half of x with the lower half of y, within each group of width / 2^(Level - 1) lanes.
    template <std::size_t Level>
    static void transpose_lanes(Vector& x, Vector& y) noexcept {
        const Vector old_x = x;
        if constexpr (Level == 1) {
            x = _mm512_shuffle_i64x2(old_x, y, 0x44);
            y = _mm512_shuffle_i64x2(old_x, y, 0xee);
        } else if constexpr (Level == 2) {
            x = _mm512_mask_shuffle_i64x2(old_x, 0xcc, y, y, 0xa0);
            y = _mm512_mask_shuffle_i64x2(y, 0x33, old_x, old_x, 0xf5);
        } else {
            x = _mm512_unpacklo_epi64(old_x, y);
            y = _mm512_unpackhi_epi64(old_x, y);
        }
    }

    static Vector from_plain(Vector x) noexcept { return x; }
    static Vector to_plain(Vector x) noexcept { return x; }

    // The low 50 bits are already reduced.
    [[nodiscard]] Vector from_limbs(Vector x) const noexcept {
        return add(_mm512_and_si512(x, splat((Limb{1} << 50) - 1)), mul(_mm512_srli_epi64(x, 50), two_to_50_));
    }
    [[nodiscard]] Vector times_radix(Vector x) const noexcept { return mul(x, radix_); }

    static Vector add(Vector x, Vector y) noexcept { return _mm512_add_epi64(x, y); }
    [[nodiscard]] Vector subtract(Vector x, Vector y) const noexcept { return _mm512_sub_epi64(add(x, twice_p_), y); }
    [[nodiscard]] Vector reduce(Vector x) const noexcept { return below(x, twice_p_); }
    [[nodiscard]] Vector reduce_if_needed(Vector x) const noexcept { return reduce(x); }
    [[nodiscard]] Vector reduce_fully(Vector x) const noexcept { return below(reduce(x), p_); }

    [[nodiscard]] Factor prepare(Vector w) const noexcept { return {w, _mm512_madd52lo_epu64(Vector{}, w, inverse_)}; }

    // x w and (x w / p mod R) p have the same low half, and high halves below p.
    [[nodiscard]] Vector mul(Vector x, const Factor& w) const noexcept {
        const Vector quotient = _mm512_madd52lo_epu64(Vector{}, x, w.quotient);
        return _mm512_sub_epi64(_mm512_madd52hi_epu64(p_, x, w.value), _mm512_madd52hi_epu64(Vector{}, quotient, p_));
    }

private:
    static Vector splat(Limb value) noexcept { return _mm512_set1_epi64(static_cast<long long>(value)); }

    // The smaller of the two, since x - bound wraps round if it is negative.
    static Vector below(Vector x, Vector bound) noexcept { return _mm512_min_epu64(x, _mm512_sub_epi64(x, bound)); }

    Vector p_;
    Vector twice_p_;
    Vector inverse_;
    Factor radix_;
    Factor two_to_50_;
};

}  // namespace limbwise::detail::avx512
