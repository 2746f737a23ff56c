// Powers by sliding windows. From the top of the exponent down, every bit costs a square, and every window of up to w
// bits that starts and ends with a 1 costs one product with an odd power of the base, from a table of 2^(w - 1).
#include "modular/power.hpp"

#include "modular/montgomery.hpp"
#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {
namespace {

// The integers modulo B^size.
class TruncatedRing {
public:
    TruncatedRing(std::size_t size, const Scratch::Frame& frame, Scratch& scratch)
        : product_{frame.take(2 * size)}, scratch_{scratch} {}

    [[nodiscard]] std::size_t size() const noexcept { return product_.size() / 2; }
    static void enter(Limbs x, ConstLimbs a) noexcept { assign(x, a); }
    static void leave(Limbs a, ConstLimbs x) noexcept { assign(a, x); }
    void multiply(Limbs z, ConstLimbs x, ConstLimbs y) const {
        mul(product_, x, y, scratch_);
        assign(z, product_.first(size()));
    }

private:
    Limbs product_;
    Scratch& scratch_;
};

// The width with the fewest products, for random bits. Beyond the widest, the table outgrows the cache for little gain.
std::size_t window_width(std::size_t bits) noexcept {
    constexpr std::size_t widest = 7;
    const auto products = [bits](std::size_t w) { return (w == 1 ? 0 : std::size_t{1} << (w - 1)) + bits / (w + 1); };
    std::size_t width = 1;
    while (width < widest && products(width + 1) < products(width)) ++width;
    return width;
}

void raise(const auto& ring, Limbs out, ConstLimbs base, Exponent exponent, Scratch& scratch) {
    const std::size_t width = window_width(exponent.bit_length());
    const std::size_t table_size = std::size_t{1} << (width - 1);
    const std::size_t n = ring.size();

    const Scratch::Frame frame{scratch};
    const Limbs x = frame.take(n);
    const Limbs table = frame.take(table_size * n);
    const auto odd_power = [&](std::size_t power) { return table.subspan(power / 2 * n, n); };
    ring.enter(odd_power(1), base);
    if (table_size > 1) ring.multiply(x, odd_power(1), odd_power(1));
    for (std::size_t power = 3; power < 2 * table_size; power += 2) {
        ring.multiply(odd_power(power), odd_power(power - 2), x);
    }

    for (std::size_t left = exponent.bit_length(); left > 0;) {
        if (!exponent.bit(left - 1)) {
            ring.multiply(x, x, x);
            --left;
            continue;
        }
        const std::size_t most = std::min(width, left);
        const Limb window = exponent.bits(left - most, most);
        const auto zeros = static_cast<unsigned>(std::countr_zero(window));
        if (left == exponent.bit_length()) {
            assign(x, odd_power(window >> zeros));
        } else {
            for (std::size_t i = zeros; i < most; ++i) ring.multiply(x, x, x);
            ring.multiply(x, x, odd_power(window >> zeros));
        }
        left -= most - zeros;
    }
    ring.leave(out, x);
}

}  // namespace

void pow_mod(Limbs out, ConstLimbs base, Exponent exponent, ConstLimbs m, Scratch& scratch) {
    const auto raise_in = [&](const auto& ring) { raise(ring, out, base, exponent, scratch); };
    const bool repays_conversion = m.size() == 1 || exponent.bit_length() > tuning().number_theory.montgomery_exponent;
    if (m[0] % 2 != 0 && repays_conversion) return with_fastest_ring(m, scratch, raise_in);
    const Scratch::Frame frame{scratch};
    raise_in(DivisionRing{m, frame, scratch});
}

void pow_truncated(Limbs out, ConstLimbs base, Exponent exponent, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    raise(TruncatedRing{out.size(), frame, scratch}, out, base, exponent, scratch);
}

}  // namespace limbwise::detail
