// Perfect squares and powers, and the multiplicity of a factor. Almost no number is a perfect power, so the tests begin
// with necessary conditions, such as being a power modulo small numbers, that cost far less than taking a root.
#include "integer/access.hpp"
#include "modular/hensel.hpp"
#include "modular/power.hpp"
#include "modular/sieve.hpp"
#include "modular/small_primes.hpp"

#include <limbwise/number_theory.hpp>

#include <cassert>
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

// base^exponent, where multiply(x, y) is the product of two limbs in some ring.
Limb word_power(Limb base, Limb exponent, auto multiply) noexcept {
    assert(exponent >= 1);
    Limb power = base;
    for (Limb bit = std::bit_floor(exponent) >> 1; bit != 0; bit >>= 1) {
        power = multiply(power, power);
        if ((exponent & bit) != 0) power = multiply(power, base);
    }
    return power;
}

// Tests whether an odd positive number a is a kth power, for an odd prime k.
//
// The map x -> x^k permutes the odd residues modulo any power of two, so a has exactly one kth root modulo 2^bits. If a
// is a kth power, its integer root has a known number of bits, and so must equal that 2-adic root. The test computes
// this one candidate, compares logarithms, and only if they agree raises the candidate to the power k.
class OddPowerTest {
public:
    explicit OddPowerTest(const BigInt& a) : a_{a}, logarithm_{binary_logarithm(a)} { assert(a.test_bit(0)); }

    [[nodiscard]] bool is_kth_power(Limb k) const {
        assert(k >= 3 && k % 2 != 0);
        const std::uint64_t bits = (a_.bit_length() - 1) / k + 1;
        if (bits > limb_bits && !is_power_residue(k)) return false;
        const BigInt root = bits <= limb_bits ? BigInt{root_modulo_limb(k) & ~Limb{0} >> (limb_bits - bits)}
                                              : root_modulo_power_of_two(k, bits);
        // If a is not a kth power, the candidate's leading bits are effectively random. The tolerance is far above the
        // rounding errors of the logarithms.
        if (root.bit_length() != bits) return false;
        const double error = binary_logarithm(root) * static_cast<double>(k) - logarithm_;
        return std::abs(error) <= logarithm_ * 0x1p-44 && pow(root, k) == a_;
    }

private:
    // Modulo a prime q = 1 + j k, only one non-zero residue in k is a kth power, namely those with a^j = 1. The test
    // reads the whole number, so it is skipped for large k, whose roots are short and so cheap to compute.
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

    // Returns y = a^(-1/k) modulo 2^64. Each step of Newton's iteration y' = y + y (1 - a y^k) / k doubles the number
    // of correct bits. The root is then a y^(k - 1).
    [[nodiscard]] Limb inverse_root_modulo_limb(Limb k) const noexcept {
        const Limb a = a_.limbs()[0];
        const Limb inverse = hensel_inverse(k);
        Limb y = a;  // correct modulo 8, where every odd square is 1
        for (int step = 0; step < 5; ++step) y += y * (1 - a * word_power(y, k, std::multiplies{})) * inverse;
        return y;
    }
    [[nodiscard]] Limb root_modulo_limb(Limb k) const noexcept {
        return a_.limbs()[0] * word_power(inverse_root_modulo_limb(k), k - 1, std::multiplies{});
    }

    // The kth root of a modulo 2^bits, by the same iteration on several limbs.
    [[nodiscard]] BigInt root_modulo_power_of_two(Limb k, std::uint64_t bits) const {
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

// Only about 1 in 2,000 numbers is a square modulo both 256 and 2^48 - 1. The odd moduli for a long number are the
// factors of 2^48 - 1. For an inline number, 2^64 is 16 modulo 63.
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

// If a = x^k, then k divides the multiplicity of each prime in a. So the small primes are divided out first. Usually
// one of them occurs just once, which ends the test. Otherwise what remains has no small factor, so its root is not
// small, and that bounds the degrees to try.
bool is_power(const BigInt& a) {
    if (compare_abs(a, 1) <= 0) return true;
    std::uint64_t multiplicities = a.trailing_zeros();  // the gcd of the multiplicities so far
    const auto can_be_power = [&] {
        return multiplicities != 1 && !(is_negative(a) && std::has_single_bit(multiplicities));
    };
    if (!can_be_power()) return false;

    BigInt rest = abs(a >> multiplicities);
    const std::span<const Limb> primes =
        std::span{small_primes}.first(std::min(small_primes.size(), 14 + 2 * rest.limbs().size()));
    const bool is_possible = for_each_remainder(a.limbs(), primes, [&](Limb p, Limb remainder) {
        if (remainder != 0) return true;
        Removed removed = without_factor(rest, p);
        rest = std::move(removed.rest);
        multiplicities = std::gcd(multiplicities, removed.count);
        return can_be_power();
    });
    if (!is_possible || rest == 1) return is_possible;
    if (!is_negative(a) && multiplicities % 2 == 0 && is_square(rest)) return true;

    const Limb max_degree = rest.bit_length() / (limb_bits - 1 - leading_zeros(primes.back()));
    const OddPowerTest odd{rest};
    const auto has_any_degree = [&](std::span<const Limb> candidates) {
        for (const Limb k : candidates) {
            if (k > max_degree) break;
            if (multiplicities % k == 0 && odd.is_kth_power(k)) return true;
        }
        return false;
    };
    return max_degree <= small_primes.back() ? has_any_degree(small_primes)
                                             : has_any_degree(odd_primes_up_to(max_degree));
}

// Divides by the factor once, then recursively by its square as often as possible, and then by the factor once more if
// that is possible.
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
