// The Lucas-Lehmer test: for an odd prime p, 2^p - 1 is prime exactly if p - 2 steps of s = s^2 - 2 take 4 to a
// multiple of it.
#include "argument.hpp"

#include <limbwise/number_theory.hpp>

#include <iostream>

namespace {

using limbwise::BigInt;

bool is_mersenne_prime(unsigned long p) {
    if (p == 2) return true;
    if (!limbwise::is_probable_prime(p)) return false;

    const BigInt mersenne = (BigInt{1} << p) - 1;
    BigInt s = 4;
    BigInt square;
    for (unsigned long step = 2; step < p; ++step) {
        // 2^p is 1 modulo 2^p - 1, so adding the high bits to the low ones replaces a division.
        limbwise::multiply_into(square, s, s);
        s = square >> p;
        square &= mersenne;
        s += square;
        if (s >= mersenne) s -= mersenne;
        s -= 2;
    }
    return s == 0;
}

}  // namespace

int main(int argc, char** argv) try {
    const auto p = only_argument(argc, argv, 4'000'000'000);
    if (!p) {
        std::cerr << "usage: lucas-lehmer EXPONENT, a whole number up to 4000000000\n";
        return 2;
    }
    const bool prime = is_mersenne_prime(*p);
    std::cout << "2^" << *p << " - 1 is " << (prime ? "prime" : "not prime") << std::endl;
    return std::cout ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << "lucas-lehmer: " << error.what() << '\n';
    return 1;
}
