// Factorials and binomial coefficients, by product trees.
//
// Large ones are built from their prime factors, whose exponents Legendre's formula gives. With P(i) the product of the
// primes whose exponent has bit i set, the number is P(0) (P(1) (P(2) ...)^2)^2, so most of the work is squaring.
#include "integer/access.hpp"
#include "kernels/tuning.hpp"
#include "modular/hensel.hpp"
#include "modular/sieve.hpp"
#include "natural/multiply/product_tree.hpp"

#include <limbwise/number_theory.hpp>

#include <cmath>
#include <numbers>
#include <stdexcept>

namespace limbwise {
namespace {

using detail::UInt128;

// All that are below 2^128.
constexpr auto small_factorials = [] {
    std::array<UInt128, 35> table{1};
    for (std::size_t n = 1; n < table.size(); ++n) table[n] = table[n - 1] * n;
    return table;
}();

// Every binomial coefficient with n up to 131 is below 2^128. Modulo that, it is a product of a power of two, the odd
// part of n!, and the inverses of those of k! and (n - k)!.
struct OddPart {
    UInt128 value;
    UInt128 inverse;
};
constexpr auto odd_factorials = [] {
    std::array<OddPart, 132> table{{{1, 1}}};
    for (Limb n = 1; n < table.size(); ++n) {
        const UInt128 value = table[n - 1].value * (n >> std::countr_zero(n));
        const UInt128 low_inverse = detail::hensel_inverse(detail::low_limb(value));
        table[n] = {value, low_inverse * (2 - value * low_inverse)};
    }
    return table;
}();

// The twos are as many as the carries in k + (n - k).
UInt128 small_binomial(Limb n, Limb k) noexcept {
    unsigned twos = 0;
    for (Limb carries = n ^ k ^ (n - k); carries != 0; carries &= carries - 1) ++twos;
    return odd_factorials[n].value * odd_factorials[k].inverse * odd_factorials[n - k].inverse << twos;
}

// Collects factors other than zero, as many to a limb as fit.
class Factors {
public:
    explicit Factors(std::size_t most_limbs) : limbs_{frame_.take(most_limbs + 1)} {}

    void include(Limb factor) noexcept {
        const UInt128 joined = UInt128{open_} * factor;
        if (detail::high_limb(joined) != 0) limbs_[full_++] = open_;
        open_ = detail::high_limb(joined) != 0 ? factor : detail::low_limb(joined);
    }

