// Packing and the micro-kernel, written once over a lane (lanes.hpp). matrix_kernels.hpp has the contracts, and
// explains the offsets that packing subtracts, and the rows' and columns' terms that make up for them.
//
// A step of the micro-kernel covers `group` columns of a, and as many rows of b. The panels are laid out for it:
//
//   left panel    the rows' terms | row 0 | row 1 | ...        each row is its entries in order, as Lane::Left
//   right panel   the columns' terms | step 0 | step 1 | ...   each step is tile_vectors vectors, or pairs of them
//
// A word of a right panel may hold several columns of b, one in each of its `fields`. Field f of vector v holds the
// `width` columns from (v fields + f) width on, so packing never moves an entry to another word of a vector. Whatever
// lies beyond an edge of an operand is packed as 0.
#pragma once

#include "kernels/matrix/lanes.hpp"

#include <cassert>

namespace limbwise::detail {

template <class Lane>
class PackedKernels {
public:
    static constexpr LaneKernels table() noexcept {
        return {Lane::limits,     tile_rows,         tile_cols, vector_cols, group,
                left_panel_bytes, right_panel_bytes, pack_left, pack_right,  multiply_tile};
    }

private:
    using Vector = typename Lane::Vector;
    using Words = typename Lane::Words;
    using Left = typename Lane::Left;
    using Sum = typename Lane::Sum;

    static constexpr std::size_t line = 64;
    static constexpr std::size_t width = Vector::width;
    static constexpr std::size_t group = Lane::group;
    static constexpr std::size_t tile_rows = Lane::tile_rows;
    static constexpr std::size_t tile_vectors = Lane::tile_vectors;
    static constexpr std::size_t vector_cols = Lane::fields * width;
    static constexpr std::size_t tile_cols = tile_vectors * vector_cols;
    static constexpr std::size_t vector_bytes = (Lane::paired ? 2 : 1) * sizeof(Words);
    static constexpr std::size_t step_bytes = tile_vectors * vector_bytes;
    static constexpr std::size_t column_terms_bytes = tile_cols * sizeof(Word);
    static_assert(tile_rows * sizeof(Word) <= line, "the rows' terms take one line");

    using Sums = Sum[tile_rows][tile_vectors];

    static std::size_t steps_in(std::size_t depth) noexcept { return (depth + group - 1) / group; }

    // An odd number of lines, so that rows and panels do not compete for the same sets of the cache.
    static std::size_t padded(std::size_t bytes) noexcept { return ((bytes + line - 1) / line | 1) * line; }
    static std::size_t left_row_bytes(std::size_t depth) noexcept { return padded(depth * sizeof(Left)); }

    static std::size_t left_panel_bytes(std::size_t depth) noexcept { return line + tile_rows * left_row_bytes(depth); }
    static std::size_t right_panel_bytes(std::size_t depth) noexcept {
        return padded(column_terms_bytes + steps_in(depth) * step_bytes);
    }

    // A block has only a short piece of each row, so the hardware prefetcher cannot predict where the next one begins.
    static void prefetch(const Word* words, std::size_t count) noexcept {
        for (std::size_t j = 0; j < count; j += line / sizeof(Word)) __builtin_prefetch(words + j);
    }

    // Packs one row of a, and returns its term.
    static Word pack_row(Left* __restrict packed, const Word* __restrict row, std::size_t depth,
                         Offsets offsets) noexcept {
        for (std::size_t k = depth; k % group != 0; ++k) packed[k] = 0;
        Word sum = 0;
        if constexpr (Lane::paired) {
            std::memcpy(packed, row, depth * sizeof(Word));
            for (std::size_t k = 0; k < depth / 2; ++k) sum -= row[2 * k] * row[2 * k + 1];
            return sum;
        }
        for (std::size_t k = 0; k < depth; ++k) {
            sum += row[k];
            packed[k] = Lane::pack_left(row[k] - offsets.left);
        }
        return sum * offsets.right;
    }

