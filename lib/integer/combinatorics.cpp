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

#include <cassert>
#include <cmath>
#include <numbers>
#include <stdexcept>

namespace limbwise {
namespace {

using detail::UInt128;

// The factorials that are below 2^128.
constexpr auto small_factorials = [] {
    std::array<UInt128, 35> table{1};
    for (std::size_t n = 1; n < table.size(); ++n) table[n] = table[n - 1] * n;
    return table;
}();

// Every binomial coefficient with n up to 131 is below 2^128, so it can be computed modulo 2^128. It is then the
// product of a power of two, the odd part of n!, and the inverses of the odd parts of k! and (n - k)!. The table holds
// each factorial's odd part and the inverse of that part.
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

// By Kummer's theorem, the exponent of 2 is the number of carries in the binary sum k + (n - k).
UInt128 small_binomial(Limb n, Limb k) noexcept {
    assert(k <= n && n < odd_factorials.size());
    unsigned twos = 0;
    for (Limb carries = n ^ k ^ (n - k); carries != 0; carries &= carries - 1) ++twos;
    return odd_factorials[n].value * odd_factorials[k].inverse * odd_factorials[n - k].inverse << twos;
}

// Collects non-zero factors for a product tree, multiplying consecutive ones into one limb for as long as they fit.
class Factors {
public:
    explicit Factors(std::size_t max_factors) : limbs_{frame_.take(max_factors + 1)} {}

    void include(Limb factor) noexcept {
        assert(factor != 0 && finished_ + 1 < limbs_.size());
        const UInt128 joined = UInt128{current_} * factor;
        if (detail::high_limb(joined) != 0) limbs_[finished_++] = current_;
        current_ = detail::high_limb(joined) != 0 ? factor : detail::low_limb(joined);
    }

    // Returns the product of the factors, and empties the collection.
    [[nodiscard]] BigInt take_product() {
        limbs_[finished_] = std::exchange(current_, 1);
        return BigInt::from_limbs(detail::multiply_all(limbs_.first(std::exchange(finished_, 0) + 1), scratch_));
    }

private:
    detail::Scratch scratch_;
    detail::Scratch::Frame frame_{scratch_};
    detail::Limbs limbs_;
    std::size_t finished_ = 0;
    Limb current_ = 1;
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
    // prefix_length[w] counts the primes up to the last whose exponent has exactly w bits.
    std::array<std::size_t, detail::limb_bits> prefix_length{};
    for (std::size_t i = 0; i < primes.size(); ++i) {
        exponents[i] = exponent_of(primes[i]);
        prefix_length[static_cast<std::size_t>(std::bit_width(exponents[i]))] = i + 1;
    }

    Factors factors{primes.size()};
    BigInt result = 1;
    std::size_t count = 0;
    for (std::size_t width = prefix_length.size() - 1; width > 0; --width) {
        count = std::max(count, prefix_length[width]);
        if (count == 0) continue;
        for (std::size_t i = 0; i < count; ++i) {
            if ((exponents[i] >> (width - 1) & 1) != 0) factors.include(primes[i]);
        }
        result = result * result * factors.take_product();
    }
    return std::move(result) << exponent_of(2);
}

// The falling factorial n (n - 1) ... (n - k + 1).
BigInt falling_factorial(const BigInt& n, Limb k) {
    assert(n >= k);
    if (n.limbs().size() <= 1) {
        Factors factors{k};
        const auto first = static_cast<Limb>(n);
        // The product of `group` factors always fits a limb, so it needs no test for overflow.
        const Limb group = detail::limb_bits / (detail::limb_bits - detail::leading_zeros(first | 1));
        for (Limb i = 0; i < k;) {
            Limb product = 1;
            for (const Limb end = std::min(k, i + group); i < end; ++i) product *= first - i;
            factors.include(product);
        }
        return factors.take_product();
    }
    if (k <= 1) return k == 0 ? 1 : n;
    return falling_factorial(n, k / 2) * falling_factorial(n - k / 2, k - k / 2);
}

// Throws std::length_error if a result could exceed BigInt::max_bits. `bits` is a floating-point estimate of its binary
// logarithm, and the margin covers the rounding errors.
void check_estimated_bits(double bits, const char* what) {
    if (bits * (1 + 0x1p-40) + 1 > static_cast<double>(BigInt::max_bits)) detail::throw_too_long(what);
}

// For 0 < k <= n / 2.
BigInt binomial_of_positive(const BigInt& n, const BigInt& k) {
    assert(k > 0 && k < n);
    constexpr const char* what = "binomial coefficient";
    if (k >= BigInt::max_bits) detail::throw_too_long(what);
    const auto chosen = static_cast<Limb>(k);
    if (chosen < small_factorials.size() && chosen * n.bit_length() <= 128) {
        UInt128 numerator = 1;
        for (Limb i = 0; i < chosen; ++i) numerator *= static_cast<UInt128>(n) - i;
        return numerator / small_factorials[chosen];
    }

    const detail::NumberTheoryTuning& thresholds = detail::tuning().number_theory;
    // Building the result from its primes needs a sieve, which costs about n. Dividing the falling factorial by k!
    // costs about k^2 for small k, and little more than k once products take nearly linear time. So division wins when
    // n / k exceeds a ratio that grows with k and then levels off.
    const Limb max_ratio =
        thresholds.binomial_by_division * std::min<Limb>(chosen, thresholds.binomial_taper) / thresholds.binomial_taper;
    if (n / chosen > max_ratio) {
        detail::check_bit_length(UInt128{chosen} * n.bit_length(), what);
        return falling_factorial(n, chosen) / factorial(chosen);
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
    if (n <= tuning().number_theory.factorial_by_primes) return falling_factorial(n, n);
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
    const BigInt smaller_k = std::min(k, n - k);
    return smaller_k == 0 ? 1 : binomial_of_positive(n, smaller_k);
}

}  // namespace limbwise
