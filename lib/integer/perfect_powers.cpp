// Perfect squares and powers, and the multiplicity of a factor. Nearly every number is no power, and is shown to be
// none far sooner than its root could be taken.
#include "integer/access.hpp"
#include "modular/hensel.hpp"
#include "modular/power.hpp"
#include "modular/sieve.hpp"
#include "modular/small_primes.hpp"

#include <limbwise/number_theory.hpp>

#include <cmath>
#include <numeric>
#include <stdexcept>

namespace limbwise::detail {
namespace {

template <Limb Modulus>
bool is_square_modulo(Limb a) noexcept {
    static constexpr auto squares = [] {
        std::array<Limb, Modulus / limb_bits + 1> bits{};
        for (Limb x = 0; x < Modulus; ++x) bits[x * x % Modulus / limb_bits] |= Limb{1} << x * x % Modulus % limb_bits;
        return bits;
    }();
    return (squares[a % Modulus / limb_bits] >> a % Modulus % limb_bits & 1) != 0;
}

// base^exponent by a product of limbs, for an exponent of 1 or more.
Limb word_power(Limb base, Limb exponent, auto multiply) noexcept {
    Limb power = base;
    for (Limb bit = std::bit_floor(exponent) >> 1; bit != 0; bit >>= 1) {
        power = multiply(power, power);
        if ((exponent & bit) != 0) power = multiply(power, base);
    }
    return power;
}

// An odd number, as a power of odd degree k. Raising to that degree permutes the odd numbers modulo any power of two.
// So if there is a root, it is the one root modulo 2^bits, for as many bits as it can have.
class OddPower {
public:
    explicit OddPower(const BigInt& a) : a_{a}, logarithm_{binary_logarithm(a)} {}

    [[nodiscard]] bool has_degree(Limb k) const {
        const std::uint64_t bits = (a_.bit_length() - 1) / k + 1;
        if (bits > limb_bits && !is_power_residue(k)) return false;
        const BigInt root =
            bits <= limb_bits ? BigInt{root_modulo_limb(k) & ~Limb{0} >> (limb_bits - bits)} : long_root(k, bits);
        // A false root's leading bits are as good as random. The margin is far above any rounding.
        if (root.bit_length() != bits) return false;
        const double error = binary_logarithm(root) * static_cast<double>(k) - logarithm_;
        return std::abs(error) <= logarithm_ * 0x1p-44 && pow(root, k) == a_;
    }

private:
    // Modulo a prime q = 1 + j k, only one number in k is such a power. The test takes a pass over the whole number, so
    // it is left out for high degrees, whose roots are short.
    [[nodiscard]] bool is_power_residue(Limb k) const noexcept {
        if (k > small_primes.back()) return true;
        const auto is_prime = [](Limb q) {
            const auto end = std::ranges::find_if(small_primes, [q](Limb p) { return p * p > q; });
            return std::none_of(small_primes.begin(), end, [q](Limb p) { return q % p == 0; });
        };
        Limb q = 2 * k + 1;
        while (!is_prime(q)) q += 2 * k;
        return word_power(rem_by_limb(a_.limbs(), q), q / k, [q](Limb x, Limb y) { return x * y % q; }) <= 1;
    }

    // Newton's iteration y' = y + y (1 - a y^k) / k doubles the right bits of y = a^(-1/k).
    // The root is then a y^(k - 1).
    [[nodiscard]] Limb inverse_root_modulo_limb(Limb k) const noexcept {
        const Limb a = a_.limbs()[0];
        const Limb inverse = hensel_inverse(k);
        Limb y = a;  // right to three bits
        for (int step = 0; step < 5; ++step) y += y * (1 - a * word_power(y, k, std::multiplies{})) * inverse;
        return y;
    }
    [[nodiscard]] Limb root_modulo_limb(Limb k) const noexcept {
        return a_.limbs()[0] * word_power(inverse_root_modulo_limb(k), k - 1, std::multiplies{});
    }

