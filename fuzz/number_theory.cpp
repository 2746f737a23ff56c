// Number theory against GMP. The input picks the function, its operands and every threshold, so that short numbers
// reach every algorithm.
#include <limbwise/adapters/gmp.hpp>
#include <limbwise/number_theory.hpp>

#include "kernels/tuning.hpp"

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdlib>
#include <stdexcept>

namespace {

using namespace limbwise;

// Stops unless compute() gives `expected`, or throws std::domain_error just when the result is not `defined`.
void expect(auto compute, const mpz_class& expected, bool defined = true) {
    try {
        if (to_mpz(BigInt{compute()}) != expected || !defined) std::abort();
    } catch (const std::domain_error&) {
        if (defined) std::abort();
    }
}

// Runs of equal limbs, so that a few bytes make a long number full of carries.
BigInt take_number(FuzzedDataProvider& input, std::size_t most_limbs) {
    std::vector<Limb> limbs;
    const auto size = input.ConsumeIntegralInRange<std::size_t>(0, most_limbs);
    while (limbs.size() < size) {
        const auto choice = input.ConsumeIntegral<std::uint8_t>();
        const Limb limb = choice % 4 < 2 ? input.ConsumeIntegral<Limb>() : Limb{0} - choice % 2U;
        limbs.resize(std::min(size, limbs.size() + 1 + choice / 32U), limb);
    }
    const bool negative = input.ConsumeBool();
    return BigInt::from_limbs(limbs, negative) >> input.ConsumeIntegralInRange(0, 63);
}

void check_euclid(FuzzedDataProvider& input) {
    const BigInt common = input.ConsumeBool() ? take_number(input, 20) : 1;
    const BigInt a = take_number(input, 60) * common;
    const BigInt b = take_number(input, 60) * common;
    const mpz_class x = to_mpz(a), y = to_mpz(b);
    mpz_class g, s, t;
    mpz_gcdext(g.get_mpz_t(), s.get_mpz_t(), t.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
    expect([&] { return gcd(a, b); }, g);
    const ExtendedGcd found = extended_gcd(a, b);
    if (to_mpz(found.gcd) != g || to_mpz(found.x) != s || to_mpz(found.y) != t) std::abort();
    expect([&] { return inverse_mod(a, b); }, s < 0 ? s + y : s, y > 0 && g == 1);
    expect([&] { return jacobi(a, b); }, mpz_kronecker(x.get_mpz_t(), y.get_mpz_t()), y > 0 && y % 2 != 0);
}

void check_power(FuzzedDataProvider& input) {
    const BigInt modulus = take_number(input, 30);
    const BigInt exponent = take_number(input, 3);
    const BigInt base = take_number(input, 32);
    const mpz_class b = to_mpz(base), e = to_mpz(exponent), m = to_mpz(modulus);
    const bool defined = m > 0 && (e >= 0 || gcd(b, m) == 1);
    mpz_class power;
    if (defined) mpz_powm(power.get_mpz_t(), b.get_mpz_t(), e.get_mpz_t(), m.get_mpz_t());
    expect([&] { return pow_mod(base, exponent, modulus); }, power, defined);
}

void check_root(FuzzedDataProvider& input) {
    const auto n = input.ConsumeBool() ? 2UL : input.ConsumeIntegralInRange(0UL, 100UL);
    BigInt a = input.ConsumeBool() ? pow(take_number(input, 1 + 60 / (n + 1)), n) : 0;
    a += take_number(input, 60);
    const bool defined = n > 0 && (a >= 0 || n % 2 != 0);
    mpz_class root;
    if (defined) mpz_root(root.get_mpz_t(), to_mpz(a).get_mpz_t(), n);
    expect([&] { return iroot(a, n); }, root, defined);
}

void check_counting(FuzzedDataProvider& input) {
    const auto k = input.ConsumeIntegralInRange(0UL, 1000UL);
    const BigInt n = input.ConsumeBool() ? take_number(input, 2) : input.ConsumeIntegral<std::int16_t>();
    mpz_class value;
    mpz_bin_ui(value.get_mpz_t(), to_mpz(n).get_mpz_t(), k);
    expect([&] { return binomial(n, k); }, value);
    expect([&] { return factorial(k); }, mpz_class::factorial(k));
    expect([&] { return fibonacci(9 * k); }, mpz_class::fibonacci(9 * k));
}

void check_primes(FuzzedDataProvider& input) {
    const BigInt n = take_number(input, 3);
    const mpz_class x = to_mpz(n);
    expect([&] { return is_probable_prime(n); }, mpz_probab_prime_p(x.get_mpz_t(), 25) != 0 ? 1 : 0);
    mpz_class next;
    mpz_nextprime(next.get_mpz_t(), x.get_mpz_t());
    expect([&] { return next_prime(n); }, next);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    FuzzedDataProvider input{data, size};
    const auto check = input.PickValueInArray({check_euclid, check_power, check_root, check_counting, check_primes});
    detail::Tuning table = detail::tuning();
    for (const auto& setting : detail::number_theory_settings) {
        table.number_theory.*setting.field = setting.values.least + input.ConsumeIntegralInRange<std::size_t>(0, 31);
    }
    const detail::ScopedTuning scope{table};
    check(input);
    return 0;
}
