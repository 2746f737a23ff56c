// What chudnovsky.hpp needs beyond operators, for BigInt.
#pragma once

#include <limbwise/number_theory.hpp>

struct BigIntMath {
    using BigInt = limbwise::BigInt;

    static BigInt power(unsigned long base, unsigned long exponent) { return limbwise::pow(base, exponent); }
    static BigInt square_root(const BigInt& a) { return limbwise::isqrt(a); }
    static std::uint64_t bit_length(const BigInt& a) { return a.bit_length(); }
    static std::string to_string(const BigInt& a) { return a.to_string(); }
};
