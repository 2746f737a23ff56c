// Inverses modulo a word, for Chinese remaindering.
#pragma once

#include <cstdint>
#include <utility>

namespace limbwise::detail {

// By Euclid's algorithm. The two are coprime, and 0 < value < modulus < 2^63.
[[nodiscard]] constexpr std::uint64_t inverse_modulo(std::uint64_t value, std::uint64_t modulus) noexcept {
    std::uint64_t r0 = modulus;
    std::uint64_t r1 = value;
    std::uint64_t t0 = 0;
    std::uint64_t t1 = 1;
    while (r1 > 1) {
        const std::uint64_t q = r0 / r1;
        r0 = std::exchange(r1, r0 - q * r1);
        t0 = std::exchange(t1, t0 - q * t1);
    }
    return static_cast<std::int64_t>(t1) < 0 ? t1 + modulus : t1;
}

}  // namespace limbwise::detail