    static void pack_left(std::byte* panel, const ConstWordView& a, Offsets offsets) noexcept {
        assert(a.rows() <= tile_rows && reinterpret_cast<std::uintptr_t>(panel) % line == 0);
        const std::size_t row_bytes = left_row_bytes(a.cols());
        auto* const terms = reinterpret_cast<Word*>(panel);
        std::byte* const rows = panel + line;
        for (std::size_t i = 0; i < a.rows(); ++i) {
            terms[i] = pack_row(reinterpret_cast<Left*>(rows + i * row_bytes), &a(i, 0), a.cols(), offsets);
        }
        if (a.rows() < tile_rows) std::memset(rows + a.rows() * row_bytes, 0, (tile_rows - a.rows()) * row_bytes);
    }

    // Packs one vector of a step, or one pair, with the columns from `first` on. It also adds their entries to `sums`,
    // which become the columns' terms.
    [[gnu::always_inline]] static void pack_vector(std::byte* out, Word* sums, std::size_t first,
                                                   auto entries) noexcept {
        const auto add_to_sums = [sums](std::size_t col, Words words) {
            store_words<Vector>(sums + col, load_words<Vector>(sums + col) + words);
        };
        if constexpr (Lane::paired) {
            const Words even = entries(0, first);
            const Words odd = entries(1, first);
            store_words<Vector>(out, even);
            store_words<Vector>(out + sizeof(Words), odd);
            return add_to_sums(first, -(even * odd));
        }
        Words packed{};
#pragma GCC unroll 4
        for (std::size_t field = 0; field < Lane::fields; ++field) {
            Words sum{};
#pragma GCC unroll 4
            for (std::size_t row = 0; row < group; ++row) {
                const Words words = entries(row, first + field * width);
                sum += words;
                packed += Lane::pack_right(words, field, row);
            }
            add_to_sums(first + field * width, sum);
        }
        store_words<Vector>(out, packed);
    }

    // Packs one step of one panel. entries(row, col) loads a vector of b, less its offset, from a row of the step.
    [[gnu::always_inline]] static void pack_step(std::byte* panel, std::size_t step, auto entries) noexcept {
        std::byte* const out = panel + column_terms_bytes + step * step_bytes;
#pragma GCC unroll 4
        for (std::size_t v = 0; v < tile_vectors; ++v) {
            pack_vector(out + v * vector_bytes, reinterpret_cast<Word*>(panel), v * vector_cols, entries);
        }
    }

    // The same at an edge of b, where only `shape` of the step's entries exist.
    static void pack_edge_step(std::byte* panel, std::size_t step, const Word* source, std::size_t stride, Shape shape,
                               Word offset) noexcept {
        Word offsets[width];
        store_words<Vector>(offsets, Vector::splat(offset));
        pack_step(panel, step, [&](std::size_t row, std::size_t col) {
            if (row >= shape.rows || col >= shape.cols) return Words{};
            return load_words<Vector>(source + row * stride + col, shape.cols - col) -
                   load_words<Vector>(offsets, shape.cols - col);
        });
    }

    // Row by row across all the panels, which is how b lies in memory.
    static void pack_right(std::byte* panels, std::size_t panel_stride, const ConstWordView& b,
                           Offsets offsets) noexcept {
        const std::size_t panel_count = (b.cols() + tile_cols - 1) / tile_cols;
        const std::size_t stride = b.row_stride();
        constexpr std::size_t rows_ahead = 4;
        for (std::size_t p = 0; p < panel_count; ++p) std::memset(panels + p * panel_stride, 0, column_terms_bytes);

        for (std::size_t step = 0; step < steps_in(b.rows()); ++step) {
            const std::size_t rows = std::min(group, b.rows() - step * group);
            for (std::size_t p = 0; p < panel_count; ++p) {
                const std::size_t cols = std::min(tile_cols, b.cols() - p * tile_cols);
                const Word* const source = &b(step * group, p * tile_cols);
                if ((step + 1) * group + rows_ahead <= b.rows()) {
                    for (std::size_t row = 0; row < group; ++row) prefetch(source + (rows_ahead + row) * stride, cols);
                }
                if (rows < group || cols < tile_cols) {
                    pack_edge_step(panels + p * panel_stride, step, source, stride, {rows, cols}, offsets.right);
                    continue;
                }
                pack_step(panels + p * panel_stride, step, [&](std::size_t row, std::size_t col) {
                    return load_words<Vector>(source + row * stride + col) - offsets.right;
                });
            }
        }

        for (std::size_t p = 0; p < panel_count && !Lane::paired; ++p) {
            auto* const terms = reinterpret_cast<Word*>(panels + p * panel_stride);
            for (std::size_t j = 0; j < tile_cols; ++j) terms[j] *= offsets.left;
        }
    }

