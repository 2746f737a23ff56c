// Long entries are transformed once each, and their products summed before they are transformed back. That takes 8
// transforms in place of 12 for one row, and 12 in place of 24 for two.
#include "natural/multiply/two_by_two.hpp"

#include "kernels/tuning.hpp"
#include "natural/multiply/multiply.hpp"
#include "natural/transform/ntt.hpp"

namespace limbwise::detail {
namespace {

void by_products(const RowProduct& product, const TwoByTwo& m, OffDiagonal sign, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const Limbs room = frame.take(product.out[0].size());
    for (const std::size_t j : {0U, 1U}) {
        const std::size_t k = 1 - j;
        const Limbs out = product.out[j];
        const auto [first, padding] = split(out, product.row[j].size() + m[j][j].size());
        const Limbs second = room.first(product.row[k].size() + m[k][j].size());
        mul(first, product.row[j], m[j][j], scratch);
        set_zero(padding);
        mul(second, product.row[k], m[k][j], scratch);
        sign == OffDiagonal::add ? add(out, out, second) : subtract(out, out, second);
    }
}

// Writes the residues of all the outputs modulo one prime. Each output's are `stride` limbs after the last one's.
void convolve(Limbs residues, std::size_t stride, std::span<const RowProduct> products, const TwoByTwo& m,
              const NttShape& shape, const NttPrime& prime, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const ForwardNtt forward{frame.take(shape.length / 2), shape, prime};
    const InverseNtt inverse{frame.take(shape.length / 2), shape, prime};
    const auto transformed = [&](std::size_t i, std::size_t j) {
        const Limbs values = frame.take(shape.size);
        forward(values, m[i][j], i != j && shape.signs == NttSigns::mixed);
        return values.data();
    };
    const Limb* const entries[2][2]{{transformed(0, 0), transformed(0, 1)}, {transformed(1, 0), transformed(1, 1)}};
    const Limbs x = frame.take(shape.size);
    const Limbs y = frame.take(shape.size);
    const Limbs term = frame.take(shape.length);

    const TransformKernels& kernel = kernels().transform;
    for (std::size_t i = 0; i < products.size(); ++i) {
        forward(x, products[i].row[0]);
        forward(y, products[i].row[1]);
        for (const std::size_t j : {0U, 1U}) {
            const Limbs sum = residues.subspan((2 * i + j) * stride, shape.size);
            kernel.multiply(sum.data(), x.data(), entries[0][j], shape.length, prime.for_kernels());
            kernel.multiply(term.data(), y.data(), entries[1][j], shape.length, prime.for_kernels());
            kernel.add(sum.data(), sum.data(), term.data(), shape.length, prime.for_kernels());
            inverse(sum);
        }
    }
}

void by_transforms(std::span<const RowProduct> products, const TwoByTwo& m, const NttShape& shape, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const std::size_t stride = (shape.primes - 1) * shape.length + shape.size;
    const Limbs residues = frame.take(2 * products.size() * stride);
    for (std::size_t prime = 0; prime < shape.primes; ++prime) {
        convolve(residues.subspan(prime * shape.length), stride, products, m, shape, ntt_primes[prime], scratch);
    }
    for (std::size_t i = 0; i < 2 * products.size(); ++i) {
        const Limbs out = products[i / 2].out[i % 2];
        const auto [coefficients, top] = split(out, out.size() - 2);
        const NttOverflow overflow = ntt_recombine(coefficients, residues.subspan(i * stride, stride), shape);
        assign(top, std::span{overflow}.first(2));
    }
}

}  // namespace

void mul_two_by_two(std::span<const RowProduct> products, const TwoByTwo& m, OffDiagonal sign, Scratch& scratch) {
    const std::size_t both = products[0].out[0].size() - 1;
    const std::size_t entry = std::max({m[0][0].size(), m[0][1].size(), m[1][0].size(), m[1][1].size()});
    const std::size_t shorter = std::min(entry, both - entry);
    if (shorter > tuning().number_theory.shared_transforms) {
        const NttSigns signs = sign == OffDiagonal::add ? NttSigns::natural : NttSigns::mixed;
        return by_transforms(products, m, NttShape{both - 1, 2 * shorter, signs}, scratch);
    }
    for (const RowProduct& product : products) by_products(product, m, sign, scratch);
}

}  // namespace limbwise::detail
