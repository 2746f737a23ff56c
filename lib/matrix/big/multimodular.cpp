// The multimodular product. With a plane (planes.hpp) for each modulus, all three steps are matrix products:
//
//   planes of a, of b   =   weights            x   digits of the entries      each row by its own modulus
//   plane p of c        =   plane p of a       x   plane p of b               modulo p
//   digits of c         =   cofactors' digits  x   planes of c                exactly; moduli.hpp has the formula
//
// The conversions go by chunks of entries that stay in the cache. The operands' planes are made for a batch of moduli
// at a time, as many as the scratch allowance has room for beside the planes of c.
#include "kernels/tuning.hpp"
#include "matrix/big/moduli.hpp"
#include "matrix/big/paths.hpp"

#include <numeric>

namespace limbwise::detail {
namespace {

// What the loop nest needs to know. The left operand is read where it lies: its rows are contiguous already.
template <class Multiply>
struct NumberProduct {
    ConstWordView a;
    ConstWordView b;
    const ResidueKernels& kernel;
    std::size_t panel_bytes;
    Multiply multiply;

    static void pack_left(std::byte* /*panel*/, Interval /*rows*/, Interval /*depth*/) noexcept {}
    void pack_right(std::byte* panels, Interval depth, Interval cols) const {
        kernel.pack(panels, panel_bytes, block_of(b, depth, cols));
    }
    void multiply_tile(Interval rows, Interval depth, Interval cols, const std::byte* /*left*/,
                       const std::byte* right) const {
        multiply(rows, cols, block_of(a, rows, depth), right, depth.first == 0 ? Update::assign : Update::add);
    }
};

template <class Multiply>
void multiply_numbers(const ConstWordView& a, const ConstWordView& b, Scratch& scratch, Multiply multiply) {
    const ResidueKernels& kernel = kernels().residues;
    const std::size_t depth = ceil_div(a.cols(), ceil_div(a.cols(), kernel.most_depth));
    const std::size_t lines = ceil_div(depth * kernel.tile_cols * sizeof(Word), Scratch::alignment) | 1;
    const Blocking blocking{.tile_rows = kernel.tile_rows,
                            .tile_cols = kernel.tile_cols,
                            .depth = depth,
                            .left_panel_bytes = Scratch::alignment,
                            .right_panel_bytes = lines * Scratch::alignment,
                            .left_block_bytes = never,
                            .right_block_bytes = tuning().big_matrix.block_bytes,
                            .workers = 1};
    multiply_packed(NumberProduct<Multiply>{a, b, kernel, blocking.right_panel_bytes, multiply},
                    {a.rows(), a.cols(), b.cols()}, blocking, scratch);
}

using ModularKernel = void (*)(const ResidueTile&, RowModuli, Update) noexcept;

void multiply_by(ModularKernel kernel, const WordView& c, const ConstWordView& a, const ConstWordView& b,
                 RowModuli moduli, Update whole, Scratch& scratch) {
    multiply_numbers(
        a, b, scratch, [&](Interval rows, Interval cols, ConstWordView left, const std::byte* right, Update update) {
            kernel({block_of(c, rows, cols), left, right}, {moduli.first + rows.first * moduli.step, moduli.step},
                   whole == Update::add ? whole : update);
        });
}

void multiply_modular(const WordView& c, const ConstWordView& a, const ConstWordView& b, RowModuli moduli,
                      Scratch& scratch) {
    multiply_by(kernels().residues.multiply_modular, c, a, b, moduli, Update::assign, scratch);
}

// The paired kernel gives too much by one term for each row of a, and one for each column of b. Those are what it gives
// when the other operand is zero, so c starts from their negatives.
void multiply_in_pairs(const WordView& c, const ConstWordView& a, const ConstWordView& b, RowModuli moduli,
                       Scratch& scratch) {
    const ModularKernel kernel = kernels().residues.multiply_paired;
    const std::size_t width = kernels().residues.width;
    const Scratch::Frame frame{scratch};
    const Limbs zeros = frame.take(a.cols() * width);
    const WordView row_terms = take_rows(frame, c.rows(), width);
    const WordView column_terms = take_rows(frame, 1, c.cols());
    set_zero(zeros);
    multiply_by(kernel, row_terms, a, {zeros.data(), a.cols(), width, width}, moduli, Update::assign, scratch);
    multiply_by(kernel, column_terms, {zeros.data(), 1, a.cols(), a.cols()}, b, moduli, Update::assign, scratch);
    for (std::size_t i = 0; i < c.rows(); ++i) {
        const Word rest = 2 * moduli.first->value - row_terms(i, 0);
        std::ranges::transform(column_terms.row(0), c.row(i).begin(), [rest](Word term) { return rest - term; });
    }
    multiply_by(kernel, c, a, b, moduli, Update::add, scratch);
}

// `sums` has one row more than a.
void multiply_exact(const WordView& sums, const ConstWordView& a, const ConstWordView& b, Scratch& scratch) {
    const auto kernel = kernels().residues.multiply_exact;
    std::fill_n(sums.data(), sums.rows() * sums.row_stride(), Word{0});
    multiply_numbers(a, b, scratch,
                     [&](Interval rows, Interval cols, ConstWordView left, const std::byte* right, Update /*update*/) {
                         kernel({block_of(sums, {rows.first, rows.count + 1}, cols), left, right});
                     });
}

class ResidueProduct {
public:
    ResidueProduct(const BigProduct& product, Scratch& scratch)
        : product_{product},
          scratch_{scratch},
          frame_{scratch},
          basis_{moduli_for(product.sizes.product_bits()), digits_for(product.sizes.product_bits() + 1), frame_},
          count_{basis_.moduli().size()},
          c_planes_{take_rows(frame_, count_ + 1, c_.words())} {}

