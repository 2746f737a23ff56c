#include "natural/multiply/two_by_two.hpp"

#include "natural/multiply/multiply.hpp"
#include "natural/transform/ntt.hpp"

namespace limbwise::detail {
namespace {

void mul_row(const RowProduct& product, const TwoByTwo& m, OffDiagonal sign, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const Limbs buffer = frame.take(product.out[0].size());
    for (const std::size_t j : {0U, 1U}) {
        const std::size_t k = 1 - j;
        const Limbs out = product.out[j];
        assert(out.size() == buffer.size() && out.size() > product.row[j].size() + m[j][j].size());
        assert(out.size() > product.row[k].size() + m[k][j].size());
        const auto [first, padding] = split(out, product.row[j].size() + m[j][j].size());
        const Limbs second = buffer.first(product.row[k].size() + m[k][j].size());
        mul(first, product.row[j], m[j][j], scratch);
        set_zero(padding);
        mul(second, product.row[k], m[k][j], scratch);
        sign == OffDiagonal::add ? add(out, out, second) : subtract(out, out, second);
    }
}

// Writes the coefficients of every output modulo one prime. Those of successive outputs start `stride` limbs apart.
void convolve_rows(Limbs residues, std::size_t stride, std::span<const RowProduct> products, const TwoByTwo& m,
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
    const Limbs product = frame.take(shape.length);

    const TransformKernels& kernel = kernels().transform;
    for (std::size_t i = 0; i < products.size(); ++i) {
        forward(x, products[i].row[0]);
        forward(y, products[i].row[1]);
        for (const std::size_t j : {0U, 1U}) {
            const Limbs sum = residues.subspan((2 * i + j) * stride, shape.size);
            kernel.multiply(sum.data(), x.data(), entries[0][j], shape.length, prime.for_kernels());
            kernel.multiply(product.data(), y.data(), entries[1][j], shape.length, prime.for_kernels());
            kernel.add(sum.data(), sum.data(), product.data(), shape.length, prime.for_kernels());
            inverse(sum);
        }
    }
}

}  // namespace

void mul_two_by_two_plain(std::span<const RowProduct> products, const TwoByTwo& m, OffDiagonal sign, Scratch& scratch) {
    for (const RowProduct& product : products) mul_row(product, m, sign, scratch);
}

void mul_two_by_two_ntt(std::span<const RowProduct> products, const TwoByTwo& m, OffDiagonal sign, Scratch& scratch) {
    const std::size_t shorter = shorter_factor_size(products, m);
    assert(shorter >= 3);
    // An output is the sum of two products, so its coefficients have twice the terms and carry into two more limbs.
    const std::size_t out_size = products[0].out[0].size();
    const NttShape shape{out_size - 2, 2 * shorter, sign == OffDiagonal::add ? NttSigns::natural : NttSigns::mixed};

    const Scratch::Frame frame{scratch};
    const std::size_t stride = (shape.primes - 1) * shape.length + shape.size;
    const Limbs residues = frame.take(2 * products.size() * stride);
    for (std::size_t prime = 0; prime < shape.primes; ++prime) {
        convolve_rows(residues.subspan(prime * shape.length), stride, products, m, shape, ntt_primes[prime], scratch);
    }
    for (std::size_t i = 0; i < 2 * products.size(); ++i) {
        const Limbs out = products[i / 2].out[i % 2];
        assert(out.size() == out_size);
        const auto [coefficients, top] = split(out, out_size - 2);
        const NttOverflow overflow = ntt_recombine(coefficients, residues.subspan(i * stride, stride), shape);
        assign(top, std::span{overflow}.first(2));
    }
}

}  // namespace limbwise::detail
