// Products of matrices whose entries are transforms: one matrix product for each point, with a point in each lane.
//
// It is written once over Sums, which derives from a kernel set's PrimeLanes (transform.hpp has their ranges) and adds:
//
//   Sum, start(total)              an accumulator that starts from a result of finish()
//   multiply_add(sum, x, y)       for fully reduced x and y, at most `run` times
//   finish(sum)                   reduced, with the products divided by R as mul() leaves them
//   tile_rows, tile_cols          the accumulators that its registers hold
#pragma once

#include "kernels/residue_kernels.hpp"

namespace limbwise::detail {

template <class Sums>
class PointwiseLoops {
public:
    static void multiply(const PointwiseProduct& product, const TransformPrime& prime) noexcept {
        const Sums lanes{prime};
        const std::size_t depth = product.depth;
        const std::size_t stride = PointwiseProduct::packed_stride(depth);
        Word* const left = product.workspace;
        Word* const right = left + product.rows * stride;
        for (std::size_t point = 0; point < product.a.cols(); point += slice) {
            for (std::size_t i = 0; i < product.rows; ++i) {
                pack(lanes, left + i * stride, &product.a(i * depth, point), product.a.row_stride(), depth);
            }
            for (std::size_t j = 0; j < product.cols; ++j) {
                pack(lanes, right + j * stride, &product.b(j, point), product.cols * product.b.row_stride(), depth);
            }
            for (std::size_t j = 0; j < product.cols; j += Sums::tile_cols) {
                for (std::size_t i = 0; i < product.rows; i += Sums::tile_rows) {
                    const Corner corner{&product.c(i * product.cols + j, point), left + i * stride, right + j * stride};
                    multiply_tile(lanes, product, corner, product.rows - i, product.cols - j);
                }
            }
        }
    }

private:
    using Vector = typename Sums::Vector;
    static constexpr std::size_t width = Sums::width;
    static constexpr std::size_t slice = PointwiseProduct::slice;

    struct Corner {
        Word* c;
        const Word* left;
        const Word* right;
    };

    // A slice of each of `count` entries. They are too many for the hardware to see each as a stream.
    [[gnu::always_inline]] static void pack(const Sums& lanes, Word* packed, const Word* values, std::size_t step,
                                            std::size_t count) noexcept {
        for (std::size_t k = 0; k < count; ++k) {
            __builtin_prefetch(values + k * step + slice);
#pragma GCC unroll 8
            for (std::size_t v = 0; v < slice; v += width) {
                Sums::store(packed + k * slice + v, lanes.reduce_fully(Sums::load(values + k * step + v)));
            }
        }
    }

    // The micro-kernel: one vector of points, and the terms from `first` on that an accumulator holds.
    template <std::size_t Rows, std::size_t Cols>
    [[gnu::always_inline]] static void add_run(const Sums& lanes, Vector (&totals)[Rows * Cols], const Word* left,
                                               const Word* right, std::size_t first, std::size_t depth) noexcept {
        const std::size_t stride = PointwiseProduct::packed_stride(depth);
        typename Sums::Sum sums[Rows * Cols];
#pragma GCC unroll 16
        for (std::size_t s = 0; s < Rows * Cols; ++s) sums[s] = lanes.start(totals[s]);

        const std::size_t end = std::min(depth, first + Sums::run) * slice;
        std::size_t k = first * slice;
        do {
            Vector y[Cols];
#pragma GCC unroll 4
            for (std::size_t j = 0; j < Cols; ++j) y[j] = Sums::load(right + j * stride + k);
#pragma GCC unroll 4
            for (std::size_t i = 0; i < Rows; ++i) {
                const Vector x = Sums::load(left + i * stride + k);
#pragma GCC unroll 4
                for (std::size_t j = 0; j < Cols; ++j) Sums::multiply_add(sums[i * Cols + j], x, y[j]);
            }
            k += slice;
        } while (k != end);

#pragma GCC unroll 16
        for (std::size_t s = 0; s < Rows * Cols; ++s) totals[s] = lanes.finish(sums[s]);
    }

    // As much of a tile as there is, given the rows and columns that are left.
    template <std::size_t Rows = Sums::tile_rows, std::size_t Cols = Sums::tile_cols>
    static void multiply_tile(const Sums& lanes, const PointwiseProduct& product, const Corner& corner,
                              std::size_t rows, std::size_t cols) noexcept {
        if constexpr (Rows > 1) {
            if (rows < Rows) return multiply_tile<Rows - 1, Cols>(lanes, product, corner, rows, cols);
        }
        if constexpr (Cols > 1) {
            if (cols < Cols) return multiply_tile<Rows, Cols - 1>(lanes, product, corner, rows, cols);
        }
        const std::size_t depth = product.depth;
        for (std::size_t v = 0; v < slice; v += width) {
            Vector totals[Rows * Cols] = {};
            for (std::size_t k = 0; k < depth; k += Sums::run) {
                add_run<Rows, Cols>(lanes, totals, corner.left + v, corner.right + v, k, depth);
            }
#pragma GCC unroll 16
            for (std::size_t s = 0; s < Rows * Cols; ++s) {
                Word* const target = corner.c + (s / Cols * product.cols + s % Cols) * product.c.row_stride();
                if (v == 0) __builtin_prefetch(target + slice, 1);
                Sums::store(target + v, totals[s]);
            }
        }
    }
};

}  // namespace limbwise::detail