    void run() const {
        const std::size_t batches = ceil_div(count_, most_in_batch());
        for (std::size_t batch = 0; batch < batches; ++batch) multiply_batch(nth_part({0, count_}, 1, batch, batches));
        reconstruct();
    }

private:
    static std::size_t digits_for(std::uint64_t bits) noexcept { return ceil_div(bits, kernels().residues.digit_bits); }

    [[nodiscard]] std::size_t most_in_batch() const noexcept {
        const std::size_t allowed = scratch_allowance(product_.sizes) / sizeof(Word);
        const std::size_t taken = c_planes_.rows() * c_planes_.row_stride();
        const std::size_t each = a_.words() + b_.words() + digits_for(product_.sizes.product_bits());
        return std::max<std::size_t>((allowed - std::min(allowed, taken)) / each, 1);
    }

    // Calls convert(chunk, scratch) for chunks of the planes' columns.
    void for_each_chunk(const WordView& planes, auto&& convert) const {
        const std::size_t tile_cols = kernels().residues.tile_cols;
        const std::size_t cached = tuning().big_matrix.chunk_bytes / sizeof(Word) / count_;
        const std::size_t size = ceil_div(std::max(cached, tuning().big_matrix.least_chunk), tile_cols) * tile_cols;
        const std::size_t chunks = ceil_div(planes.cols(), size);
        run_tasks_with_scratch(chunks, product_.workers, scratch_, [&](std::size_t task, Scratch& scratch) {
            convert(nth_part({0, planes.cols()}, tile_cols, task, chunks), scratch);
        });
    }

    void reduce(const WordView& planes, const ConstBigView& entries, std::uint64_t bits, std::size_t first,
                ResidueBasis::Factor factor) const {
        const std::size_t digit_count = digits_for(bits);
        const Scratch::Frame frame{scratch_};
        const WordView weights{frame.take<Word>(planes.rows() * (digit_count + 1)).data(), planes.rows(),
                               digit_count + 1, digit_count + 1};
        basis_.fill_weights(weights, first, factor);

        for_each_chunk(planes, [&](Interval chunk, Scratch& scratch) {
            const Scratch::Frame chunk_frame{scratch};
            const WordView digits = take_rows(chunk_frame, digit_count + 1, chunk.count);
            const std::size_t split_bits = digit_count * kernels().residues.digit_bits;
            kernels().residues.split(digits, gather_entries(entries, chunk, split_bits, chunk_frame));
            multiply_modular(block_of(planes, {0, planes.rows()}, chunk), weights, digits, {&basis_.moduli()[first], 1},
                             scratch);
        });
    }

    void multiply_batch(Interval batch) const {
        const Scratch::Frame frame{scratch_};
        const WordView a_planes = take_rows(frame, batch.count, a_.words());
        const WordView b_planes = take_rows(frame, batch.count, b_.words());
        reduce(a_planes, product_.a, product_.sizes.left.most_bits, batch.first, ResidueBasis::Factor::inverse);
        reduce(b_planes, product_.b, product_.sizes.right.most_bits, batch.first, ResidueBasis::Factor::one);

        const auto multiply = takes_pairs(product_.sizes.sides) ? multiply_in_pairs : multiply_modular;

        // Planes are cut into bands of rows, so that every worker gets the same number.
        const std::size_t tile_rows = kernels().residues.tile_rows;
        const std::size_t workers = product_.workers;
        const std::size_t bands =
            std::min(workers / std::gcd(workers, batch.count), ceil_div(c_.shape.rows, tile_rows));
        run_tasks_with_scratch(batch.count * bands, workers, scratch_, [&](std::size_t task, Scratch& scratch) {
            const std::size_t index = task / bands;
            const Interval rows = nth_part({0, c_.shape.rows}, tile_rows, task % bands, bands);
            multiply(block_of(c_.plane(c_planes_, batch.first + index), rows, {0, c_.stride}),
                     block_of(a_.plane(a_planes, index), rows, {0, a_.shape.cols}), b_.plane(b_planes, index),
                     {&basis_.moduli()[batch.first + index], 0}, scratch);
        });
    }

    void reconstruct() const {
        const ResidueKernels& kernel = kernels().residues;
        const ConstWordView cofactors = basis_.cofactor_digits(frame_);
        const std::size_t digits = cofactors.rows();
        for_each_chunk(c_planes_, [&](Interval chunk, Scratch& scratch) {
            const Scratch::Frame frame{scratch};
            const WordView residues = block_of(c_planes_, {0, count_ + 1}, chunk);
            const WordView sums = take_rows(frame, digits + 1, chunk.count);
            kernel.round_quotients(residues, basis_.moduli().data());
            multiply_exact(sums, cofactors, residues, scratch);
            join_entries(product_.c, chunk, block_of(sums, {0, digits}, {0, chunk.count}), kernel.digit_bits, scratch);
        });
    }

    const BigProduct& product_;
    const PlaneLayout a_{shape_of(product_.a)};
    const PlaneLayout b_{shape_of(product_.b)};
    const PlaneLayout c_{shape_of(product_.c)};
    Scratch& scratch_;
    const Scratch::Frame frame_;
    const ResidueBasis basis_;
    const std::size_t count_;
    const WordView c_planes_;  // and a last row for the quotients
};

}  // namespace

bool takes_pairs(Sides sides) noexcept {
    return kernels().residues.multiply_paired != nullptr &&
           std::min({sides.rows, sides.depth, sides.cols}) > tuning().big_matrix.pairs;
}

void multiply_by_residues(const BigProduct& product) {
    Scratch scratch;
    ResidueProduct{product, scratch}.run();
}

}  // namespace limbwise::detail
