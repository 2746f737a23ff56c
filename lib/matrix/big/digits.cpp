// The schoolbook product of integers, with matrices for digits. Entries are cut into signed digits so short that the
// word kernels can sum their products:
//
//                              | b2 |
//   c2  =  | a0  a1  a2 |      | b1 |          and likewise each digit of c, from a window of each operand.
//                              | b0 |
//
// That is more products than residues need, but it has no tables to prepare and its conversions take linear time.
#include "matrix/big/digits.hpp"

#include "matrix/big/paths.hpp"
#include "matrix/big/planes.hpp"
#include "matrix/word/classical.hpp"

namespace limbwise::detail {
namespace {

// Writes digit d of every entry to the view place(d), for each d in turn.
void split_entries(const ConstBigView& entries, std::size_t count, unsigned bits, Scratch& scratch, auto&& place) {
    const PlaneLayout layout{shape_of(entries)};
    const Scratch::Frame frame{scratch};
    const LimbColumns integers = gather_entries(entries, {0, layout.words()}, count * bits, frame);
    for (std::size_t d = 0; d < count; ++d) kernels().residues.signed_digit(place(d), integers, d * bits, bits);
}

}  // namespace

DigitLayout::DigitLayout(const ProductSizes& sizes) noexcept {
    const auto digits_of = [this](std::uint64_t length) { return ceil_div(std::max<std::uint64_t>(length, 1), bits); };
    for (;;) {
        left = digits_of(sizes.left.most_bits);
        right = digits_of(sizes.right.most_bits);
        deepest = std::min(left, right) * sizes.sides.depth;
        const auto room = static_cast<unsigned>(62 - std::bit_width(deepest - 1)) / 2;
        if (bits <= room) break;
        bits = room;
    }
    result = std::max(digits_of(sizes.product_bits() + 1), left + right - 1);

    const std::int64_t most = (std::int64_t{1} << bits) - 1;
    const std::size_t cols = PlaneLayout{{1, sizes.sides.cols}}.stride;
    kernel = choose_kernel({sizes.sides.rows, deepest, cols}, {{-most, most}, {-most, most}});
}

void multiply_by_digits(const BigProduct& product) {
    const DigitLayout digits{product.sizes};
    const PlaneLayout layout{shape_of(product.c)};
    const std::size_t rows = product.a.rows();
    const std::size_t depth = product.a.cols();
    const std::size_t cols = layout.stride;

    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const WordView sums = take_rows(frame, digits.result, layout.words());
    {
        // The padding of each digit of a is overwritten by the next.
        const Scratch::Frame operands{scratch};
        const std::size_t padded_depth = PlaneLayout{shape_of(product.a)}.stride;
        const WordView a = take_rows(operands, rows, (digits.left - 1) * depth + padded_depth);
        const WordView b{operands.take<Word>(digits.right * depth * cols).data(), digits.right * depth, cols, cols};
        split_entries(product.a, digits.left, digits.bits, scratch, [&](std::size_t d) {
            return block_of(a, {0, rows}, {d * depth, padded_depth});
        });
        split_entries(product.b, digits.right, digits.bits, scratch, [&](std::size_t d) {
            return block_of(b, {(digits.right - 1 - d) * depth, depth}, {0, cols});
        });

        const std::size_t products = digits.left + digits.right - 1;
        for (std::size_t d = 0; d < products; ++d) {
            const std::size_t first = d - std::min(d, digits.right - 1);
            const std::size_t window = (std::min(d + 1, digits.left) - first) * depth;
            multiply_classical(layout.plane(sums, d), block_of(a, {0, rows}, {first * depth, window}),
                               block_of(b, {(digits.right - 1 - (d - first)) * depth, window}, {0, cols}),
                               Update::assign, digits.kernel, scratch);
        }
        for (std::size_t d = products; d < digits.result; ++d) set_zero(sums.row(d));
    }
    join_entries(product.c, {0, layout.words()}, sums, digits.bits, scratch);
}

}  // namespace limbwise::detail
