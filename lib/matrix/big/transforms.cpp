// The product of matrices with very long entries, in the domain of the number-theoretic transform
// (natural/transform/ntt.hpp).
//
// The transform is linear, so sums of products can be taken before it is inverted. For each prime:
//
//   transform every entry of a and of b, once        m k + k n transforms
//   multiply the matrices point by point             m k n products a point
//
// and then invert and recombine every entry of c. That is 3 n^2 transforms where integer products would take 3 n^3.
#include "matrix/big/transforms.hpp"

#include "matrix/big/paths.hpp"
#include "matrix/big/planes.hpp"

namespace limbwise::detail {
namespace {

// One transform in each row, for the entries in row-major order.
void transform_entries(const WordView& values, const ConstBigView& entries, const ForwardNtt& forward,
                       const NttShape& shape, std::size_t workers, Scratch& scratch) {
    run_tasks_with_scratch(values.rows(), workers, scratch, [&](std::size_t index, Scratch& own) {
        const BigInt& entry = entries(index / entries.cols(), index % entries.cols());
        if (shape.size == shape.length) return forward(values.row(index), entry.limbs(), is_negative(entry));

        const Scratch::Frame frame{own};
        const Limbs room = frame.take(shape.size);
        forward(room, entry.limbs(), is_negative(entry));
        assign(values.row(index), room.first(shape.length));
    });
}

bool is_same_view(const ConstBigView& a, const ConstBigView& b) noexcept {
    return a.data() == b.data() && shape_of(a) == shape_of(b) && a.row_stride() == b.row_stride();
}

void multiply_modulo(const WordView& c_values, const ConstBigView& a, const ConstBigView& b, const NttShape& shape,
                     const NttPrime& prime, std::size_t workers, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const ForwardNtt forward{frame.take(shape.length / 2), shape, prime};
    const auto transformed = [&](const ConstBigView& entries) {
        const WordView values = take_rows(frame, entries.rows() * entries.cols(), shape.length);
        transform_entries(values, entries, forward, shape, workers, scratch);
        return values;
    };
    const WordView a_values = transformed(a);
    const WordView b_values = is_same_view(a, b) ? a_values : transformed(b);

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

// It destroys the residues.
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

void multiply_block(const BigView& c, const ConstBigView& a, const ConstBigView& b, const TransformLayout& layout,
                    std::size_t workers, Scratch& scratch) {
    const NttShape& shape = layout.shape;
    const std::size_t entries = c.rows() * c.cols();
    const Scratch::Frame frame{scratch};
    const WordView values = take_rows(frame, shape.primes * entries, shape.length);
    for (std::size_t p = 0; p < shape.primes; ++p) {
        multiply_modulo(values.block(p * entries, 0, entries, shape.length), a, b, shape, ntt_primes[p], workers,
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
    // A block holds its operands for one prime, and its result for all. An entry also takes its share of padding and
    // of the packed slices.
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
    const TransformLayout layout{product.sizes};
    const Sides sides = product.sizes.sides;
    Scratch scratch;
    for_each_index({layout.row_bands, layout.col_bands}, [&](std::size_t i, std::size_t j) {
        const Interval rows = nth_part({0, sides.rows}, 1, i, layout.row_bands);
        const Interval cols = nth_part({0, sides.cols}, 1, j, layout.col_bands);
        multiply_block(product.c.block(rows.first, cols.first, rows.count, cols.count),
                       product.a.block(rows.first, 0, rows.count, sides.depth),
                       product.b.block(0, cols.first, sides.depth, cols.count), layout, product.workers, scratch);
    });
}

}  // namespace limbwise::detail
