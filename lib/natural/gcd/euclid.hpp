// Steps of Euclid's algorithm, after Moller, "On Schonhage's algorithm and subquadratic integer gcd computation"
// (2008).
//
// A step subtracts a multiple of one number from the other, and never swaps them. Any run of steps from (a; b) to
// (x; y) is thus a matrix M with no negative entry and determinant 1:
//
//   (a; b) = M (x; y)        x = m11 a - m01 b        y = m00 b - m10 a
//
// The lifting bound. Steps can be found from the top parts of two numbers alone, and applied to the full numbers. Write
// those as a W + a0 and b W + b0, with a0, b0 < W and a, b < N. Reduce (a; b) only while x, y >= F, for some floor F.
//
//   1. a = m00 x + m01 y >= (m00 + m01) F, and likewise for b. So each row of M sums to less than N / F.
//   2. M^-1 takes the full numbers to x W + (m11 a0 - m01 b0) and y W + (m00 b0 - m10 a0). By 1, both of these exceed
//      (F - N / F) W.
//
// With F a little above the square root of N, that is positive: no step has subtracted too much, and none needs
// undoing. Lehmer's algorithm (lehmer.cpp) and the half-gcd (half.cpp) both rest on this bound.
#pragma once

#include "natural/gcd/jacobi_sign.hpp"
#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

#include <array>
#include <optional>

namespace limbwise::detail {

// Two numbers, the shorter padded to the size of the longer. The rest of their buffers holds zeros.
struct NumberPair {
    std::array<Limb*, 2> data;
    std::size_t size;

    [[nodiscard]] static NumberPair of(ConstLimbs x, ConstLimbs y, std::size_t capacity, const Scratch::Frame& frame) {
        const auto [first, second] = split(frame.take(2 * capacity), capacity);
        assign(first, x);
        assign(second, y);
        return {{first.data(), second.data()}, std::max(x.size(), y.size())};
    }

    // Row 0 or 1 of the identity matrix.
    [[nodiscard]] static NumberPair unit_row(std::size_t row, std::size_t capacity, const Scratch::Frame& frame) {
        assert(row <= 1 && capacity >= 1);
        return of(std::array{Limb{row == 0}}, std::array{Limb{row == 1}}, capacity, frame);
    }

    [[nodiscard]] Limbs operator[](std::size_t side) const noexcept { return {data[side], size}; }
    [[nodiscard]] Limbs value(std::size_t side) const noexcept { return trimmed((*this)[side]); }
    [[nodiscard]] std::size_t shorter_size() const noexcept { return std::min(value(0).size(), value(1).size()); }

    void trim() noexcept {
        while (size > 0 && (data[0][size - 1] | data[1][size - 1]) == 0) --size;
    }
};

// The rows of M that the caller wants: none for a gcd, one for a cofactor, both inside the half-gcd. The buffers of
// each hold one limb more than its entries will reach.
using MatrixRows = std::span<NumberPair>;

// Each function reduces `pair` in place, multiplies `rows` by the steps taken, and returns whether there were any.
// With a `floor`, both numbers are at least B^floor before and after. Without one they start positive, and one may
// reach zero.
class Euclid {
public:
    using Floor = std::optional<std::size_t>;

    // The half-gcd recurses on more than `half_gcd_threshold` limbs. `jacobi`, unless it is null, records every step.
    Euclid(std::size_t half_gcd_threshold, Scratch& scratch, JacobiSign* jacobi) noexcept
        : half_gcd_threshold_{half_gcd_threshold}, scratch_{scratch}, jacobi_{jacobi} {
        assert(half_gcd_threshold >= 4);
    }

    // Shortens the numbers by about a limb, or divides once if the quotient is longer than that. Returns false only if
    // every step would go below the floor.
    bool step(NumberPair& pair, MatrixRows rows, Floor floor) const {
        assert(pair.shorter_size() > floor.value_or(0));
        const bool reduced = lehmer_step(pair, rows, floor) || division_step(pair, rows, floor);
        assert(!floor || pair.shorter_size() > *floor);
        return reduced;
    }

    // Applies the steps that the half-gcd finds from the limbs above the low `cut`. That removes about half of those
    // limbs, and keeps both numbers positive.
    bool reduce_by_top(NumberPair& pair, MatrixRows rows, std::size_t cut) const;

private:
    bool lehmer_step(NumberPair& pair, MatrixRows rows, Floor floor) const noexcept;
    bool division_step(NumberPair& pair, MatrixRows rows, Floor floor) const;
    bool half_gcd(NumberPair& pair, MatrixRows rows) const;

    std::size_t half_gcd_threshold_;
    Scratch& scratch_;
    JacobiSign* jacobi_;
};

}  // namespace limbwise::detail
