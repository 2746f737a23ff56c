// The primes of the number-theoretic transform, and their constants, computed at compile time.
#pragma once

#include "kernels/transform_kernels.hpp"

#include <algorithm>
#include <array>

namespace limbwise::detail {

// Each prime is c 2^32 + 1, so it has the roots of unity for transforms of up to 2^32 values.
inline constexpr unsigned ntt_max_levels = 32;

class NttPrime {
public:
    // The roots of unity w[0..8) and w[2^t] of kernels/transform_kernels.hpp, or their inverses. The others are
    // products of these.
    struct Roots {
        std::array<Limb, 8> first_eight;
        std::array<Limb, ntt_max_levels - 1> at_powers_of_two;
    };

    // The c-th power of a quadratic non-residue has order 2^32.
    constexpr NttPrime(Limb c, Limb non_residue) noexcept : p_{(c << ntt_max_levels) + 1} {
        const Limb root = power(non_residue, c);
        forward_ = roots_from(root);
        backward_ = roots_from(inverse(root));
        // (1 + c 2^32)(1 - c 2^32) = 1 modulo 2^64
        for_kernels_ = {p_, 2 - p_, power(2, 104), power(2, 128)};
    }

    [[nodiscard]] constexpr Limb value() const noexcept { return p_; }
    [[nodiscard]] constexpr const TransformPrime& for_kernels() const noexcept { return for_kernels_; }
    [[nodiscard]] constexpr const Roots& forward() const noexcept { return forward_; }
    [[nodiscard]] constexpr const Roots& backward() const noexcept { return backward_; }

    [[nodiscard]] constexpr Limb times(Limb a, Limb b) const noexcept { return low_limb(UInt128{a} * b % p_); }
    [[nodiscard]] constexpr Limb negated(Limb a) const noexcept { return a == 0 ? 0 : p_ - a; }
    [[nodiscard]] constexpr Limb inverse(Limb a) const noexcept { return power(a, p_ - 2); }
    [[nodiscard]] constexpr Limb inverse_of_power_of_two(Limb n) const noexcept { return p_ - (p_ - 1) / n; }

    [[nodiscard]] constexpr Limb power(Limb base, Limb exponent) const noexcept {
        Limb result = 1;
        for (; exponent != 0; exponent /= 2, base = times(base, base)) {
            if (exponent % 2 != 0) result = times(result, base);
        }
        return result;
    }

    // Returns w[node] from forward(), or its inverse from backward().
    [[nodiscard]] constexpr Limb root_of(std::size_t node, const Roots& roots) const noexcept {
        Limb root = 1;
        for (std::size_t t = 0; node >> t != 0; ++t) {
            if ((node >> t & 1) != 0) root = times(root, roots.at_powers_of_two[t]);
        }
        return root;
    }

private:
    [[nodiscard]] constexpr Roots roots_from(Limb root) const noexcept {
        Roots roots{};
        for (std::size_t t = roots.at_powers_of_two.size(); t-- > 0; root = times(root, root)) {
            roots.at_powers_of_two[t] = root;
        }
        for (std::size_t node = 0; node < 8; ++node) roots.first_eight[node] = root_of(node, roots);
        return roots;
    }

    Limb p_;
    TransformPrime for_kernels_{};
    Roots forward_{};
    Roots backward_{};
};

// The four largest such primes below 2^50.
inline constexpr std::array<NttPrime, TransformKernels::most_primes> ntt_primes{
    {{262131, 5}, {262125, 7}, {262123, 3}, {262081, 3}}};

// The kernels need 50 bits, and w[1]^2 = -1 shows that every root has the order that it should.
static_assert(std::all_of(ntt_primes.begin(), ntt_primes.end(), [](const NttPrime& prime) {
    const Limb w = prime.forward().at_powers_of_two[0];
    return prime.value() >> 49 == 1 && prime.times(w, w) == prime.value() - 1;
}));

}  // namespace limbwise::detail
