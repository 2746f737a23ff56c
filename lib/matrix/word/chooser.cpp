// The cost model. For an m x k by k x n product, with every constant a row of the tuning table:
//
//   direct     m k n direct_cost
//   packed     m k n lane_cost  +  (m k + k n) pack_cost  +  m n ceil(k / run) drain_cost  +  setup_cost
//   Winograd   7 (the best for half the sides and wider entries)  +  (4 m k + 4 k n + 7 m n) / 4 add_cost
//
// m and n are rounded up to what the kernel computes at once. The run is how many products an accumulator can take, so
// a narrow lane grows dearer as its entries grow, until a wider one takes over.
#include "matrix/word/chooser.hpp"

#include <limbwise/detail/matrix_recursions.hpp>

#include <bit>
#include <utility>

namespace limbwise::detail {
namespace {

struct LaneFacts {
    Lane lane;
    std::size_t WordMatrixTuning::*cost;
    std::string_view name;
};

// In the order of Lane.
constexpr std::array<LaneFacts, lane_count> lane_facts{{
    {Lane::int8, &WordMatrixTuning::int8_cost, "8-bit lanes"},
    {Lane::int16, &WordMatrixTuning::int16_cost, "16-bit lanes"},
    {Lane::split_int16, &WordMatrixTuning::split_int16_cost, "split 16-bit lanes"},
    {Lane::float64, &WordMatrixTuning::float64_cost, "exact double lanes"},
    {Lane::int52, &WordMatrixTuning::int52_cost, "52-bit products"},
    {Lane::int32, &WordMatrixTuning::int32_cost, "32-bit lanes"},
    {Lane::int64, &WordMatrixTuning::int64_cost, "64-bit lanes"},
}};

// No count reaches 2^63, and a signed one converts in one instruction.
double real(std::size_t count) noexcept { return static_cast<double>(static_cast<std::int64_t>(count)); }
double rounded_up(std::size_t side, std::size_t unit) noexcept { return real(ceil_div(side, unit) * unit); }

struct Shifted {
    Word offset;
    Word magnitude;  // of the entries once it is taken off
};

// Signed entries are centred on 0, with the longer half below it as in two's complement. Unsigned ones start at 0.
Shifted shift_for(LaneOperand operand, EntryRange range) noexcept {
    if (operand.bits == limb_bits) return {0, ~Word{0}};
    const Word spread = spread_of(range);
    const auto min = static_cast<Word>(range.min);
    if (!operand.is_signed) return {min, spread};
    const Word below = spread - spread / 2;
    return {min + below, below};
}

bool holds(LaneOperand operand, EntryRange range) noexcept {
    return operand.bits == limb_bits || spread_of(range) >> operand.bits == 0;
}

bool fit_int32(const OperandRanges& ranges) noexcept {
    return std::in_range<std::int32_t>(std::min(ranges.left.min, ranges.right.min)) &&
           std::in_range<std::int32_t>(std::max(ranges.left.max, ranges.right.max));
}

double direct_cost(Sides sides, std::size_t product_cost) noexcept {
    const std::size_t unit = kernels().matrix.direct_cols;
    const std::size_t cols = sides.cols == 1 ? 1 : (sides.cols + unit - 1) & ~(unit - 1);
    return real(sides.rows * sides.depth) * real(cols) * real(product_cost);
}

double packing_cost(Sides sides, const WordMatrixTuning& costs) noexcept {
    return real(costs.setup_cost) + real(sides.rows + sides.cols) * real(sides.depth) * real(costs.pack_cost);
}

double tiles_cost(Sides sides, const LaneFit& fit, std::size_t lane_cost, const WordMatrixTuning& costs) noexcept {
    const LaneKernels& lane = kernels().matrix[fit.lane];
    const double sums = rounded_up(sides.rows, lane.tile_rows) * rounded_up(sides.cols, lane.vector_cols);
    const std::size_t drains = ceil_div(sides.depth, std::min(fit.run, costs.block_steps * lane.group));
    return sums * (rounded_up(sides.depth, lane.group) * real(lane_cost) + real(drains) * real(costs.drain_cost));
}

Sides halved(Sides sides) noexcept { return {sides.rows / 2, sides.depth / 2, sides.cols / 2}; }
std::size_t shortest(Sides sides) noexcept { return std::min({sides.rows, sides.depth, sides.cols}); }

// Winograd's operands are sums of one to four quarters, but the widest meet plain quarters, and sums of random entries
// seldom reach their bounds. Strassen's are sums of two. Either way a level adds about one bit.
OperandRanges widened(const OperandRanges& ranges) noexcept {
    const auto widen = [](EntryRange range) {
        if (spread_of(range) > static_cast<Word>(full_range.max)) return full_range;
        const auto spread = static_cast<std::int64_t>(spread_of(range));
        return EntryRange{-spread, spread};
    };
    return {widen(ranges.left), widen(ranges.right)};
}

// Of one of Winograd's levels, given that of a product of its blocks.
double level_cost(Sides half, double product_cost, const WordMatrixTuning& costs) noexcept {
    const double additions = 4 * real(half.rows + half.cols) * real(half.depth) + 7 * real(half.rows) * real(half.cols);
    return 7 * product_cost + additions * real(costs.add_cost);
}

struct Descent {
    double cost;
    std::size_t cutoff;  // the side at which it ends
};

// The best number of Winograd's levels, which may be none.
Descent best_descent(Sides sides, const OperandRanges& ranges, const WordMatrixTuning& costs) noexcept {
    const Descent classical{choose_kernel(sides, ranges).cost, shortest(sides)};
    if (shortest(sides) <= costs.winograd) return classical;

    const Sides half = halved(sides);
    const Descent below = best_descent(half, widened(ranges), costs);
    const double cost = level_cost(half, below.cost, costs);
    return cost < classical.cost ? Descent{cost, below.cutoff} : classical;
}

}  // namespace

std::optional<LaneFit> fit_lane(Lane lane, const OperandRanges& ranges) noexcept {
    const LaneKernels& kernel = kernels().matrix[lane];
    const LaneLimits& limits = kernel.limits;
    if (kernel.multiply_tile == nullptr || !holds(limits.left, ranges.left) || !holds(limits.right, ranges.right)) {
        return std::nullopt;
    }
    const Shifted a = shift_for(limits.left, ranges.left);
    const Shifted b = shift_for(limits.right, ranges.right);

    Word most_product = 0;
    const bool huge =
        __builtin_mul_overflow(a.magnitude, std::min(b.magnitude, limits.most_right_piece), &most_product);
    std::size_t run = never;
    if (limits.most_sum != 0) {
        if (huge) return std::nullopt;
        if (most_product != 0) run = limits.most_sum / most_product / kernel.group * kernel.group;
    }
    if (run == 0) return std::nullopt;
    return LaneFit{lane, {a.offset, b.offset}, run};
}

bool is_slight(const Sides& sides) noexcept {
    const WordMatrixTuning& costs = tuning().word_matrix;
    return shortest(sides) <= costs.winograd &&
           direct_cost(sides, costs.direct_int64_cost) <= packing_cost(sides, costs);
}

DirectProduct direct_kernel(const OperandRanges& ranges) noexcept {
    return fit_int32(ranges) ? kernels().matrix.direct_int32 : kernels().matrix.direct_int64;
}

KernelChoice weigh_direct(Sides sides, const OperandRanges& ranges) noexcept {
    const WordMatrixTuning& costs = tuning().word_matrix;
    return {std::nullopt, direct_kernel(ranges),
            direct_cost(sides, fit_int32(ranges) ? costs.direct_int32_cost : costs.direct_int64_cost)};
}

KernelChoice weigh_packed(Sides sides, const LaneFit& fit) noexcept {
    const WordMatrixTuning& costs = tuning().word_matrix;
    const std::size_t lane_cost = costs.*lane_facts[static_cast<std::size_t>(fit.lane)].cost;
    return {fit, nullptr, packing_cost(sides, costs) + tiles_cost(sides, fit, lane_cost, costs)};
}

double weigh_one_level(Sides sides, const OperandRanges& ranges) noexcept {
    return level_cost(halved(sides), choose_kernel(halved(sides), widened(ranges)).cost, tuning().word_matrix);
}

KernelChoice choose_kernel(Sides sides, const OperandRanges& ranges) noexcept {
    const WordMatrixTuning& costs = tuning().word_matrix;
    KernelChoice best = weigh_direct(sides, ranges);
    const double packing = packing_cost(sides, costs);
    if (best.cost <= packing) return best;

    for (const LaneFacts& facts : lane_facts) {
        const std::optional<LaneFit> fit = fit_lane(facts.lane, ranges);
        if (!fit) continue;
        const double cost = packing + tiles_cost(sides, *fit, costs.*facts.cost, costs);
        if (cost < best.cost) best = {fit, nullptr, cost};
    }
    return best;
}

std::optional<KernelChoice> choose_without_scan(Sides sides, const OperandRanges& bounds,
                                                const OperandRanges& hopes) noexcept {
    const KernelChoice safe = choose_kernel(sides, bounds);
    const double scan = real(sides.rows + sides.cols) * real(sides.depth) * real(tuning().word_matrix.pack_cost);
    if (safe.cost > choose_kernel(sides, hopes).cost + scan) return std::nullopt;
    return safe;
}

MatrixPlan choose_algorithm(Sides sides, const OperandRanges& ranges, const MatrixOptions& options) noexcept {
    const WordMatrixTuning& costs = tuning().word_matrix;
    const bool large = shortest(sides) > costs.winograd;
    return plan_recursion(options, shortest(sides), large ? best_descent(sides, ranges, costs).cutoff : costs.winograd,
                          {});
}

std::string_view kernel_name(Sides sides, OperandRanges ranges, const MatrixPlan& plan) noexcept {
    if (plan.algorithm == MatrixAlgorithm::naive) return "a plain loop";
    for (; is_recursive(plan.algorithm) && shortest(sides) > plan.cutoff; sides = halved(sides)) {
        if (plan.algorithm != MatrixAlgorithm::eight_products) ranges = widened(ranges);
    }
    const KernelChoice choice = choose_kernel(sides, ranges);
    return choice.packed ? lane_facts[static_cast<std::size_t>(choice.packed->lane)].name : "unpacked vectors";
}

}  // namespace limbwise::detail
