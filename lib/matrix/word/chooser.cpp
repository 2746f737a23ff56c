// The cost model for products of word matrices. It estimates the time of each exact way to multiply, and takes the
// least. For an m x k by k x n product, with every constant a row of the tuning table:
//
//   direct     m k n direct_cost
//   packed     m k n lane_cost  +  (m k + k n) pack_cost  +  m n ceil(k / run) drain_cost  +  setup_cost
//   Winograd   7 (the best cost for half the sides and one more bit)  +  (4 m k + 4 k n + 7 m n) / 4 add_cost
//
// m and n are rounded up to the rows and columns that the kernel computes at once. `run` is the number of products that
// an accumulator can sum before it must be drained into the result. For example, products of entries of up to 2^12 in
// magnitude fill a signed 32-bit accumulator after 127 terms, and those of up to 2^14 after 7. So the cost of a lane
// rises with the entries, until a lane of more bits is faster.
#include "matrix/word/chooser.hpp"

#include <limbwise/detail/matrix_recursions.hpp>

#include <bit>
#include <cassert>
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

// No count reaches 2^63, and a signed integer converts to double in one instruction.
double real(std::size_t count) noexcept { return static_cast<double>(static_cast<std::int64_t>(count)); }
double rounded_up(std::size_t side, std::size_t unit) noexcept { return real(ceil_div(side, unit) * unit); }

// The offset that packing subtracts from an operand's entries, and the largest magnitude that is left.
struct Shift {
    Word offset;
    Word magnitude;
};

// A signed lane takes the range centred on 0, with the longer half below 0 as in two's complement. An unsigned lane
// takes it starting at 0.
Shift shift_for(LaneOperand operand, EntryRange range) noexcept {
    if (operand.bits == limb_bits) return {0, ~Word{0}};
    const Word spread = spread_of(range);
    const auto min = static_cast<Word>(range.min);
    if (!operand.is_signed) return {min, spread};
    const Word below = spread - spread / 2;
    return {min + below, below};
}

// Whether the lane holds the range after shift_for().
bool holds(LaneOperand operand, EntryRange range) noexcept {
    return operand.bits == limb_bits || spread_of(range) >> operand.bits == 0;
}

// Every value that a lane can take from an operand.
EntryRange lane_range(LaneOperand operand) noexcept {
    if (operand.bits == limb_bits) return full_range;
    const std::int64_t count = std::int64_t{1} << operand.bits;
    return operand.is_signed ? EntryRange{-count / 2, count / 2 - 1} : EntryRange{0, count - 1};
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

double micro_kernel_cost(Sides sides, const LaneFit& fit, std::size_t lane_cost,
                         const WordMatrixTuning& costs) noexcept {
    const LaneKernels& lane = kernels().matrix[fit.lane];
    const double sums = rounded_up(sides.rows, lane.tile_rows) * rounded_up(sides.cols, lane.vector_cols);
    // An accumulator is drained when it is full, and at the end of each block of the depth.
    const std::size_t drains = ceil_div(sides.depth, std::min(fit.run, costs.block_steps * lane.group));
    return sums * (rounded_up(sides.depth, lane.group) * real(lane_cost) + real(drains) * real(costs.drain_cost));
}

Sides halved(Sides sides) noexcept { return {sides.rows / 2, sides.depth / 2, sides.cols / 2}; }

// A forecast, not a bound, of the operands one level down a recursion: they have about one more bit. Strassen's
// operands are sums of two quarters. Winograd's are sums of up to four, but the longest sums are multiplied by single
// quarters, and sums of random entries seldom reach their bounds.
OperandRanges forecast_next_level(const OperandRanges& ranges) noexcept {
    const auto differences = [](EntryRange range) {
        if (spread_of(range) > static_cast<Word>(full_range.max)) return full_range;
        const auto spread = static_cast<std::int64_t>(spread_of(range));
        return EntryRange{-spread, spread};
    };
    return {differences(ranges.left), differences(ranges.right)};
}

// The cost of one level of Winograd's recursion, given the sides of its quarters and the cost of one of their products.
// Of its 15 additions, 4 are on quarters of a, 4 on quarters of b, and 7 on quarters of c.
double level_cost(Sides half, double product_cost, const WordMatrixTuning& costs) noexcept {
    const double additions = 4 * real(half.rows + half.cols) * real(half.depth) + 7 * real(half.rows) * real(half.cols);
    return 7 * product_cost + additions * real(costs.add_cost);
}

struct CutoffChoice {
    double cost;
    std::size_t cutoff;  // the shortest side of the base case
};

// Finds the fastest number of levels of Winograd's recursion, which may be none.
CutoffChoice best_cutoff(Sides sides, const OperandRanges& ranges, const WordMatrixTuning& costs) noexcept {
    const CutoffChoice classical{choose_kernel(sides, ranges).cost, shortest_side(sides)};
    if (shortest_side(sides) <= costs.winograd) return classical;

    const Sides half = halved(sides);
    const CutoffChoice below = best_cutoff(half, forecast_next_level(ranges), costs);
    const double cost = level_cost(half, below.cost, costs);
    return cost < classical.cost ? CutoffChoice{cost, below.cutoff} : classical;
}

}  // namespace

