#include "kernels/operands.hpp"

#include "natural/transform/primes.hpp"

namespace limbwise::test {
namespace {

using namespace detail;
using Residues = std::vector<Limb>;
using Values = std::span<Limb>;

// The kernels for one prime, on guarded vectors.
struct Field : GuardedOperands {
    using GuardedOperands::GuardedOperands;

    const NttPrime& prime = ntt_primes[random() % ntt_primes.size()];
    const Limb p = prime.value();
    const TransformPrime& constants = prime.for_kernels();
    const TransformKernels& kernel = kernels().transform;

    Residues residues(std::size_t n) {
        Residues plain = awkward_limbs(random, n);
        for (Limb& residue : plain) residue %= p;
        return plain;
    }

    Values load(const Residues& source, std::size_t n, bool negate = false) {
        const Values values = limbs(n);
        kernel.load(values.data(), n, copy(source).data(), source.size(), negate, constants);
        return values;
    }

    Values multiply(Values a, Values b) {
        const Values out = limbs(a.size());
        kernel.multiply(out.data(), a.data(), b.data(), a.size(), constants);
        return out;
    }

    // From lazy values to reduced ones, by a product with 1. That divides them by R.
    Values reduced(Values lazy) { return multiply(lazy, load(Residues(lazy.size(), 1), lazy.size())); }

    // Multiplies by R.
    Residues plain(Values values) {
        Limb* const row = values.data();
        const Limb one = 1;
        kernel.to_digits(&row, 0, values.size(), 0, &one, constants);
        return {values.begin(), values.end()};
    }

    const Limb* roots(std::size_t count, const NttPrime::Roots& seeds) {
        Limb* const table = limbs(count).data();
        kernel.make_roots(table, count, copy(seeds.first_eight).data(), copy(seeds.at_powers_of_two).data(), constants);
        return table;
    }

    // Over the top `levels` by a pass, and below them by leaves.
    Values forward(Values values, std::size_t levels) {
        const Limb* const table = roots(values.size() / 2, prime.forward());
        const std::size_t leaf = values.size() >> levels;
        const auto pass = levels == 1 ? kernel.forward_one_level : kernel.forward_two_levels;
        if (levels != 0) pass(values.data(), leaf, leaf, 0, table, constants);
        for (std::size_t k = 0; k >> levels == 0; ++k)
            kernel.forward_leaf(&values[k * leaf], leaf, k, table, constants);
        return values;
    }

