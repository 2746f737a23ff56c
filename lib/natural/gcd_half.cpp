// The half-gcd: takes two numbers of n limbs down to the floor B^(n/2 + 1) in O(M(n) log n).
//
//   n       the top half, reduced by recursion, removes a quarter
//   3n/4    the top 2/3 of what is left, another n/2 limbs, removes a second quarter
//   n/2     single steps finish
//
// By the bound of euclid.hpp, reducing the top m limbs above a cut leaves the whole numbers above B^(cut + m/2).
#include "natural/euclid.hpp"
#include "natural/mul.hpp"
#include "runtime/tuning.hpp"

namespace limbwise::detail {
namespace {

using StepMatrix = std::array<NumberPair, 2>;

ConstLimbs product_of(ConstLimbs a, ConstLimbs b, const Scratch::Frame& frame, Scratch& scratch) {
    const Limbs product = frame.take(a.size() + b.size());
    mul(product, a, b, scratch);
    return trimmed(product);
}

// pair = M^-1 pair, where that has already been done to the limbs above `cut`. The results fit, so carries cancel.
void divide_low_limbs(NumberPair& pair, std::size_t cut, const StepMatrix& m, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const NumberPair low = NumberPair::of(pair[0].first(cut), pair[1].first(cut), cut, frame);
    for (const std::size_t side : {0U, 1U}) {
        const Scratch::Frame products{scratch};
        const std::size_t other = 1 - side;
        set_zero(pair[side].first(cut));
        add(pair[side], pair[side], product_of(m[other].value(other), low.value(side), products, scratch));
        subtract(pair[side], pair[side], product_of(m[side].value(other), low.value(other), products, scratch));
    }
    pair.trim();
}

// row = row M
void multiply_row(NumberPair& row, const StepMatrix& m, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    std::array<std::array<ConstLimbs, 2>, 2> terms;
    std::size_t longest = 0;
    for (const std::size_t side : {0U, 1U}) {
        for (const std::size_t k : {0U, 1U}) {
            terms[side][k] = product_of(row.value(k), m[k].value(side), frame, scratch);
            longest = std::max(longest, terms[side][k].size());
        }
    }
    row.size = longest + 1;
    for (const std::size_t side : {0U, 1U}) {
        assign(row[side], terms[side][0]);
        add(row[side], row[side], terms[side][1]);
    }
    row.trim();
}

}  // namespace

bool Euclid::reduce_by_top(NumberPair& pair, MatrixRows rows, std::size_t cut) const {
    NumberPair top{{pair.data[0] + cut, pair.data[1] + cut}, pair.size - cut};
    const Scratch::Frame frame{scratch_};
    const std::size_t room = top.size / 2 + 1;
    StepMatrix m{NumberPair::unit_row(0, room, frame), NumberPair::unit_row(1, room, frame)};
    if (!half_gcd(top, m)) return false;
    divide_low_limbs(pair, cut, m, scratch_);
    for (NumberPair& row : rows) multiply_row(row, m, scratch_);
    return true;
}

bool Euclid::half_gcd(NumberPair& pair, MatrixRows rows) const {
    const std::size_t n = pair.size;
    const std::size_t floor = n / 2 + 1;
    if (pair.shorter_size() <= floor) return false;

    bool reduced = false;
    if (n > tuning().number_theory.half_gcd) {
        reduced = reduce_by_top(pair, rows, n / 2);
        for (; pair.size > 3 * n / 4 + 1; reduced = true) {
            if (!step(pair, rows, floor)) return reduced;
        }
        if (pair.size > floor + 2) reduced |= reduce_by_top(pair, rows, 2 * floor + 1 - pair.size);
    }
    while (step(pair, rows, floor)) reduced = true;
    return reduced;
}

}  // namespace limbwise::detail