    // The micro-kernel: `steps` >= 1 steps on the first `vectors` vectors of each row, with every sum in a register.
    template <std::size_t Vectors = tile_vectors>
    [[gnu::noinline]] static void sum_products(Sums& out, std::size_t vectors, const std::byte* left,
                                               std::size_t row_bytes, const std::byte* right,
                                               std::size_t steps) noexcept {
        if constexpr (Vectors > 1) {
            if (vectors < Vectors) return sum_products<Vectors - 1>(out, vectors, left, row_bytes, right, steps);
        }
        Sum sums[tile_rows * Vectors];
#pragma GCC unroll 32
        for (Sum& sum : sums) sum = Lane::zero();

        const std::byte* const end = right + steps * step_bytes;
        do {
            decltype(Lane::load_right(right)) b[Vectors];
#pragma GCC unroll 4
            for (std::size_t v = 0; v < Vectors; ++v) b[v] = Lane::load_right(right + v * vector_bytes);
#pragma GCC unroll 8
            for (std::size_t i = 0; i < tile_rows; ++i) {
                const auto a = Lane::load_left(left + i * row_bytes);
#pragma GCC unroll 4
                for (std::size_t v = 0; v < Vectors; ++v) Lane::multiply_add(sums[i * Vectors + v], a, b[v]);
            }
            left += group * sizeof(Left);
            right += step_bytes;
        } while (right != end);

#pragma GCC unroll 32
        for (std::size_t s = 0; s < tile_rows * Vectors; ++s) out[s / Vectors][s % Vectors] = sums[s];
    }

    // Turns the sums into words, and stores or adds them to the first `cols` columns of c. The first run of a tile also
    // adds the rows' and the columns' terms.
    [[gnu::always_inline]] static void store_tile(const Tile& tile, const Sums& sums, std::size_t cols, bool first_run,
                                                  Update update) noexcept {
        const WordView c = tile.c;
        const auto* const row_terms = reinterpret_cast<const Word*>(tile.left);
        const auto* const column_terms = reinterpret_cast<const Word*>(tile.right);
        for (std::size_t i = 0; i < c.rows(); ++i) {
            const Words row_term = Vector::splat(row_terms[i]);
#pragma GCC unroll 16
            for (std::size_t col = 0; col < tile_cols; col += width) {
                if (col >= cols) break;
                Words words = Lane::total(sums[i][col / vector_cols], col % vector_cols / width);
                if (first_run) words += row_term + load_words<Vector>(column_terms + col);
                if (update == Update::add) words += load_words<Vector>(&c(i, col), cols - col);
                store_words<Vector>(&c(i, col), words, cols - col);
            }
        }
    }

    // An accumulator holds only tile.run products, so the depth is cut into runs of that length, each added to c in
    // turn.
    static void multiply_tile(const Tile& tile) noexcept {
        const std::size_t cols = tile.c.cols();
        assert(tile.c.rows() >= 1 && tile.c.rows() <= tile_rows && cols >= 1 && cols <= tile_cols);
        assert(tile.depth >= 1 && tile.run >= 1 && (tile.run >= tile.depth || tile.run % group == 0));
        for (std::size_t i = 0; i < tile.c.rows(); ++i) {
            prefetch(&tile.c(i, 0), cols);
            prefetch(&tile.c(i, cols - 1), 1);
        }
        for (std::size_t k = 0; k < tile.depth; k += tile.run) {
            Sums sums;
            sum_products(sums, (cols + vector_cols - 1) / vector_cols, tile.left + line + k * sizeof(Left),
                         left_row_bytes(tile.depth), tile.right + column_terms_bytes + k / group * step_bytes,
                         steps_in(std::min(tile.run, tile.depth - k)));
            const Update update = k == 0 ? tile.update : Update::add;
            if (cols == tile_cols) {
                store_tile(tile, sums, tile_cols, k == 0, update);
            } else {
                store_tile(tile, sums, cols, k == 0, update);
            }
        }
    }
};

}  // namespace limbwise::detail
