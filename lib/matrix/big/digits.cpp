// The schoolbook product of integers, with matrices in place of digits.
//
// Each entry is cut into digits that carry its sign, so that a = a0 + a1 R + a2 R^2 + ... for word matrices ai and a
// radix R, and likewise b. Before carries, digit d of c is the sum of ai bj over i + j = d. With the ai side by side
// and the bj stacked in reverse order, that sum is one product of word matrices:
//
//                              | b2 |
//   c2  =  | a0  a1  a2 |      | b1 |          Every other digit takes a window of the same two matrices.
//                              | b0 |
//
// The digits are short enough that no such sum overflows a word. Carries are propagated once, at the end.
//
// This takes more multiplications than residues do, but it has no tables to prepare and its conversions take linear
// time.
#include "matrix/big/digits.hpp"

#include "matrix/big/paths.hpp"
#include "matrix/big/planes.hpp"
#include "matrix/word/classical.hpp"

#include <cassert>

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
    // Shorter digits are more numerous, which deepens the sums and may call for shorter digits again.
    for (;;) {
        left = digits_of(sizes.left.most_bits);
        right = digits_of(sizes.right.most_bits);
        deepest = std::min(left, right) * sizes.sides.depth;
        const auto room = static_cast<unsigned>(62 - std::bit_width(deepest - 1)) / 2;
        if (bits <= room) break;
        bits = room;
    }
    assert(bits != 0 && UInt128{deepest} << 2 * bits <= Word{1} << 62);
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
    const WordView sums = take_padded(frame, digits.result, layout.words());
    {
        // The kernel writes whole vectors, so each ai runs over into the next, which then overwrites that padding.
        const Scratch::Frame operands{scratch};
        const std::size_t padded_depth = PlaneLayout{shape_of(product.a)}.stride;
        const WordView a = take_padded(operands, rows, (digits.left - 1) * depth + padded_depth);
        const WordView b{operands.take<Word>(digits.right * depth * cols).data(), digits.right * depth, cols, cols};
        split_entries(product.a, digits.left, digits.bits, scratch, [&](std::size_t d) {
            return block_of(a, {0, rows}, {d * depth, padded_depth});
        });
        split_entries(product.b, digits.right, digits.bits, scratch, [&](std::size_t d) {
            return block_of(b, {(digits.right - 1 - d) * depth, depth}, {0, cols});
        });

        const std::size_t products = digits.left + digits.right - 1;
        for (std::size_t d = 0; d < products; ++d) {
            // The window starts at digit `first` of a, which pairs with digit d - first of b.
            const std::size_t first = d - std::min(d, digits.right - 1);
            const std::size_t window = (std::min(d + 1, digits.left) - first) * depth;
            assert(window != 0 && window <= digits.deepest);
            multiply_classical(layout.plane(sums, d), block_of(a, {0, rows}, {first * depth, window}),
                               block_of(b, {(digits.right - 1 - (d - first)) * depth, window}, {0, cols}),
                               Update::assign, digits.kernel, scratch);
        }
        for (std::size_t d = products; d < digits.result; ++d) set_zero(sums.row(d));
    }
    join_entries(product.c, {0, layout.words()}, sums, digits.bits, scratch);
}

}  // namespace limbwise::detail
