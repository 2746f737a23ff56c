#include "tune/workloads.hpp"

#include <limbwise/matrix.hpp>

#include "matrix/word/classical.hpp"
#include "matrix/word/product.hpp"

#include <memory>
#include <random>

namespace limbwise::cli::tune {
namespace {

using namespace detail;

constexpr Sides cube(std::size_t side) { return {side, side, side}; }

// Signed entries of so many bits, and room for their product.
struct Operands {
    Operands(Sides shape, unsigned bits)
        : sides{shape}, a(shape.rows, shape.depth), b(shape.depth, shape.cols), c(shape.rows, shape.cols) {
        const unsigned shift = limb_bits - bits;
        ranges.left = ranges.right = {full_range.min >> shift, full_range.max >> shift};
        std::mt19937_64 random{bits};
        const auto entry = [&] { return static_cast<std::int64_t>(random()) >> shift; };
        std::generate_n(a.data(), shape.rows * shape.depth, entry);
        std::generate_n(b.data(), shape.depth * shape.cols, entry);
    }

    [[nodiscard]] ConstWordView left() const { return as_words(MatrixView<const std::int64_t>{a}); }
    [[nodiscard]] ConstWordView right() const { return as_words(MatrixView<const std::int64_t>{b}); }
    [[nodiscard]] WordView result() { return as_words(MatrixView<std::int64_t>{c}); }

    void multiply(const MatrixOptions& options) { multiply_wrapping(result(), left(), right(), ranges, options); }

    Sides sides;
    OperandRanges ranges{};
    Matrix<std::int64_t> a, b, c;
};

Job classical_product(Sides sides, unsigned bits) {
    return [operands = std::make_shared<Operands>(sides, bits)] { operands->multiply({MatrixAlgorithm::classical}); };
}

// The third side of a product of full words that takes about as long on any kernel set.
std::size_t affordable_side(std::size_t first, std::size_t second) {
    constexpr std::size_t femtoseconds = 12'000'000'000'000;
    return std::clamp<std::size_t>(femtoseconds / (first * second * tuning().word_matrix.int64_cost), 48, 1024);
}

// Every kernel that is exact for such operands, unless the model expects it to take over three times as long as the
// best.
Contest among_kernels(Sides sides, unsigned bits) {
    const auto operands = std::make_shared<Operands>(sides, bits);
    const double cost_limit = 3 * choose_kernel(sides, operands->ranges).cost;
    Contest contest;
    const auto enter = [&](const auto& estimate) {
        const KernelChoice kernel = estimate();
        if (kernel.cost > cost_limit) return;
        const auto multiply = [operands, kernel] {
            // A small product takes a direct kernel without comparing the lanes, so that comparison is a cost of
            // packing.
            if (kernel.packed) static_cast<void>(choose_kernel(operands->sides, operands->ranges));
            Scratch scratch;
            multiply_classical(operands->result(), operands->left(), operands->right(), Update::assign, kernel,
                               scratch);
        };
        contest.push_back({multiply, [estimate] { return estimate().cost; }});
    };
    enter([sides, ranges = operands->ranges] { return estimate_direct(sides, ranges); });
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        const std::optional<LaneFit> fit = fit_lane(static_cast<Lane>(lane), operands->ranges);
        if (fit) enter([sides, fit = *fit] { return estimate_packed(sides, fit); });
    }
    return contest;
}

Contest with_and_without_a_level(std::size_t side, unsigned bits) {
    const auto operands = std::make_shared<Operands>(cube(side), bits);
    return {{[operands] { operands->multiply({MatrixAlgorithm::classical}); },
             [operands] { return choose_kernel(operands->sides, operands->ranges).cost; }},
            {[operands, side] {
                 operands->multiply({MatrixAlgorithm::winograd, side / 2});
             },
             [operands] { return estimate_winograd_level(operands->sides, operands->ranges); }}};
}

}  // namespace

// The cutoff is explicit, so that the cost model cannot override it.
Job winograd_product(std::size_t side) {
    return [operands = std::make_shared<Operands>(cube(side + side % 2), 64)] {
        operands->multiply({MatrixAlgorithm::winograd, tuning().word_matrix.winograd});
    };
}

// The terms cancel in pairs, so every entry is in doubt and none overflows.
Job checked_product(std::size_t side) {
    const auto operands = std::make_shared<Operands>(Sides{side, side + side % 2, side}, 52);
    for_each_index({side, operands->sides.depth / 2}, [&](std::size_t i, std::size_t k) {
        operands->a(i, 2 * k + 1) = operands->a(i, 2 * k);
        operands->b(2 * k + 1, i) = -operands->b(2 * k, i);
    });
    return [operands] { multiply_into(operands->c, operands->a, operands->b); };
}

Job scan_for_two(std::size_t entries_each) {
    constexpr std::size_t depth = 256;
    const std::size_t side = 2 * ceil_div(entries_each, depth);
    return [operands = std::make_shared<Operands>(Sides{side, depth, side}, 20)] {
        static_cast<void>(scan_operands(operands->left(), operands->right(), Overflow::error));
    };
}

Job word_product_for_two(std::size_t nanoseconds_each) {
    std::size_t side = 1;
    while (choose_kernel(cube(side), {full_range, full_range}).cost < 2e6 * static_cast<double>(nanoseconds_each)) {
        ++side;
    }
    return classical_product(cube(side), 64);
}

std::vector<Job> wide_word_products() {
    const Sides sides{affordable_side(1200, 1000), 1200, 1000};
    return {classical_product(sides, 64), classical_product(sides, 11)};
}

std::vector<Job> tall_word_products() { return {classical_product({2000, 512, affordable_side(2000, 512)}, 64)}; }

std::vector<Contest> word_contests(bool quick) {
    std::vector<Contest> contests;
    for (const unsigned bits : {2U, 6U, 11U, 15U, 22U, 26U, 32U, 64U}) {
        for (const Sides sides :
             {cube(13), cube(18), cube(25), cube(35), cube(48), cube(100), cube(quick ? 70 : 230),
              cube(quick ? 160 : 360), Sides{200, 8, 200}, Sides{6, 400, 200}, Sides{300, 300, 8}}) {
            contests.push_back(among_kernels(sides, bits));
        }
    }
    const std::size_t first_split = std::clamp<std::size_t>(tuning().word_matrix.winograd / 16 * 16, 64, 640);
    for (const unsigned bits : {11U, 22U, 64U}) {
        contests.push_back(with_and_without_a_level(first_split, bits));
        if (!quick) contests.push_back(with_and_without_a_level(2 * first_split, bits));
    }
    return contests;
}

}  // namespace limbwise::cli::tune
