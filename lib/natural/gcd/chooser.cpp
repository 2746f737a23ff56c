// Runs Euclid's algorithm to its end, and chooses how. While the longer number has n limbs:
//
//   n > number_theory.gcd_by_halves                the half-gcd of the top third, for a gcd or a Jacobi symbol
//   n > number_theory.extended_gcd_by_halves       the half-gcd of the top half, for a cofactor
//   n <= 2, for a gcd alone                        the binary gcd
//   otherwise, or if the half-gcd finds no step    Lehmer's step, or a division if the quotient is too long for that
//
// The half-gcd itself recurses above number_theory.half_gcd limbs, and takes Lehmer's steps below.
#include "natural/gcd/gcd.hpp"

#include "kernels/tuning.hpp"
#include "natural/gcd/euclid.hpp"

namespace limbwise::detail {
namespace {

NumberPair copy_of(ConstLimbs a, ConstLimbs b, const Scratch::Frame& frame) {
    assert(!a.empty() && a.back() != 0 && !b.empty() && b.back() != 0);
    return NumberPair::of(a, b, std::max({a.size(), b.size(), std::size_t{2}}), frame);
}

// Reduces `pair` until one number is zero, or both have at most `last_size` limbs.
void reduce(NumberPair& pair, MatrixRows rows, std::size_t last_size, Scratch& scratch, JacobiSign* jacobi = nullptr) {
    const NumberTheoryTuning& tuned = tuning().number_theory;
    const Euclid euclid{tuned.half_gcd, scratch, jacobi};
    const std::size_t by_halves = rows.empty() ? tuned.gcd_by_halves : tuned.extended_gcd_by_halves;
    while (pair.size > last_size && pair.shorter_size() != 0) {
        // A larger top part costs more to reduce, but there are then fewer matrices to multiply the rows by.
        const std::size_t cut = rows.empty() ? 2 * pair.size / 3 : pair.size / 2;
        if (pair.size <= by_halves || !euclid.reduce_by_top(pair, rows, cut)) euclid.step(pair, rows, std::nullopt);
    }
}

// The index of the number that is not zero, once the other is.
std::size_t nonzero_side(const NumberPair& pair) noexcept {
    assert(pair.size > 0 && pair.shorter_size() == 0);
    return pair[0].back() != 0 ? 0 : 1;
}

}  // namespace

ConstLimbs gcd(ConstLimbs a, ConstLimbs b, const Scratch::Frame& frame, Scratch& scratch) {
    NumberPair pair = copy_of(a, b, frame);
    reduce(pair, {}, 2, scratch);
    if (pair.size > 2) return pair[nonzero_side(pair)];

    const auto [x, y] = pair.data;
    const UInt128 divisor = gcd_binary(join_limbs(x[1], x[0]), join_limbs(y[1], y[0]));
    x[0] = low_limb(divisor);
    x[1] = high_limb(divisor);
    return {x, 2};
}

// At the end the gcd is m11 a - m01 b or m00 b - m10 a, so one entry of M's second row is a cofactor: m11 or -m10. The
// other entry is b / gcd. Cofactors differ by multiples of that, so the least is the one found or its neighbour of the
// opposite sign.
GcdAndCofactor gcd_and_cofactor(ConstLimbs a, ConstLimbs b, const Scratch::Frame& frame, Scratch& scratch) {
    NumberPair pair = copy_of(a, b, frame);
    NumberPair row = NumberPair::unit_row(1, b.size() + 1, frame);
    reduce(pair, {&row, 1}, 0, scratch);
    assert(row.size <= b.size());

    const std::size_t side = nonzero_side(pair);
    const SignedLimbs found{row[1 - side], side == 1};
    const SignedLimbs neighbour{row[side], side == 0};
    expect_no_carry(subtract(neighbour.magnitude, neighbour.magnitude, found.magnitude));
    const std::strong_ordering order = compare(found.magnitude, neighbour.magnitude);
    return {pair[side], order < 0 || (order == 0 && !found.negative) ? found : neighbour};
}

int jacobi(ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    NumberPair pair = copy_of(a, b, frame);
    JacobiSign symbol{a[0], b[0]};
    reduce(pair, {}, 0, scratch, &symbol);
    return pair.size == 1 && pair[nonzero_side(pair)][0] == 1 ? symbol.sign() : 0;
}

}  // namespace limbwise::detail
