// Our own algorithms against each other, and a sweep of Karatsuba's threshold with GMP's time alongside.
#include "product/operands.hpp"
#include "support/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace limbwise::bench {
namespace {

const Suite by_name{[] {
    for (const std::size_t n : {3001U, 4096U}) {
        const std::string name = fmt::format("karatsuba/{}", n);
        if (!selected(name)) continue;
        Operands x{n, n};
        BigInt by_schoolbook;
        BigInt by_four;
        compare(name,
                {{"karatsuba", [&] { x.out = multiply(x.a, x.b, {MulAlgorithm::karatsuba}); }},
                 {"schoolbook", [&] { by_schoolbook = multiply(x.a, x.b, {MulAlgorithm::schoolbook}); }},
                 {"four_products", [&] { by_four = multiply(x.a, x.b, {MulAlgorithm::four_products}); }},
                 {"gmp", [&] { x.gmp_out = x.gmp_a * x.gmp_b; }}},
                [&] { return x.agree() && by_schoolbook == x.out && by_four == x.out; });
    }
}};

// A threshold suits some sizes better than others, so each step multiplies a spread of them over one octave.
void sweep(const char* kind, bool square) {
    for (const std::size_t threshold :
         {8U, 12U, 16U, 20U, 24U, 28U, 32U, 40U, 48U, 64U, 80U, 96U, 128U, 160U, 192U, 256U}) {
        const std::string name = fmt::format("{}/{}", kind, threshold);
        if (!selected(name)) continue;
        std::vector<Operands> all;
        for (const std::size_t n : {283U, 317U, 353U, 397U, 443U, 499U}) all.emplace_back(n, n);
        const MulOptions options{MulAlgorithm::karatsuba, threshold};
        const auto ours = [&] {
            for (Operands& x : all) x.out = multiply(x.a, square ? x.a : x.b, options);
        };
        const auto gmp = [&] {
            for (Operands& x : all) x.gmp_out = x.gmp_a * (square ? x.gmp_a : x.gmp_b);
        };
        compare(name, {{"karatsuba", ours}, {"gmp", gmp}},
                [&] { return std::all_of(all.begin(), all.end(), std::mem_fn(&Operands::agree)); });
    }
}

// Where Toom-3 and the transform overtake Karatsuba.
void cross(const char* kind, bool square) {
    for (const std::size_t n : {90U, 120U, 150U, 190U, 230U, 280U, 340U, 420U, 560U, 720U, 950U, 1400U, 1900U, 2700U}) {
        const std::string name = fmt::format("{}/{}", kind, n);
        if (!selected(name)) continue;
        Operands x{n, n};
        x.gmp_out = x.gmp_a * (square ? x.gmp_a : x.gmp_b);
        std::array<BigInt, 3> results;
        const auto by = [&](std::size_t i, MulAlgorithm algorithm) {
            return [&, i, algorithm] { results[i] = multiply(x.a, square ? x.a : x.b, {algorithm}); };
        };
        compare(
            name,
            {{"karatsuba", by(0, MulAlgorithm::karatsuba)},
             {"toom3", by(1, MulAlgorithm::toom3)},
             {"ntt", by(2, MulAlgorithm::ntt)}},
            [&] { return as_mpz(results[0]) == x.gmp_out && results[1] == results[0] && results[2] == results[0]; });
    }
}

const Suite thresholds{[] {
    cross("crossover", false);
    cross("square-crossover", true);
    sweep("threshold", false);
    sweep("square-threshold", true);
}};

}  // namespace
}  // namespace limbwise::bench