std::optional<LaneFit> fit_lane(Lane lane, const OperandRanges& ranges) noexcept {
    const LaneKernels& kernel = kernels().matrix[lane];
    const LaneLimits& limits = kernel.limits;
    if (kernel.multiply_tile == nullptr || !holds(limits.left, ranges.left) || !holds(limits.right, ranges.right)) {
        return std::nullopt;
    }
    const Shift a = shift_for(limits.left, ranges.left);
    const Shift b = shift_for(limits.right, ranges.right);

    // run max_product <= most_sum keeps the accumulators exact. One that wraps as a word does needs no such bound.
    Word max_product = 0;
    const bool exceeds_word =
        __builtin_mul_overflow(a.magnitude, std::min(b.magnitude, limits.most_right_piece), &max_product);
    std::size_t run = never;
    if (limits.most_sum != 0) {
        if (exceeds_word) return std::nullopt;
        if (max_product != 0) run = limits.most_sum / max_product / kernel.group * kernel.group;
    }
    if (run == 0) return std::nullopt;
    return LaneFit{lane, {a.offset, b.offset}, run};
}

bool is_exact_for(const KernelChoice& kernel, const ConstWordView& a, const ConstWordView& b) noexcept {
    const MatrixKernels& table = kernels().matrix;
    if (!kernel.packed) return kernel.direct == table.direct_int64 || fit_int32({table.range(a), table.range(b)});

    const LaneFit& fit = *kernel.packed;
    const LaneLimits& limits = table[fit.lane].limits;
    const auto packed_magnitude = [&](const ConstWordView& entries, Word offset, LaneOperand operand) {
        const auto [min, max] = table.range(entries);
        const EntryRange packed{static_cast<std::int64_t>(static_cast<Word>(min) - offset),
                                static_cast<std::int64_t>(static_cast<Word>(max) - offset)};
        const EntryRange lane = lane_range(operand);
        const bool is_held = lane.min <= packed.min && packed.min <= packed.max && packed.max <= lane.max;
        return is_held ? std::optional{magnitude_of(packed)} : std::nullopt;
    };
    const std::optional<Word> left = packed_magnitude(a, fit.offsets.left, limits.left);
    const std::optional<Word> right = packed_magnitude(b, fit.offsets.right, limits.right);
    if (!left || !right || fit.run == 0) return false;
    return limits.most_sum == 0 ||
           UInt128{*left} * std::min(*right, limits.most_right_piece) <= limits.most_sum / std::min(fit.run, a.cols());
}

bool is_small_or_thin(const Sides& sides) noexcept {
    const WordMatrixTuning& costs = tuning().word_matrix;
    return shortest_side(sides) <= costs.winograd &&
           direct_cost(sides, costs.direct_int64_cost) <= packing_cost(sides, costs);
}

DirectProduct direct_kernel(const OperandRanges& ranges) noexcept {
    return fit_int32(ranges) ? kernels().matrix.direct_int32 : kernels().matrix.direct_int64;
}

KernelChoice estimate_direct(Sides sides, const OperandRanges& ranges) noexcept {
    const WordMatrixTuning& costs = tuning().word_matrix;
    return {std::nullopt, direct_kernel(ranges),
            direct_cost(sides, fit_int32(ranges) ? costs.direct_int32_cost : costs.direct_int64_cost)};
}

KernelChoice estimate_packed(Sides sides, const LaneFit& fit) noexcept {
    const WordMatrixTuning& costs = tuning().word_matrix;
    const std::size_t lane_cost = costs.*lane_facts[static_cast<std::size_t>(fit.lane)].cost;
    return {fit, nullptr, packing_cost(sides, costs) + micro_kernel_cost(sides, fit, lane_cost, costs)};
}

double estimate_winograd_level(Sides sides, const OperandRanges& ranges) noexcept {
    return level_cost(halved(sides), choose_kernel(halved(sides), forecast_next_level(ranges)).cost,
                      tuning().word_matrix);
}

KernelChoice choose_kernel(Sides sides, const OperandRanges& ranges) noexcept {
    const WordMatrixTuning& costs = tuning().word_matrix;
    KernelChoice best = estimate_direct(sides, ranges);
    const double packing = packing_cost(sides, costs);
    if (best.cost <= packing) return best;

    for (const LaneFacts& facts : lane_facts) {
        const std::optional<LaneFit> fit = fit_lane(facts.lane, ranges);
        if (!fit) continue;
        const double cost = packing + micro_kernel_cost(sides, *fit, costs.*facts.cost, costs);
        if (cost < best.cost) best = {fit, nullptr, cost};
    }
    return best;
}

std::optional<KernelChoice> choose_without_scan(Sides sides, const OperandRanges& bounds,
                                                const OperandRanges& optimistic) noexcept {
    const KernelChoice safe = choose_kernel(sides, bounds);
    // Scanning an entry takes about as long as packing it.
    const double scan = real(sides.rows + sides.cols) * real(sides.depth) * real(tuning().word_matrix.pack_cost);
    if (safe.cost > choose_kernel(sides, optimistic).cost + scan) return std::nullopt;
    return safe;
}

MatrixPlan choose_algorithm(Sides sides, const OperandRanges& ranges, const MatrixOptions& options) noexcept {
    const WordMatrixTuning& costs = tuning().word_matrix;
    assert(options.algorithm != MatrixAlgorithm::multimodular);
    const bool large = shortest_side(sides) > costs.winograd;
    return plan_recursion(options, shortest_side(sides),
                          large ? best_cutoff(sides, ranges, costs).cutoff : costs.winograd, {});
}

std::string_view kernel_name(Sides sides, OperandRanges ranges, const MatrixPlan& plan) noexcept {
    if (plan.algorithm == MatrixAlgorithm::naive) return "a plain loop";
    for (; is_recursive(plan.algorithm) && shortest_side(sides) > plan.cutoff; sides = halved(sides)) {
        if (plan.algorithm != MatrixAlgorithm::eight_products) ranges = forecast_next_level(ranges);
    }
    const KernelChoice choice = choose_kernel(sides, ranges);
    return choice.packed ? lane_facts[static_cast<std::size_t>(choice.packed->lane)].name : "unpacked vectors";
}

}  // namespace limbwise::detail
