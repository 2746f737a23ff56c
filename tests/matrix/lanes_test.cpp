#include "matrix/words.hpp"

#include "matrix/word/classical.hpp"

#include <cfenv>

using namespace limbwise;
using namespace limbwise::detail;
using namespace limbwise::test;

namespace {

std::vector<Lane> lanes_in_use() {
    std::vector<Lane> lanes;
    for (std::size_t i = 0; i < lane_count; ++i) {
        if (kernels().matrix.lanes[i].multiply_tile != nullptr) lanes.push_back(static_cast<Lane>(i));
    }
    return lanes;
}

EntryRange range_of_bits(std::size_t bits) { return {least_word >> (64 - bits), most_word >> (64 - bits)}; }

// Checks c = a b and c += a b by one kernel, in a block of a larger matrix.
void require_exact(const Words& a, const Words& b, const KernelChoice& kernel) {
    const Words product = wrapped_product(a, b);
    Words whole = filled(a.rows() + 2, b.cols() + 2, 77);
    Words expected = whole;
    Scratch scratch;
    for (const Update update : {Update::assign, Update::add}) {
        multiply_classical(as_words(whole.block(1, 1, a.rows(), b.cols())), as_words(a.view()), as_words(b.view()),
                           update, kernel, scratch);
        for_each_index(shape_of(product), [&](std::size_t i, std::size_t j) {
            expected(i + 1, j + 1) = product(i, j) << (update == Update::add ? 1 : 0);
        });
        REQUIRE(whole == expected);
    }
}

KernelChoice packed(const LaneFit& fit) { return {fit, nullptr, 0}; }

// Every pairing of the two ends of each range is some entry of the product.
void require_exact_at_extremes(const LaneFit& fit, const OperandRanges& ranges, std::size_t depth) {
    Words a(2, depth);
    Words b(depth, kernels().matrix[fit.lane].vector_cols + 1);
    for_each_index(shape_of(a), [&](auto i, auto k) { a(i, k) = i == 0 ? ranges.left.min : ranges.left.max; });
    for_each_index(shape_of(b), [&](auto k, auto j) { b(k, j) = j % 3 == 0 ? ranges.right.min : ranges.right.max; });
    require_exact(a, b, packed(fit));
}

// Blocks as deep as the longest run that a test reaches.
Tuning with_deep_blocks() {
    Tuning table = tuning();
    table.word_matrix.block_steps = 1 << 16;
    return table;
}

}  // namespace

TEST_CASE("each lane is exact with extreme entries, on both sides of the depth that fills its accumulators") {
    const ScopedTuning deep{with_deep_blocks()};
    const Lane lane = GENERATE(from_range(lanes_in_use()));
    const LaneKernels& kernel = kernels().matrix[lane];
    for (std::size_t left_bits = kernel.limits.left.bits; left_bits > 0; left_bits /= 2) {
        // The largest right operands that the lane takes beside such left ones.
        std::size_t tried = 0;
        for (std::size_t right_bits = 64; right_bits > 0 && tried < 3; --right_bits) {
            const OperandRanges ranges{range_of_bits(left_bits), range_of_bits(right_bits)};
            const std::optional<LaneFit> fit = fit_lane(lane, ranges);
            if (!fit) continue;
            const bool first = tried++ == 0;
            const bool reachable = fit->run < (first && left_bits == 8 ? 70'000U : 5'000U);
            const std::size_t run = reachable ? fit->run : 40;
            CAPTURE(lane, left_bits, right_bits, run);
            for (const std::size_t depth : {run, run + 1, run + kernel.group + 1}) {
                require_exact_at_extremes(*fit, ranges, depth);
            }
        }
    }
}

