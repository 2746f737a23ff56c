// Powers by sliding windows, in any context.
//
// The exponent is read from the top down. Every bit costs a square. Every window of up to w bits that starts and ends
// with a 1 also costs one product with an odd power of the base, from a table of 2^(w - 1). For w = 3:
//
//   exponent   1 0 1   0 0   1 1   0          x = base^5;  square 4 times;  x *= base^3;  square once
#pragma once

#include "modular/context.hpp"
#include "modular/exponent.hpp"

#include <bit>

namespace limbwise::detail {

// The width with the fewest products, for random bits.
[[nodiscard]] constexpr std::size_t window_width(std::size_t bits) noexcept {
    constexpr std::size_t widest = 7;  // a larger table would outgrow the cache, for little gain
    const auto products = [bits](std::size_t w) { return (w == 1 ? 0 : std::size_t{1} << (w - 1)) + bits / (w + 1); };
    std::size_t width = 1;
    while (width < widest && products(width + 1) < products(width)) ++width;
    return width;
}

// x = the element for base^exponent, where `base` is a plain residue.
void power_in(const MultiplicativeContext auto& context, Limbs x, ConstLimbs base, Exponent exponent,
              const Workspace& work) {
    const std::size_t n = context.size();
    assert(x.size() == n);
    const std::size_t width = window_width(exponent.bit_length());
    const std::size_t table_size = std::size_t{1} << (width - 1);

    const Scratch::Frame frame{work.scratch()};
    const Limbs table = frame.take(table_size * n);
    const auto odd_power = [&](std::size_t power) { return table.subspan(power / 2 * n, n); };
    context.encode(odd_power(1), base, work);
    if (table_size > 1) context.multiply(x, odd_power(1), odd_power(1), work);
    for (std::size_t power = 3; power < 2 * table_size; power += 2) {
        context.multiply(odd_power(power), odd_power(power - 2), x, work);
    }

    for (std::size_t bits_left = exponent.bit_length(); bits_left > 0;) {
        if (!exponent.bit(bits_left - 1)) {
            context.multiply(x, x, x, work);
            --bits_left;
            continue;
        }
        // The window's trailing zeros are left for the next rounds.
        const std::size_t bits = std::min(width, bits_left);
        const Limb window = exponent.bits(bits_left - bits, bits);
        const auto zeros = static_cast<unsigned>(std::countr_zero(window));
        if (bits_left == exponent.bit_length()) {
            assign(x, odd_power(window >> zeros));
        } else {
            for (std::size_t i = zeros; i < bits; ++i) context.multiply(x, x, x, work);
            context.multiply(x, x, odd_power(window >> zeros), work);
        }
        bits_left -= bits - zeros;
    }
}

}  // namespace limbwise::detail
