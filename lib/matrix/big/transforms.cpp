// The product of matrices with very long entries, in the domain of the number-theoretic transform
// (natural/transform/ntt.hpp).
//
// The transform is linear, so sums of products can be taken before it is inverted. For each prime:
//
//   transform every entry of a and of b, once        m k + k n transforms
//   multiply the matrices point by point             m k n products at each point
//
// Then each entry of c is transformed back, and reconstructed from its residues. For n x n matrices that makes 3 n^2
// transforms where integer products would take 3 n^3.
#include "matrix/big/transforms.hpp"

#include "matrix/big/paths.hpp"
#include "matrix/big/planes.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

// Writes the transform of each entry, in row-major order, to one row of `values`.
void transform_entries(const WordView& values, const ConstBigView& entries, const ForwardNtt& forward,
                       const NttShape& shape, std::size_t workers, Scratch& scratch) {
    assert(values.rows() == entries.rows() * entries.cols() && shape.length <= shape.size);
    run_tasks_with_scratch(values.rows(), workers, scratch, [&](std::size_t index, Scratch& own) {
        const BigInt& entry = entries(index / entries.cols(), index % entries.cols());
        if (shape.size == shape.length) return forward(values.row(index), entry.limbs(), is_negative(entry));

        const Scratch::Frame frame{own};
        const Limbs room = frame.take(shape.size);
        forward(room, entry.limbs(), is_negative(entry));
        assign(values.row(index), room.first(shape.length));
    });
}

// Sets each row of c_values to the transform of one entry of a b, modulo one prime.
void multiply_transformed(const WordView& c_values, const ConstBigView& a, const ConstBigView& b, const NttShape& shape,
                          const NttPrime& prime, std::size_t workers, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const ForwardNtt forward{frame.take(shape.length / 2), shape, prime};
    const auto transformed = [&](const ConstBigView& entries) {
        const WordView values = take_padded(frame, entries.rows() * entries.cols(), shape.length);
        transform_entries(values, entries, forward, shape, workers, scratch);
        return values;
    };
    const WordView a_values = transformed(a);
    const WordView b_values = is_same_view(a, b) ? a_values : transformed(b);

    assert(shape.length % PointwiseProduct::slice == 0);
    const std::size_t runs = std::min(workers, shape.length / PointwiseProduct::slice);
    run_tasks_with_scratch(runs, workers, scratch, [&](std::size_t task, Scratch& own) {
        const Interval points = nth_part({0, shape.length}, PointwiseProduct::slice, task, runs);
        const auto run_of = [&](const WordView& all) { return all.block(0, points.first, all.rows(), points.count); };
        const Scratch::Frame own_frame{own};
        const Limbs room = own_frame.take((a.rows() + b.cols()) * PointwiseProduct::packed_stride(a.cols()));
        kernels().residues.multiply_pointwise(
            {run_of(c_values), run_of(a_values), run_of(b_values), a.rows(), a.cols(), b.cols(), room.data()},
            prime.for_kernels());
    });
}

// Sets `out` from its coefficients modulo each prime, which it overwrites. Chinese remaindering yields two's
// complement.
void recombine(BigInt& out, Limbs residues, const TransformLayout& layout, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const Limbs limbs = frame.take(layout.coefficients + NttOverflow{}.size());
    const auto [low, high] = split(limbs, layout.coefficients);
    assign(high, ntt_recombine(low, residues, layout.shape));

    const bool negative = static_cast<std::int64_t>(limbs.back()) < 0;
    if (negative) {
        for (Limb& limb : limbs) limb = ~limb;
        increase(limbs, 1);
    }
    assign_limbs(out, limbs, negative);
}

// c = a b for one block of the result, and the bands of the operands that it needs.
void multiply_block(const BigView& c, const ConstBigView& a, const ConstBigView& b, const TransformLayout& layout,
                    std::size_t workers, Scratch& scratch) {
    const NttShape& shape = layout.shape;
    const std::size_t entries = c.rows() * c.cols();
    const Scratch::Frame frame{scratch};
    const WordView values = take_padded(frame, shape.primes * entries, shape.length);
    for (std::size_t p = 0; p < shape.primes; ++p) {
        multiply_transformed(values.block(p * entries, 0, entries, shape.length), a, b, shape, ntt_primes[p], workers,
                             scratch);
    }

    std::vector<InverseNtt> inverses;
    inverses.reserve(shape.primes);
    for (std::size_t p = 0; p < shape.primes; ++p) {
        inverses.emplace_back(frame.take(shape.length / 2), shape, ntt_primes[p]);
    }
    run_tasks_with_scratch(entries, workers, scratch, [&](std::size_t index, Scratch& own) {
        const Scratch::Frame own_frame{own};
        const Limbs residues = own_frame.take((shape.primes - 1) * shape.length + shape.size);
        for (std::size_t p = 0; p < shape.primes; ++p) {
            const Limbs room = residues.subspan(p * shape.length, shape.size);
            assign(room.first(shape.length), values.row(p * entries + index));
            inverses[p](room);
        }
        recombine(c(index / c.cols(), index % c.cols()), residues, layout, own);
    });
}

}  // namespace

TransformLayout::TransformLayout(const ProductSizes& sizes) noexcept
    : coefficients{std::max(sizes.left.most_limbs() + sizes.right.most_limbs(), ntt_least_coefficients + 1) - 1},
      shape{std::max({coefficients, sizes.left.most_limbs(), sizes.right.most_limbs()}),
            UInt128{sizes.sides.depth} * std::min(sizes.left.most_limbs(), sizes.right.most_limbs()), NttSigns::mixed} {
    // Double the number of bands until a block fits the scratch allowance. A block holds the transforms of its operands
    // for one prime, and those of its result for all. `room` counts transforms, each with its padding and packed slice.
    const std::size_t room = scratch_allowance(sizes) / sizeof(Limb) / (shape.length + 2 * PointwiseProduct::slice);
    for (;;) {
        const std::size_t rows = ceil_div(sizes.sides.rows, row_bands);
        const std::size_t cols = ceil_div(sizes.sides.cols, col_bands);
        if ((rows + cols) * sizes.sides.depth + shape.primes * rows * cols <= room || rows * cols == 1) return;
        if (rows >= cols) {
            row_bands = std::min(2 * row_bands, sizes.sides.rows);
        } else {
            col_bands = std::min(2 * col_bands, sizes.sides.cols);
        }
    }
}

void multiply_by_transforms(const BigProduct& product) {
    assert(product.sizes.product_bits() <= BigInt::max_bits);
    const TransformLayout layout{product.sizes};
    const Sides sides = product.sizes.sides;
    Scratch scratch;
    for_each_index({layout.row_bands, layout.col_bands}, [&](std::size_t i, std::size_t j) {
        const Interval rows = nth_part({0, sides.rows}, 1, i, layout.row_bands);
        const Interval cols = nth_part({0, sides.cols}, 1, j, layout.col_bands);
        multiply_block(block_of(product.c, rows, cols), rows_of(product.a, rows), columns_of(product.b, cols), layout,
                       product.workers, scratch);
    });
}

}  // namespace limbwise::detail
