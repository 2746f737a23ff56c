#include "matrix/modular/product.hpp"

#include "kernels/tuning.hpp"
#include "matrix/support/views.hpp"
#include "modular/word_modulus.hpp"

#include <algorithm>

namespace limbwise::detail {
namespace {

// The operands, for the loop nest. Only b is packed: the micro-kernel reads the rows of a where they lie.
template <class MicroKernel>
struct ResidueOperands {
    ConstWordView a;
    ConstWordView b;
    const ResidueKernels& kernel;
    std::size_t panel_bytes;
    MicroKernel micro_kernel;

    static void pack_left(std::byte* /*panel*/, Interval /*rows*/, Interval /*depth*/) noexcept {}
    void pack_right(std::byte* panels, Interval depth, Interval cols) const {
        kernel.pack(panels, panel_bytes, block_of(b, depth, cols));
    }
    void multiply_tile(Interval rows, Interval depth, Interval cols, const std::byte* /*left*/,
                       const std::byte* right) const {
        micro_kernel(rows, cols, block_of(a, rows, depth), right, depth.first == 0 ? Update::assign : Update::add);
    }
};

// Calls micro_kernel(rows, cols, block of a, panel of b, update) for each tile, and each block of the depth.
template <class MicroKernel>
void run_loop_nest(const ConstWordView& a, const ConstWordView& b, Scratch& scratch, MicroKernel micro_kernel) {
    const ResidueKernels& kernel = kernels().residues;
    assert(a.cols() == b.rows() && b.cols() % kernel.width == 0);
    const std::size_t depth = ceil_div(a.cols(), ceil_div(a.cols(), kernel.most_depth));
    const std::size_t lines = ceil_div(depth * kernel.tile_cols * sizeof(Word), Scratch::alignment) | 1;
    const Blocking blocking{.tile_rows = kernel.tile_rows,
                            .tile_cols = kernel.tile_cols,
                            .depth = depth,
                            .left_panel_bytes = Scratch::alignment,
                            .right_panel_bytes = lines * Scratch::alignment,
                            .left_block_bytes = never,
                            .right_block_bytes = tuning().word_matrix.right_block_bytes,
                            .workers = 1};
    multiply_packed(ResidueOperands<MicroKernel>{a, b, kernel, blocking.right_panel_bytes, micro_kernel},
                    {a.rows(), a.cols(), b.cols()}, blocking, scratch);
}

void multiply_with(ResidueKernels::ModularTile kernel, const WordView& c, const ConstWordView& a,
                   const ConstWordView& b, RowModuli moduli, Update whole_update, Scratch& scratch) {
    assert(c.rows() == a.rows() && c.cols() == b.cols());
    run_loop_nest(
        a, b, scratch, [&](Interval rows, Interval cols, ConstWordView left, const std::byte* right, Update update) {
            kernel({block_of(c, rows, cols), left, right}, {moduli.first + rows.first * moduli.step, moduli.step},
                   whole_update == Update::add ? Update::add : update);
        });
}

// Winograd's inner product is too large by one term for each row of a, and one for each column of b. Those are what the
// kernel returns when the other operand is zero, so they are subtracted from c beforehand.
void multiply_in_pairs(const WordView& c, const ConstWordView& a, const ConstWordView& b, RowModuli moduli,
                       Update update, Scratch& scratch) {
    const ResidueKernels::ModularTile kernel = kernels().residues.multiply_paired;
    const std::size_t width = kernels().residues.width;
    const Scratch::Frame frame{scratch};
    const std::span<Word> zeros = frame.take<Word>(a.cols() * width);
    const WordView row_terms = take_padded(frame, c.rows(), width);
    const WordView column_terms = take_padded(frame, 1, c.cols());
    std::ranges::fill(zeros, 0);
    multiply_with(kernel, row_terms, a, {zeros.data(), a.cols(), width, width}, moduli, Update::assign, scratch);
    multiply_with(kernel, column_terms, {zeros.data(), 1, a.cols(), a.cols()}, b, moduli, Update::assign, scratch);

    for (std::size_t i = 0; i < c.rows(); ++i) {
        const Word rest = 2 * moduli.first->multiple - row_terms(i, 0);
        // This is positive and below 3 multiple, which an accumulator can start from.
        for (std::size_t j = 0; j < c.cols(); ++j)
            c(i, j) = (update == Update::add ? c(i, j) : 0) + rest - column_terms(0, j);
    }
    multiply_with(kernel, c, a, b, moduli, Update::add, scratch);
}

// A copy in the kernels' form, padded with zeros.
WordView encoded_copy(const ConstWordView& residues, Word m, const Scratch::Frame& frame) {
    const WordView copy = take_padded(frame, residues.rows(), residues.cols());
    for (std::size_t i = 0; i < copy.rows(); ++i) {
        std::ranges::copy(residues.row(i), copy.row(i).begin());
        std::ranges::fill(copy.row(i).subspan(residues.cols()), 0);
        kernels().residues.encode(copy.row(i), m);
    }
    return copy;
}

}  // namespace

void multiply_modulo(const WordView& c, const ConstWordView& a, const ConstWordView& b, Word m, Update update,
                     Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const WordView left = encoded_copy(a, m, frame);
    const WordView right = encoded_copy(b, m, frame);
    const WordView product = update == Update::add ? encoded_copy(c, m, frame) : take_padded(frame, c.rows(), c.cols());
    const KernelModulus prepared = kernels().residues.prepare(m);
    multiply_residues(product, block_of(left, {0, a.rows()}, {0, a.cols()}), right, prepared,
                      {a.rows(), a.cols(), b.cols()}, update, scratch);

    const WordModulus modulus{m};
    for (std::size_t i = 0; i < c.rows(); ++i) {
        const std::span<Word> row = product.row(i).first(c.cols());
        kernels().residues.decode(row, prepared);
        std::ranges::transform(row, c.row(i).begin(), [&](Word x) { return modulus.reduce(x); });
    }
}

WordView take_padded(const Scratch::Frame& frame, std::size_t rows, std::size_t cols) {
    constexpr std::size_t line = Scratch::alignment / sizeof(Word);
    const std::size_t width = kernels().residues.width;
    const std::size_t stride = (ceil_div(cols, line) | 1) * line;
    return {frame.take<Word>(rows * stride).data(), rows, (cols + width - 1) & -width, stride};
}

void multiply_residues(const WordView& c, const ConstWordView& a, const ConstWordView& b, const KernelModulus& modulus,
                       Sides whole, Update update, Scratch& scratch) {
    const RowModuli same_for_all{.first = &modulus, .step = 0};
    if (kernels().residues.multiply_paired != nullptr && shortest_side(whole) > tuning().big_matrix.pairs) {
        return multiply_in_pairs(c, a, b, same_for_all, update, scratch);
    }
    multiply_with(kernels().residues.multiply_modular, c, a, b, same_for_all, update, scratch);
}

void multiply_by_row_moduli(const WordView& c, const ConstWordView& a, const ConstWordView& b,
                            std::span<const KernelModulus> moduli, Scratch& scratch) {
    assert(moduli.size() == a.rows());
    multiply_with(kernels().residues.multiply_modular, c, a, b, {.first = moduli.data(), .step = 1}, Update::assign,
                  scratch);
}

void multiply_exact(const WordView& sums, const ConstWordView& a, const ConstWordView& b, Scratch& scratch) {
    assert(sums.rows() == a.rows() + 1 && sums.cols() == b.cols() && a.cols() <= ResidueKernels::most_moduli + 1);
    const auto kernel = kernels().residues.multiply_exact;
    std::fill_n(sums.data(), sums.rows() * sums.row_stride(), Word{0});
    run_loop_nest(a, b, scratch,
                  [&](Interval rows, Interval cols, ConstWordView left, const std::byte* right, Update /*update*/) {
                      kernel({block_of(sums, {rows.first, rows.count + 1}, cols), left, right});
                  });
}

}  // namespace limbwise::detail
