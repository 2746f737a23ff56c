#include "kernels/operands.hpp"

#include "matrix/modular/product.hpp"
#include "modular/residue_system.hpp"
#include "modular/word_primes.hpp"

namespace limbwise::test {

TEST_CASE("a matrix product modulo any word that the kernels take agrees with the naive loop") {
    using namespace detail;
    GuardedOperands operands{GENERATE(Side::start, Side::end)};
    Random& random = operands.random;
    const ResidueKernels& kernel = kernels().residues;
    for (std::size_t round = 0; round < repetitions(150); ++round) {
        const ScopedTuning scope{round % 2 == 0 ? tuning() : low_thresholds(random, "big_matrix.", 4)};
        const Word most = kernel.largest_modulus >> pick(random, 0, kernel.modulus_bits - 1);
        const Word m = std::array{most, most / 2 + 1, pick(random, 1, most)}[random() % 3];
        const std::size_t rows = pick(random, 1, 14);
        const std::size_t depth = pick(random, 1, round % 4 == 0 ? 3 * kernel.most_depth : 20);
        const std::size_t cols = pick(random, 1, 35);
        CAPTURE(m, rows, depth, cols);

        operands.reset();
        const bool extreme = random() % 3 == 0;
        const auto residue = [&] { return extreme ? m - 1 : random() % m; };
        const WordView a = operands.matrix(rows, depth, residue);
        const WordView b = operands.matrix(depth, cols, residue);
        const WordView c = operands.matrix(rows, cols, residue);
        const Update update = random() % 2 == 0 ? Update::assign : Update::add;

        std::vector<Word> expected;
        for (std::size_t i = 0; i < rows * cols; ++i) {
            UInt128 sum = update == Update::add ? c(i / cols, i % cols) : 0;
            for (std::size_t k = 0; k < depth; ++k) sum += UInt128{a(i / cols, k)} * b(k, i % cols);
            expected.push_back(low_limb(sum % m));
        }
        Scratch scratch;
        multiply_modulo(c, a, b, m, update, scratch);
        REQUIRE(std::ranges::equal(entries_of(c), expected));
    }
}

// The parts together, as elimination uses them. The determinant of the Vandermonde matrix of 1 ... n is 1! 2! ... (n -
// 1)!, and none of its leading minors is a multiple of a prime above n.
TEST_CASE("elimination modulo the kernels' primes gives a determinant") {
    using namespace detail;
    constexpr std::size_t n = 24;
    mpz_class expected = 1;
    for (unsigned long i = 1; i < n; ++i) expected *= mpz_class::factorial(i);

    std::vector<Limb> primes(kernel_primes_for(mpz_sizeinbase(expected.get_mpz_t(), 2) + 1));
    kernel_primes(primes);
    const ResidueSystem system{primes};
    std::vector<Limb> determinants;
    Scratch scratch;
    for (std::size_t p = 0; p < system.size(); ++p) {
        const WordModulus& modulus = system.modulus(p);
        std::vector<Word> entries(n * n, 1);
        const WordView a{entries.data(), n, n, n};
        for_each_index({n, n - 1},
                       [&](std::size_t i, std::size_t j) { a(i, j + 1) = modulus.multiply(a(i, j), i + 1); });
        Limb determinant = a(0, 0);
        for (std::size_t k = 0, rest = n - 1; rest > 0; ++k, --rest) {
            const Limb factor = modulus.negate(modulus.inverse(a(k, k)).value());
            for (std::size_t i = k + 1; i < n; ++i) a(i, k) = modulus.multiply(a(i, k), factor);
            multiply_modulo(a.block(k + 1, k + 1, rest, rest), a.block(k + 1, k, rest, 1), a.block(k, k + 1, 1, rest),
                            modulus.value(), Update::add, scratch);
            determinant = modulus.multiply(determinant, a(k + 1, k + 1));
        }
        determinants.push_back(determinant);
    }
    std::vector<Limb> magnitude(system.product().size());
    CHECK_FALSE(system.reconstruct(magnitude, determinants).negative);
    CHECK(mpz_of(magnitude) == expected);
}

}  // namespace limbwise::test
