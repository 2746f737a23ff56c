// Runs Euclid's algorithm to its end: by half-gcds while the numbers are long, then by Lehmer's steps.
#include "natural/gcd/gcd.hpp"

#include "kernels/tuning.hpp"
#include "natural/gcd/euclid.hpp"

namespace limbwise::detail {
namespace {

NumberPair copy_of(ConstLimbs a, ConstLimbs b, const Scratch::Frame& frame) {
    return NumberPair::of(a, b, std::max({a.size(), b.size(), std::size_t{2}}), frame);
}

// Until one number is zero, or both have at most `last_size` limbs.
void reduce(const Euclid& euclid, NumberPair& pair, MatrixRows rows, std::size_t last_size) {
    const NumberTheoryTuning& above = tuning().number_theory;
    const std::size_t by_halves = rows.empty() ? above.gcd_by_halves : above.extended_gcd_by_halves;
    while (pair.size > last_size && pair.shorter_size() != 0) {
        // A larger top part costs more to reduce, but there are then fewer matrices to multiply the rows by.
        const std::size_t cut = rows.empty() ? 2 * pair.size / 3 : pair.size / 2;
        if (pair.size <= by_halves || !euclid.reduce_by_top(pair, rows, cut)) euclid.step(pair, rows, std::nullopt);
    }
}

// Which number is left once the other is zero.
std::size_t survivor(const NumberPair& pair) noexcept { return pair[0].back() != 0 ? 0 : 1; }

}  // namespace

ConstLimbs gcd(ConstLimbs a, ConstLimbs b, const Scratch::Frame& frame, Scratch& scratch) {
    NumberPair pair = copy_of(a, b, frame);
    reduce(Euclid{scratch}, pair, {}, 2);
    if (pair.size > 2) return pair[survivor(pair)];

    const auto [x, y] = pair.data;
    const UInt128 divisor = gcd_binary(join_limbs(x[1], x[0]), join_limbs(y[1], y[0]));
    x[0] = low_limb(divisor);
    x[1] = high_limb(divisor);
    return {x, 2};
}

// At the end the gcd is m11 a - m01 b or m00 b - m10 a. Either way the other entry of M's second row is b / gcd, the
// period of the cofactors.
GcdAndCofactor gcd_and_cofactor(ConstLimbs a, ConstLimbs b, const Scratch::Frame& frame, Scratch& scratch) {
    NumberPair pair = copy_of(a, b, frame);
    NumberPair row = NumberPair::unit_row(1, b.size() + 1, frame);
    reduce(Euclid{scratch}, pair, {&row, 1}, 0);

    const std::size_t side = survivor(pair);
    const SignedLimbs found{row[1 - side], side == 1};
    const SignedLimbs neighbour{row[side], side == 0};
    subtract(neighbour.magnitude, neighbour.magnitude, found.magnitude);
    const std::strong_ordering order = compare(found.magnitude, neighbour.magnitude);
    return {pair[side], order < 0 || (order == 0 && !found.negative) ? found : neighbour};
}

int jacobi(ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    NumberPair pair = copy_of(a, b, frame);
    JacobiSign symbol{a[0], b[0]};
    reduce(Euclid{scratch, &symbol}, pair, {}, 0);
    return pair.size == 1 && pair[survivor(pair)][0] == 1 ? symbol.sign() : 0;
}

}  // namespace limbwise::detail
