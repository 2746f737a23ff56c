#include "kernels/operands.hpp"

#include "matrix/modular/product.hpp"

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
        const WordView c = operands.matrix(rows, cols);
        Scratch scratch;
        multiply_modulo(c, a, b, m, scratch);

        std::vector<Word> expected;
        for (std::size_t i = 0; i < rows * cols; ++i) {
            UInt128 sum = 0;
            for (std::size_t k = 0; k < depth; ++k) sum += UInt128{a(i / cols, k)} * b(k, i % cols);
            expected.push_back(low_limb(sum % m));
        }
        REQUIRE(std::ranges::equal(entries_of(c), expected));
    }
}

}  // namespace limbwise::test
