#include "tune/workloads.hpp"

#include <limbwise/matrix.hpp>
#include <limbwise/number_theory.hpp>

#include "matrix/big/chooser.hpp"

#include <cmath>
#include <memory>
#include <random>

namespace limbwise::cli::tune {
namespace {

using namespace detail;

struct Case {
    Sides sides;
    std::size_t bits;
    std::size_t sparsity = 1;  // one entry in so many is not zero
};

constexpr Case cube(std::size_t side, std::size_t bits) { return {{side, side, side}, bits}; }

// The sizes of such operands if no entry is zero, without making them.
ProductSizes dense_sizes(const Case& shape) {
    const auto entries = [&](std::size_t count) {
        return EntrySizes{shape.bits, count * limbs_for_bits(shape.bits), count};
    };
    const auto [rows, depth, cols] = shape.sides;
    return {shape.sides, entries(rows * depth), entries(depth * cols)};
}

struct Operands {
    explicit Operands(const Case& shape)
        : a(shape.sides.rows, shape.sides.depth), b(shape.sides.depth, shape.sides.cols) {
        std::mt19937_64 random{shape.bits};
        const auto entry = [&] {
            if (random() % shape.sparsity != 0) return BigInt{};
            const BigInt magnitude = random_bits(random, shape.bits);
            return random() % 2 == 0 ? magnitude : -magnitude;
        };
        std::generate_n(a.data(), a.rows() * a.cols(), entry);
        std::generate_n(b.data(), b.rows() * b.cols(), entry);
        sizes = sizes_of(a, b);
    }

    // Into a new matrix, as most callers do.
    void multiply(const BigChoice& choice) const {
        Matrix<BigInt> c(a.rows(), b.cols());
        multiply_as_chosen(c, a, b, sizes, choice, {});
    }

    Matrix<BigInt> a, b;
    ProductSizes sizes{};
};

Job automatic_product(const Case& shape) {
    return [operands = std::make_shared<const Operands>(shape)] { static_cast<void>(operands->a * operands->b); };
}

Job by_residues(const Case& shape) {
    return [operands = std::make_shared<const Operands>(shape)] {
        operands->multiply(estimate_path(BigPath::residues, operands->sizes));
    };
}

// Every path that can multiply such operands, unless the model expects it to take over three times as long as the best.
Contest among_paths(const Case& shape) {
    const auto operands = std::make_shared<const Operands>(shape);
    const double cost_limit = 3 * choose_path(operands->sizes, {}).cost;
    Contest contest;
    for (std::size_t index = 0; index < big_path_count; ++index) {
        const auto path = static_cast<BigPath>(index);
        const BigChoice choice = estimate_path(path, operands->sizes);
        if (choice.cost > cost_limit) continue;
        contest.push_back({[operands, choice] { operands->multiply(choice); },
                           [operands, path] { return estimate_path(path, operands->sizes).cost; }});
    }
    return contest;
}

}  // namespace

Job short_big_product(std::size_t side) { return automatic_product(cube(side, 20)); }

Job residue_product(std::size_t side) { return by_residues(cube(side, 200)); }

Job big_product_for_two(std::size_t nanoseconds_each) {
    Case shape = cube(2, 512);
    while (choose_path(dense_sizes(shape), {}).cost < 2e6 * static_cast<double>(nanoseconds_each)) {
        shape = cube(shape.sides.rows + 1, shape.bits);
    }
    return automatic_product(shape);
}

// For each side, lengths from a word up to where the product takes too long. Then thin products, and sparse ones.
std::vector<Contest> big_contests(bool quick) {
    const double longest = quick ? 1e12 : 8e12;
    std::vector<Contest> contests;
    const auto add = [&](const Case& shape) {
        if (choose_path(dense_sizes(shape), {}).cost <= longest) contests.push_back(among_paths(shape));
    };
    constexpr std::array sides{2U, 3U, 4U, 6U, 8U, 11U, 16U, 23U, 48U, 96U, 160U, 240U};
    constexpr std::array lengths{24U,   45U,   60U,   120U,  190U,    250U,    400U,    700U,
                                 1200U, 2200U, 4000U, 7000U, 12'000U, 20'000U, 40'000U, 100'000U};
    for_each_index({sides.size(), lengths.size()}, [&](std::size_t i, std::size_t j) {
        if (!quick || (i + j) % 2 == 0) add(cube(sides[i], lengths[j]));
    });
    for (const std::size_t bits : {100U, 500U, 2000U}) {
        for (const Sides thin : {Sides{60, 60, 1}, Sides{60, 60, 4}, Sides{4, 200, 4}, Sides{50, 3, 50}}) {
            add({thin, bits});
        }
    }
    for (const std::size_t sparsity : {3U, 10U}) add({{24, 24, 24}, 400, sparsity});
    return contests;
}

}  // namespace limbwise::cli::tune
