// Arithmetic modulo a transform prime in one 64-bit lane, by Montgomery's reduction with R = 2^64. The ranges and the
// operations are those of kernels/transform.hpp.
#pragma once

#include "kernels/transform_kernels.hpp"

#include <cassert>

namespace limbwise::detail::portable {

class PrimeLanes {
public:
    using Vector = Limb;
    struct Factor {
        Limb value;
        Limb quotient;  // value / p modulo R
    };
    static constexpr std::size_t width = 1;
    static constexpr std::size_t pairs_in_flight = 1;

    explicit PrimeLanes(const TransformPrime& prime) noexcept
        : p_{prime.value},
          inverse_{prime.inverse},
          radix_{prepare(prime.two_to_128)},
          one_{prepare(reduce_fully(times_radix(1)))} {}

    static Vector load(const Limb* from) noexcept { return *from; }
    static Vector broadcast(const Limb* from) noexcept { return *from; }
    static void store(Limb* to, Vector x) noexcept { *to = x; }
    template <std::size_t Level>
    static Vector load_repeated(const Limb* from) noexcept {
        return *from;
    }

    static Vector from_plain(Vector x) noexcept { return x; }
    static Vector to_plain(Vector x) noexcept { return x; }
    [[nodiscard]] Vector from_limbs(Vector x) const noexcept { return mul(x, one_); }
    [[nodiscard]] Vector times_radix(Vector x) const noexcept { return mul(x, radix_); }

    // All integer lanes have the same ranges, so these assertions check the transform for each of them.
    [[nodiscard]] Vector add(Vector x, Vector y) const noexcept {
        assert(x < 2 * p_ && y < 2 * p_);
        return x + y;
    }
    [[nodiscard]] Vector subtract(Vector x, Vector y) const noexcept {
        assert(x < 2 * p_ && y < 2 * p_);
        return x - y + 2 * p_;
    }
    [[nodiscard]] Vector reduce(Vector x) const noexcept {
        assert(x < 4 * p_);
        return below(x, 2 * p_);
    }
    [[nodiscard]] Vector reduce_if_needed(Vector x) const noexcept { return reduce(x); }
    [[nodiscard]] Vector reduce_fully(Vector x) const noexcept { return below(reduce(x), p_); }

    [[nodiscard]] Factor prepare(Vector w) const noexcept {
        assert(w < p_);
        return {w, w * inverse_};
    }

    // x w and (x w / p mod R) p have the same low limb, and high limbs below p. That holds for any 64-bit x.
    [[nodiscard]] Vector mul(Vector x, const Factor& w) const noexcept {
        return high_limb(UInt128{x} * w.value) + p_ - high_limb(UInt128{x * w.quotient} * p_);
    }

private:
    // The smaller of the two, since x - bound wraps round if it is negative.
    static Vector below(Vector x, Limb bound) noexcept { return x - bound < x ? x - bound : x; }

    Limb p_;
    Limb inverse_;
    Factor radix_;
    Factor one_;
};

}  // namespace limbwise::detail::portable