    [[nodiscard]] BigInt long_root(Limb k, std::uint64_t bits) const {
        const std::size_t size = limbs_for_bits(bits);
        Scratch scratch;
        const BigInt negated_inverse = value_from(size, false, [&](Limbs out) {
            negated_hensel_inverse(out, {&k, 1}, scratch);
        });
        const auto low = [](const BigInt& x, std::size_t count) {
            return BigInt::from_limbs(x.limbs().first(std::min(count, x.limbs().size())));
        };
        const auto times_power = [&](const BigInt& y, Limb exponent, std::size_t count) {
            const BigInt power = value_from(count, false, [&](Limbs out) {
                pow_truncated(out, y.limbs(), Exponent{{&exponent, 1}}, scratch);
            });
            return low(low(a_, count) * power, count);
        };
        BigInt y = inverse_root_modulo_limb(k);
        for (auto halvings = static_cast<unsigned>(std::bit_width(size - 1)); halvings-- > 0;) {
            const std::size_t count = ((size - 1) >> halvings) + 1;
            y = low(y + low(y * (times_power(y, k, count) - 1), count) * low(negated_inverse, count), count);
        }
        return times_power(y, k - 1, size) & ((BigInt{1} << bits) - 1);
    }

    const BigInt& a_;
    double logarithm_;
};

}  // namespace

// Only 1 in 2,000 numbers is a square modulo both 256 and 2^48 - 1.
bool is_square(const BigInt& a) {
    if (is_negative(a)) return false;
    const Term term = term_of(storage_of(a));
    if (!is_square_modulo<256>(term.limbs[0])) return false;
    if (term.size <= Storage::inline_limbs) {
        if (!is_square_modulo<63>(term.limbs[0] % 63 + term.limbs[1] % 63 * 16)) return false;
    } else {
        const Limb folded = kernels().limbs.fold_to_48_bits(term.limbs, term.size);
        if (!(is_square_modulo<9 * 5 * 7>(folded) && is_square_modulo<13 * 17>(folded) &&
              is_square_modulo<97>(folded) && is_square_modulo<241>(folded) && is_square_modulo<257>(folded) &&
              is_square_modulo<673>(folded))) {
            return false;
        }
    }
    return square_root_and_remainder(a).remainder == 0;
}

// The degree divides the multiplicity of each prime. So the small primes are taken out first, which mostly leaves no
// degree to try, and otherwise a rest whose root cannot be small.
bool is_power(const BigInt& a) {
    if (compare_abs(a, 1) <= 0) return true;
    std::uint64_t degrees = a.trailing_zeros();  // the degree divides this
    const auto can_be_power = [&] { return degrees != 1 && !(is_negative(a) && std::has_single_bit(degrees)); };
    if (!can_be_power()) return false;

    BigInt rest = abs(a >> degrees);
    const std::span<const Limb> primes =
        std::span{small_primes}.first(std::min(small_primes.size(), 14 + 2 * rest.limbs().size()));
    const bool is_open = for_each_remainder(a.limbs(), primes, [&](Limb p, Limb remainder) {
        if (remainder != 0) return true;
        Removed removed = without_factor(rest, p);
        rest = std::move(removed.rest);
        degrees = std::gcd(degrees, removed.count);
        return can_be_power();
    });
    if (!is_open || rest == 1) return is_open;
    if (!is_negative(a) && degrees % 2 == 0 && is_square(rest)) return true;

    const Limb highest = rest.bit_length() / (limb_bits - 1 - leading_zeros(primes.back()));
    const OddPower odd{rest};
    const auto has_any_degree = [&](std::span<const Limb> candidates) {
        for (const Limb k : candidates) {
            if (k > highest) break;
            if (degrees % k == 0 && odd.has_degree(k)) return true;
        }
        return false;
    };
    return highest <= small_primes.back() ? has_any_degree(small_primes) : has_any_degree(odd_primes_up_to(highest));
}

// Takes out the factor, then its square as often as that goes, and the factor once more if it is left.
Removed without_factor(const BigInt& a, const BigInt& factor) {
    if (a == 0) throw std::domain_error{"remove_factor: every power divides zero"};
    if (compare_abs(factor, 1) <= 0) throw std::domain_error{"remove_factor: the factor must not be -1, 0 or 1"};
    if (const std::uint64_t twos = factor.trailing_zeros(); twos + 1 == factor.bit_length()) {
        const std::uint64_t count = a.trailing_zeros() / twos;
        BigInt rest = a >> count * twos;
        return {is_negative(factor) && count % 2 != 0 ? -std::move(rest) : std::move(rest), count};
    }
    DivRem first = div_rem(a, factor);
    if (first.remainder != 0) return {a, 0};

    Removed removed{std::move(first.quotient), 0};
    if (2 * factor.bit_length() - 1 <= removed.rest.bit_length())
        removed = without_factor(removed.rest, factor * factor);
    DivRem last = div_rem(removed.rest, factor);
    if (last.remainder != 0) return {std::move(removed.rest), 2 * removed.count + 1};
    return {std::move(last.quotient), 2 * removed.count + 2};
}

}  // namespace limbwise::detail