TEST_CASE("a lane refuses entries whose spread is one too large") {
    const Lane lane = GENERATE(from_range(lanes_in_use()));
    const LaneLimits& limits = kernels().matrix[lane].limits;
    constexpr EntryRange constant{5, 5};
    const EntryRange left = range_of_bits(limits.left.bits);
    const EntryRange right = range_of_bits(limits.right.bits);
    CHECK(fit_lane(lane, {left, constant}));
    CHECK(fit_lane(lane, {constant, right}));
    if (lane == Lane::int64) return;
    CHECK_FALSE(fit_lane(lane, {{left.min, left.max + 1}, constant}));
    CHECK_FALSE(fit_lane(lane, {constant, {right.min - 1, right.max}}));
}

TEST_CASE("each lane is exact for any shape, offset, block size and rounding mode") {
    const Lane lane = GENERATE(from_range(lanes_in_use()));
    const LaneKernels& kernel = kernels().matrix[lane];
    Random random{seed()};
    for (std::size_t round = repetitions(100); round != 0;) {
        Tuning table = tuning();
        table.word_matrix.block_steps = pick(random, 1, 80);
        table.word_matrix.left_block_bytes = pick(random, 1, 20'000);
        table.word_matrix.right_block_bytes = pick(random, 1, 20'000);
        const ScopedTuning small_blocks{table};

        const auto operand = [&](std::size_t rows, std::size_t cols, LaneOperand limit) {
            return random_words(random, rows, cols, pick(random, 1, limit.bits), round % 2 == 0 ? 0 : random());
        };
        const Words a = operand(pick(random, 1, 20), pick(random, 1, 140), kernel.limits.left);
        const Words b = operand(a.cols(), pick(random, 1, 2 * kernel.tile_cols + 9), kernel.limits.right);
        const auto fit = fit_lane(lane, scan_operands(as_words(a.view()), as_words(b.view()), Overflow::error));
        if (!fit) continue;
        CAPTURE(lane);
        std::fesetround(std::array{FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST}[pick(random, 0, 3)]);
        require_exact(a, b, packed(*fit));
        std::fesetround(FE_TONEAREST);
        --round;
    }
}

TEST_CASE("the unpacked kernels are exact for tiny and thin shapes") {
    Random random{seed()};
    const auto check = [&](std::size_t rows, std::size_t depth, std::size_t cols) {
        require_exact(random_words(random, rows, depth, 32), random_words(random, depth, cols, 32),
                      {std::nullopt, kernels().matrix.direct_int32, 0});
        require_exact(random_words(random, rows, depth, 64), random_words(random, depth, cols, 64),
                      {std::nullopt, kernels().matrix.direct_int64, 0});
    };
    for (std::size_t cols = 1; cols <= 35; ++cols) check(pick(random, 1, 10), pick(random, 1, 40), cols);
    check(5, 9000, 1);
    check(1, 300, 70);
    check(40, 1, 40);
}

TEST_CASE("the unpacked kernel that is chosen is exact on both sides of the limits of 32 bits") {
    constexpr std::int64_t limit = std::int64_t{1} << 31;
    for (const std::int64_t entry : {-limit - 1, -limit, limit - 1, limit}) {
        const EntryRange edge{entry, entry};
        require_exact(filled(9, 9, entry), filled(9, 9, 3), {std::nullopt, direct_kernel({edge, {3, 3}}), 0});
        require_exact(filled(9, 9, 3), filled(9, 9, entry), {std::nullopt, direct_kernel({{3, 3}, edge}), 0});
    }
}

TEST_CASE("a rough range is the smallest two's complement one that holds the entries") {
    Random random{seed()};
    for (std::size_t bits = 1; bits <= 64; ++bits) {
        const EntryRange expected = range_of_bits(bits);
        for (const std::int64_t entry : {expected.min, expected.max, expected.max - expected.max / 2}) {
            Words whole = filled(4, 50, least_word);
            const auto block = whole.block(1, 1, 2, pick(random, 1, 48));
            for_each_index(shape_of(block), [&](auto i, auto j) { block(i, j) = j % 2 == 0 ? 0 : -1; });
            block(pick(random, 0, 1), pick(random, 0, block.cols() - 1)) = entry;
            const auto [min, max] = kernels().matrix.rough_range(as_words(block));
            REQUIRE((min == expected.min && max == expected.max));
        }
    }
}
