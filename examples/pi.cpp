// Prints pi to a given number of decimals.
#include "argument.hpp"
#include "bigint_math.hpp"
#include "chudnovsky.hpp"

#include <iostream>

int main(int argc, char** argv) try {
    const auto decimals = only_argument(argc, argv, 2'000'000'000);
    if (!decimals) {
        std::cerr << "usage: pi DECIMALS, a whole number up to 2000000000\n";
        return 2;
    }
    std::cout << chudnovsky::pi<limbwise::BigInt, BigIntMath>(*decimals) << std::endl;
    return std::cout ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << "pi: " << error.what() << '\n';
    return 1;
}
