#include "tune/workloads.hpp"

#include <limbwise/number_theory.hpp>

#include "natural/divide/divide.hpp"
#include "natural/multiply/multiply.hpp"
#include "natural/multiply/two_by_two.hpp"

#include <random>

namespace limbwise::cli::tune {
namespace {

using detail::Scratch;

// Odd, and of exactly so many bits.
BigInt number_of_bits(std::size_t bits, std::uint64_t seed) {
    return random_bits(std::mt19937_64{seed}, bits) | BigInt{1} << (bits - 1) | 1;
}

BigInt number(std::size_t limbs, std::uint64_t seed) { return number_of_bits(limbs * detail::limb_bits, seed); }

// The library is compiled apart, and may throw, so a call stays although its result is dropped.
Job dropping_result(auto compute) {
    return [compute] { static_cast<void>(compute()); };
}

Job power(std::size_t modulus_limbs, std::size_t exponent_bits) {
    return dropping_result([base = number(modulus_limbs, 1) >> 1, exponent = number_of_bits(exponent_bits, 2),
                            modulus = number(modulus_limbs, 3)] { return pow_mod(base, exponent, modulus); });
}

// The thresholds of text also bound the leaves of a long number's tree, and each length gives leaves of another size.
std::vector<Job> at_many_lengths(Workload workload) {
    std::vector<Job> jobs;
    for (std::size_t limbs = 12; limbs < 800; limbs += limbs / 3) jobs.push_back(workload(limbs));
    return jobs;
}

Job writing(std::size_t limbs) {
    return dropping_result([a = number(limbs, 1)] { return a.to_string(); });
}

Job reading(std::size_t limbs) {
    return dropping_result([text = number(limbs, 1).to_string()] { return BigInt{text}; });
}

Job binomial_of(std::size_t n_over_k, std::size_t k) {
    return dropping_result([=] { return binomial(n_over_k * k, k); });
}

}  // namespace

// Below BigInt, whose shortest products are unrolled and meet no threshold.
Job product(std::size_t limbs) {
    return [a = number(limbs, 1), b = number(limbs, 2), out = std::vector<Limb>(2 * limbs)]() mutable {
        Scratch scratch;
        detail::mul(out, a.limbs(), b.limbs(), scratch);
    };
}

Job square(std::size_t limbs) {
    return [a = number(limbs, 1), out = std::vector<Limb>(2 * limbs)]() mutable {
        Scratch scratch;
        detail::mul(out, a.limbs(), a.limbs(), scratch);
    };
}

Job transform(std::size_t values) { return product(values / 2 + 1); }

Job remainder_by_limb(std::size_t limbs) {
    return dropping_result([a = number(limbs, 1), b = number_of_bits(60, 2)] { return a % b; });
}

Job division(std::size_t divisor_limbs) {
    return dropping_result([a = number(2 * divisor_limbs, 1), b = number(divisor_limbs, 2)] { return div_rem(a, b); });
}

// A quotient alone has a shortcut that Newton's method lacks, so one threshold must suit both.
Job division_and_quotient(std::size_t divisor_limbs) {
    return dropping_result([a = number(2 * divisor_limbs, 1), b = number(divisor_limbs, 2)] {
        return std::pair{div_rem(a, b), a / b};
    });
}

Job repeated_division(std::size_t divisor_limbs) {
    return [a = number(2 * divisor_limbs, 1), b = number(divisor_limbs, 2), divisor_limbs] {
        constexpr std::size_t uses = 8;
        Scratch scratch;
        const Scratch::Frame frame{scratch};
        const detail::Limbs remainder = frame.take(divisor_limbs);
        const detail::Divisor divisor{b.limbs(), divisor_limbs + 1, frame, scratch, uses};
        for (std::size_t use = 0; use < uses; ++use) divisor.rem(remainder, a.limbs(), scratch);
    };
}

Job plain_gcd(std::size_t limbs) {
    return dropping_result([a = number(limbs, 1), b = number(limbs, 2)] { return gcd(a, b); });
}

Job gcd_with_cofactors(std::size_t limbs) {
    return dropping_result([a = number(limbs, 1), b = number(limbs, 2)] { return extended_gcd(a, b); });
}

// As in the half-gcd, where the numbers are about twice as long as the matrix's entries.
Job two_by_two_product(std::size_t limbs) {
    return [x = number(2 * limbs, 1), y = number(2 * limbs, 2), p = number(limbs, 3), q = number(limbs, 4), limbs] {
        Scratch scratch;
        const Scratch::Frame frame{scratch};
        const detail::RowProduct row{{frame.take(3 * limbs + 1), frame.take(3 * limbs + 1)}, {x.limbs(), y.limbs()}};
        const detail::TwoByTwo matrix{{{p.limbs(), q.limbs()}, {q.limbs(), p.limbs()}}};
        detail::mul_two_by_two({&row, 1}, matrix, detail::OffDiagonal::subtract, scratch);
    };
}

// The exponent is long enough to hide the conversions, and no longer.
Job power_modulo(std::size_t modulus_limbs) { return power(modulus_limbs, modulus_limbs < 32 ? 256 : 64); }

Job short_power(std::size_t exponent_bits) { return power(16, exponent_bits); }

Job factorial_of(std::size_t n) {
    return dropping_result([n] { return factorial(n); });
}

Job long_binomial(std::size_t n_over_k) { return binomial_of(n_over_k, 12'000); }

std::vector<Job> numbers_to_write() { return at_many_lengths(writing); }
std::vector<Job> numbers_to_read() { return at_many_lengths(reading); }
std::vector<Job> middling_gcds() { return {plain_gcd(700), plain_gcd(1000), gcd_with_cofactors(850)}; }

std::vector<Job> middling_binomials() {
    std::vector<Job> jobs;
    for (const std::size_t k : {300U, 700U, 1500U, 3000U}) {
        for (const std::size_t share : {25U, 50U, 100U, 200U}) jobs.push_back(binomial_of(k / share + 2, k));
    }
    return jobs;
}

}  // namespace limbwise::cli::tune