    // Starts afresh afterwards.
    [[nodiscard]] BigInt take_product() {
        limbs_[full_] = std::exchange(open_, 1);
        return BigInt::from_limbs(detail::multiply_all(limbs_.first(std::exchange(full_, 0) + 1), scratch_));
    }

private:
    detail::Scratch scratch_;
    detail::Scratch::Frame frame_{scratch_};
    detail::Limbs limbs_;
    std::size_t full_ = 0;
    Limb open_ = 1;
};

// The exponent of the prime p in n!.
Limb exponent_in_factorial(Limb n, Limb p) noexcept {
    Limb exponent = 0;
    while (n >= p) exponent += n /= p;
    return exponent;
}

// The product of p^exponent_of(p) over the primes up to `limit`.
BigInt from_prime_factors(Limb limit, auto exponent_of) {
    const std::vector<Limb> primes = detail::odd_primes_up_to(limit);
    std::vector<Limb> exponents(primes.size());
    std::array<std::size_t, detail::limb_bits> reach{};  // for each bit, the primes up to the last whose top bit it is
    for (std::size_t i = 0; i < primes.size(); ++i) {
        exponents[i] = exponent_of(primes[i]);
        reach[static_cast<std::size_t>(std::bit_width(exponents[i]))] = i + 1;
    }

    Factors factors{primes.size()};
    BigInt result = 1;
    std::size_t count = 0;
    for (std::size_t width = reach.size() - 1; width > 0; --width) {
        count = std::max(count, reach[width]);
        if (count == 0) continue;
        for (std::size_t i = 0; i < count; ++i) {
            if ((exponents[i] >> (width - 1) & 1) != 0) factors.include(primes[i]);
        }
        result = result * result * factors.take_product();
    }
    return std::move(result) << exponent_of(2);
}

// n (n - 1) ... (n - k + 1), for k <= n.
BigInt falling_product(const BigInt& n, Limb k) {
    if (n.limbs().size() <= 1) {
        Factors factors{k};
        const auto first = static_cast<Limb>(n);
        // Factors that are sure to fit a limb together need no test between them.
        const Limb group = detail::limb_bits / (detail::limb_bits - detail::leading_zeros(first | 1));
        for (Limb i = 0; i < k;) {
            Limb product = 1;
            for (const Limb end = std::min(k, i + group); i < end; ++i) product *= first - i;
            factors.include(product);
        }
        return factors.take_product();
    }
    if (k <= 1) return k == 0 ? 1 : n;
    return falling_product(n, k / 2) * falling_product(n - k / 2, k - k / 2);
}

// The margin covers every rounding in an estimate of a logarithm.
void check_estimated_bits(double bits, const char* what) {
    if (bits * (1 + 0x1p-40) + 1 > static_cast<double>(BigInt::max_bits)) detail::throw_too_long(what);
}

// For 0 < k <= n / 2.
BigInt binomial_of_positive(const BigInt& n, const BigInt& k) {
    constexpr const char* what = "binomial coefficient";
    if (k >= BigInt::max_bits) detail::throw_too_long(what);
    const auto chosen = static_cast<Limb>(k);
    if (chosen < small_factorials.size() && chosen * n.bit_length() <= 128) {
        UInt128 numerator = 1;
        for (Limb i = 0; i < chosen; ++i) numerator *= static_cast<UInt128>(n) - i;
        return numerator / small_factorials[chosen];
    }

    const detail::NumberTheoryTuning& above = detail::tuning().number_theory;
    // A sieve costs about n. Division costs k^2 at first, and little more than k once products are nearly linear.
    const Limb most_ratio =
        above.binomial_by_division * std::min<Limb>(chosen, above.binomial_taper) / above.binomial_taper;
    if (n / chosen > most_ratio) {
        detail::check_bit_length(UInt128{chosen} * n.bit_length(), what);
        return falling_product(n, chosen) / factorial(chosen);
    }

    const auto all = static_cast<Limb>(n);
    const auto entropy = [all](Limb part) {
        return static_cast<double>(part) * std::log2(static_cast<double>(all) / static_cast<double>(part));
    };
    check_estimated_bits(entropy(chosen) + entropy(all - chosen), what);
    return from_prime_factors(all, [&](Limb p) {
        return exponent_in_factorial(all, p) - exponent_in_factorial(chosen, p) -
               exponent_in_factorial(all - chosen, p);
    });
}

}  // namespace

BigInt detail::factorial(std::uint64_t n) {
    if (n < small_factorials.size()) return small_factorials[n];
    // n! <= e n^(n + 1/2) / e^n
    const auto x = static_cast<double>(n);
    check_estimated_bits((x + 0.5) * std::log2(x) - (x - 1) * std::numbers::log2e, "factorial");
    if (n <= tuning().number_theory.factorial_by_primes) return falling_product(n, n);
    return from_prime_factors(n, [n](Limb p) { return exponent_in_factorial(n, p); });
}

BigInt binomial(const BigInt& n, const BigInt& k) {
    const detail::Storage& all = detail::storage_of(n);
    const detail::Storage& chosen = detail::storage_of(k);
    if (detail::Storage::all_inline_and_natural(all, chosen) && (all.high() | chosen.high()) == 0 &&
        chosen.low() <= all.low() && all.low() < odd_factorials.size()) {
        return small_binomial(all.low(), chosen.low());
    }
    if (k < 0) detail::throw_negative_count("second argument of binomial");
    if (n < 0) {
        BigInt reflected = binomial(k - n - 1, k);
        return k.test_bit(0) ? -std::move(reflected) : reflected;
    }
    if (k > n) return 0;
    const BigInt fewer = std::min(k, n - k);
    return fewer == 0 ? 1 : binomial_of_positive(n, fewer);
}

}  // namespace limbwise