    Values inverse(Values values, std::size_t levels) {
        const Limb* const table = roots(values.size() / 2, prime.backward());
        const std::size_t leaf = values.size() >> levels;
        for (std::size_t k = 0; k >> levels == 0; ++k)
            kernel.inverse_leaf(&values[k * leaf], leaf, k, table, constants);
        const auto pass = levels == 1 ? kernel.inverse_one_level : kernel.inverse_two_levels;
        if (levels != 0) pass(values.data(), leaf, leaf, 0, table, constants);
        return values;
    }
};

Residues tabulate(std::size_t n, auto&& entry) {
    Residues result(n);
    for (std::size_t i = 0; i < n; ++i) result[i] = entry(i);
    return result;
}

}  // namespace

TEST_CASE("limbs load as their residues at every small length") {
    Field field{GENERATE(Side::start, Side::end)};
    for (std::size_t count = 0; count <= 40; ++count) {
        for (const bool negate : {false, true}) {
            CAPTURE(count, negate);
            field.reset();
            const std::size_t n = (count / 8 + 1) * 8 - (negate && count != 0 && count % 8 == 0 ? 8 : 0);
            const Residues limbs = awkward_limbs(field.random, count);
            REQUIRE(field.plain(field.reduced(field.load(limbs, n, negate))) == tabulate(n, [&](std::size_t i) {
                        const Limb residue = i < count ? limbs[i] % field.p : 0;
                        return negate ? field.prime.negated(residue) : residue;
                    }));
        }
    }
}

TEST_CASE("sums and products of transformed values are those of their residues") {
    Field field{GENERATE(Side::start, Side::end)};
    const NttPrime& prime = field.prime;
    for (std::size_t n = 8; n <= 72; n += 8) {
        CAPTURE(n);
        field.reset();
        const Residues a = field.residues(n);
        const Residues b = field.residues(n);
        const Residues factors = field.residues(TransformKernels::most_primes);
        const Values x = field.reduced(field.load(a, n));
        const Values y = field.reduced(field.load(b, n));
        const Values out = field.limbs(n);

        REQUIRE(field.plain(field.multiply(field.load(a, n), field.load(b, n))) ==
                tabulate(n, [&](std::size_t i) { return prime.times(a[i], b[i]); }));
        field.kernel.add(out.data(), x.data(), y.data(), n, field.constants);
        REQUIRE(field.plain(out) == tabulate(n, [&](std::size_t i) { return (a[i] + b[i]) % field.p; }));
        field.kernel.add_multiple(out.data(), x.data(), y.data(), n, factors[0], field.constants);
        REQUIRE(field.plain(out) ==
                tabulate(n, [&](std::size_t i) { return (a[i] + prime.times(factors[0], b[i])) % field.p; }));

        std::vector<Limb*> rows;
        for (std::size_t last = 0; last < factors.size(); ++last) {
            const Residues expected = tabulate(n, [&](std::size_t i) {
                Limb sum = b[0] + prime.times(factors[last], a[i]);
                for (std::size_t j = 0; j < last; ++j) sum += prime.times(factors[j], rows[j][i]);
                return sum % field.p;
            });
            rows.push_back(field.copy(x).data());
            field.kernel.to_digits(field.copy(rows).data(), last, n, b[0],
                                   field.copy(std::span{factors}.first(last + 1)).data(), field.constants);
            REQUIRE(Residues(rows[last], rows[last] + n) == expected);
        }
    }
}

TEST_CASE("passes and leaves of each small length give a cyclic convolution") {
    Field field{GENERATE(Side::start, Side::end)};
    for (std::size_t leaf = TransformKernels::least_leaf; leaf <= 512; leaf *= 2) {
        for (const std::size_t levels : {0, 1, 2}) {
            CAPTURE(leaf, levels);
            field.reset();
            const std::size_t n = leaf << levels;
            const Residues a = field.residues(n);
            const Residues b = field.residues(5);
            const Values product =
                field.multiply(field.forward(field.load(a, n), levels), field.forward(field.load(b, n), levels));
            REQUIRE(field.plain(field.inverse(product, levels)) == tabulate(n, [&](std::size_t i) {
                        Limb sum = 0;
                        for (std::size_t j = 0; j < b.size(); ++j) sum += field.prime.times(a[(i + n - j) % n], b[j]);
                        return field.prime.times(sum, n);
                    }));
        }
    }
}

TEST_CASE("the pointwise product is a matrix product at each point, for every small shape") {
    Field field{GENERATE(Side::start, Side::end)};
    for (std::size_t shape = 0; shape < 36; ++shape) {
        const std::size_t rows = 1 + shape / 6;
        const std::size_t cols = 1 + shape % 6;
        const std::size_t depth = pick(field.random, 1, 19);
        const std::size_t points = PointwiseProduct::slice * pick(field.random, 1, 2);
        CAPTURE(rows, depth, cols, points);
        field.reset();
        const Residues a = field.residues(rows * depth * points);
        const Residues b = field.residues(depth * cols * points);
        const Values c = field.limbs(rows * cols * points);
        const auto view = [&](Values values) {
            return WordView{values.data(), values.size() / points, points, points};
        };
        kernels().residues.multiply_pointwise(
            {view(c), view(field.load(a, a.size())), view(field.load(b, b.size())), rows, depth, cols,
             field.limbs((rows + cols) * PointwiseProduct::packed_stride(depth)).data()},
            field.constants);
        REQUIRE(field.plain(c) == tabulate(c.size(), [&](std::size_t place) {
                    const std::size_t i = place / points / cols;
                    const std::size_t j = place / points % cols;
                    const std::size_t point = place % points;
                    Limb sum = 0;
                    for (std::size_t k = 0; k < depth; ++k) {
                        sum +=
                            field.prime.times(a[(i * depth + k) * points + point], b[(k * cols + j) * points + point]);
                    }
                    return sum % field.p;
                }));
    }
}

}  // namespace limbwise::test
