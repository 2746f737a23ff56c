#include "kernels/operands.hpp"

#include "matrix/word/chooser.hpp"

#include <bit>

namespace limbwise::test {
namespace {

using namespace detail;

// Checks that multiply(c, a, b, update) gives a b and then adds it, for signed entries of so many bits.
void require_product(GuardedOperands& operands, Sides sides, unsigned bits, auto&& multiply) {
    CAPTURE(sides.rows, sides.depth, sides.cols, bits);
    operands.reset();
    const auto entry = [&] { return static_cast<std::int64_t>(operands.random()) >> (64 - bits); };
    const WordView a = operands.matrix(sides.rows, sides.depth, entry);
    const WordView b = operands.matrix(sides.depth, sides.cols, entry);
    const WordView c = operands.matrix(sides.rows, sides.cols);
    std::vector<Word> expected(sides.rows * sides.cols);
    for (const Update update : {Update::assign, Update::add}) {
        multiply(c, a, b, update);
        for (std::size_t i = 0; i < expected.size(); ++i) {
            for (std::size_t k = 0; k < sides.depth; ++k) expected[i] += a(i / sides.cols, k) * b(k, i % sides.cols);
        }
        REQUIRE(std::ranges::equal(entries_of(c), expected));
    }
}

}  // namespace

TEST_CASE("scans and sums of words are right at every small length") {
    GuardedOperands operands{GENERATE(Side::start, Side::end)};
    const MatrixKernels& kernel = kernels().matrix;
    for (std::size_t n = 1; n <= 70; ++n) {
        CAPTURE(n);
        operands.reset();
        const auto entry = [&] { return static_cast<std::int64_t>(operands.random()) >> n % 60; };
        const WordView a = operands.matrix(1 + n % 3, n, entry);
        const auto [least, most] =
            std::ranges::minmax(std::vector<std::int64_t>(entries_of(a).begin(), entries_of(a).end()));
        const EntryRange exact = kernel.range(a);
        REQUIRE((exact.min == least && exact.max == most));
        const EntryRange rough = kernel.rough_range(a);
        const Word magnitudes = static_cast<Word>(std::max(most, ~least));
        REQUIRE((rough.min == ~rough.max && static_cast<Word>(rough.max) == std::bit_ceil(magnitudes + 1) - 1));

        const auto x = operands.limbs(n);
        const auto y = operands.limbs(n);
        const auto sum = operands.limbs(n);
        const auto difference = operands.limbs(n);
        kernel.add(sum, x.data(), y.data());
        kernel.subtract(difference, x.data(), y.data());
        for (std::size_t i = 0; i < n; ++i) REQUIRE((sum[i] == x[i] + y[i] && difference[i] == x[i] - y[i]));
    }
}

TEST_CASE("words are reduced to their least residues at every small length") {
    GuardedOperands operands{GENERATE(Side::start, Side::end)};
    for (std::size_t n = 1; n <= 70; ++n) {
        operands.reset();
        const auto bits = static_cast<unsigned>(11 + n % 21);
        const std::int64_t modulus = (std::int64_t{1} << bits) - 1;
        const std::int64_t factor = n % 3 == 0 ? 1 : modulus - static_cast<std::int64_t>(n % 7);
        const auto words = operands.limbs(n);
        words.back() = std::array{Word(modulus), -Word(modulus), Word{1} << 63, ~Word{0} >> 1}[n % 4];
        const auto out = operands.limbs(n);
        for (const std::int64_t times : {1, 2}) {
            CAPTURE(n, times);
            kernels().matrix.reduce(out, words.data(), factor, bits, times == 1 ? Update::assign : Update::add);
            for (std::size_t i = 0; i < n; ++i) {
                const Int128 exact = Int128{static_cast<std::int64_t>(words[i])} * factor * times;
                REQUIRE(out[i] == static_cast<Word>((exact % modulus + modulus) % modulus));
            }
        }
    }
}

TEST_CASE("the unpacked products are right at every small width and depth") {
    GuardedOperands operands{GENERATE(Side::start, Side::end)};
    for (std::size_t n = 1; n <= 35; ++n) {
        for (const Sides sides : {Sides{1 + n % 9, 3, n}, Sides{1 + n % 9, n, 1}, Sides{n, 1 + n % 5, 1 + n % 7}}) {
            require_product(operands, sides, 32, kernels().matrix.direct_int32);
            require_product(operands, sides, 64, kernels().matrix.direct_int64);
        }
    }
}

TEST_CASE("each lane packs and multiplies tiles of every height, width and small depth") {
    GuardedOperands operands{GENERATE(Side::start, Side::end)};
    for (std::size_t index = 0; index < lane_count; ++index) {
        const LaneKernels& lane = kernels().matrix.lanes[index];
        if (lane.multiply_tile == nullptr) continue;
        CAPTURE(index);
        const LaneFit fit = fit_lane(static_cast<Lane>(index), {{-32, 31}, {-32, 31}}).value();
        const auto multiply = [&](WordView c, ConstWordView a, ConstWordView b, Update update) {
            const std::size_t depth = a.cols();
            const std::size_t stride = lane.right_panel_bytes(depth);
            std::byte* const left = operands.room<std::byte>(lane.left_panel_bytes(depth)).data();
            std::byte* const right = operands.room<std::byte>(ceil_div(b.cols(), lane.tile_cols) * stride).data();
            lane.pack_left(left, a, fit.offsets);
            lane.pack_right(right, stride, b, fit.offsets);
            for_each_tile({0, b.cols()}, lane.tile_cols, [&](Interval cols, std::size_t panel) {
                const WordView tile = c.block(0, cols.first, c.rows(), cols.count);
                lane.multiply_tile({tile, left, right + panel * stride, depth, fit.run, update});
            });
        };
        for (std::size_t n = 1; n <= std::max<std::size_t>(2 * lane.tile_cols + 1, 70); ++n) {
            require_product(operands, {1 + n % lane.tile_rows, 1 + n % 5, n}, 6, multiply);
            require_product(operands, {pick(operands.random, 1, lane.tile_rows), n, 1 + n % 3}, 6, multiply);
        }
    }
}

TEST_CASE("common bits are counted for every small number of blocks") {
    GuardedOperands operands{GENERATE(Side::start, Side::end)};
    const auto blocks = [&](std::size_t count) {
        const auto result = operands.room<BitBlock>(count);
        for (BitBlock& block : result) std::ranges::copy(awkward_limbs(operands.random, 8), block.words);
        return result;
    };
    for (std::size_t count = 0; count <= 70; ++count) {
        CAPTURE(count);
        operands.reset();
        const BitBlock& mask = blocks(1)[0];
        const auto rows = blocks(3);
        const auto chosen = operands.room<std::uint32_t>(count);
        std::uint64_t expected = 0;
        for (std::uint32_t& row : chosen) {
            row = static_cast<std::uint32_t>(operands.random() % rows.size());
            for (std::size_t i = 0; i < 8; ++i) expected += std::popcount(mask.words[i] & rows[row].words[i]);
        }
        REQUIRE(kernels().bits.count_common(mask, rows.data(), chosen.data(), count) == expected);
    }
}

}  // namespace limbwise::test
