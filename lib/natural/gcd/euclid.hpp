// Steps of Euclid's algorithm, after Moller, "On Schonhage's algorithm and subquadratic integer gcd computation"
// (2008).
//
// A step takes a multiple of one number from the other, and never swaps them. Any run of steps from (a; b) to (x; y) is
// thus a matrix M with no negative entry and determinant 1:
//
//   (a; b) = M (x; y)        x = m11 a - m01 b        y = m00 b - m10 a
//
// Everything rests on one bound. Let a, b < N be the top parts of two longer numbers, cut at bit p, and stop while
// x, y >= F. Then each row of M sums to less than N / F, so the same steps take the whole numbers to more than
// 2^p (F - N / F). With F a little above the square root of N, steps found on the top parts never need undoing.
#pragma once

#include "natural/gcd/jacobi_sign.hpp"
#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

#include <array>
#include <optional>

namespace limbwise::detail {

// Two numbers, the shorter padded to the size of the longer. Whatever room they have above that holds zeros.
struct NumberPair {
    std::array<Limb*, 2> data;
    std::size_t size;

    [[nodiscard]] static NumberPair of(ConstLimbs x, ConstLimbs y, std::size_t room, const Scratch::Frame& frame) {
        const auto [first, second] = split(frame.take(2 * room), room);
        assign(first, x);
        assign(second, y);
        return {{first.data(), second.data()}, std::max(x.size(), y.size())};
    }

    // Row 0 or 1 of the identity matrix.
    [[nodiscard]] static NumberPair unit_row(std::size_t row, std::size_t room, const Scratch::Frame& frame) {
        return of(std::array{Limb{row == 0}}, std::array{Limb{row == 1}}, room, frame);
    }

    [[nodiscard]] Limbs operator[](std::size_t side) const noexcept { return {data[side], size}; }
    [[nodiscard]] Limbs value(std::size_t side) const noexcept { return trimmed((*this)[side]); }
    [[nodiscard]] std::size_t shorter_size() const noexcept { return std::min(value(0).size(), value(1).size()); }

    void trim() noexcept {
        while (size > 0 && (data[0][size - 1] | data[1][size - 1]) == 0) --size;
    }
};

// The rows of M that the caller wants: none for a gcd, one for a cofactor, both inside the half-gcd. Each has room for
// one limb more than its entries will reach.
using MatrixRows = std::span<NumberPair>;

// Each function reduces `pair` in place, multiplies `rows` by the steps taken, and tells whether there were any. With a
// `floor`, both numbers are at least B^floor before and after; without one they start positive, and one may reach zero.
class Euclid {
public:
    using Floor = std::optional<std::size_t>;

    // `jacobi`, unless it is null, is told of every step.
    explicit Euclid(Scratch& scratch, JacobiSign* jacobi = nullptr) noexcept : scratch_{scratch}, jacobi_{jacobi} {}

    // Removes about a limb, or one long quotient. Fails only if no step at all respects the floor.
    bool step(NumberPair& pair, MatrixRows rows, Floor floor) const {
        return lehmer_step(pair, rows, floor) || division_step(pair, rows, floor);
    }

    // Removes about half of the limbs above the low `cut`, and keeps both numbers positive.
    bool reduce_by_top(NumberPair& pair, MatrixRows rows, std::size_t cut) const;

private:
    bool lehmer_step(NumberPair& pair, MatrixRows rows, Floor floor) const noexcept;
    bool division_step(NumberPair& pair, MatrixRows rows, Floor floor) const;
    bool half_gcd(NumberPair& pair, MatrixRows rows) const;

    Scratch& scratch_;
    JacobiSign* jacobi_;
};

}  // namespace limbwise::detail
