// The half-gcd: takes two numbers of n limbs down to the floor B^(n/2 + 1) in O(M(n) log n).
//
//   n       the top half, reduced by recursion, removes a quarter
//   3n/4    the top 2/3 of what is left, another n/2 limbs, removes a second quarter
//   n/2     single steps finish
//
// By the bound of euclid.hpp, reducing the top m limbs above a cut leaves the whole numbers above B^(cut + m/2).
#include "kernels/tuning.hpp"
#include "natural/gcd/euclid.hpp"
#include "natural/multiply/two_by_two.hpp"

namespace limbwise::detail {
namespace {

using StepMatrix = std::array<NumberPair, 2>;

// pair = M^-1 pair, where that has already been done to the limbs above `cut`. The results fit, so carries cancel.
void divide_low_limbs(NumberPair& pair, std::size_t cut, const StepMatrix& m, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const std::size_t size = cut + std::max(m[0].size, m[1].size) + 1;
    const TwoByTwo adjugate{{{m[1].value(1), m[1].value(0)}, {m[0].value(1), m[0].value(0)}}};
    const std::array products{
        RowProduct{{frame.take(size), frame.take(size)}, {pair[0].first(cut), pair[1].first(cut)}}};
    mul_two_by_two(products, adjugate, OffDiagonal::subtract, scratch);
    for (const std::size_t side : {0U, 1U}) {
        const auto [low, high] = split(products[0].out[side], cut);
        const Limbs top = pair[side].subspan(cut);
        assign(pair[side].first(cut), low);
        add(top, top, high);
        if (high.back() >> (limb_bits - 1) != 0) decrease(top.subspan(high.size()), 1);
    }
    pair.trim();
}

// rows = rows M
void multiply_rows(MatrixRows rows, const StepMatrix& m, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const std::size_t size = std::max(rows.front().size, rows.back().size) + std::max(m[0].size, m[1].size) + 1;
    std::array<RowProduct, 2> products;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        products[i] = {{frame.take(size), frame.take(size)}, {rows[i].value(0), rows[i].value(1)}};
    }
    const TwoByTwo entries{{{m[0].value(0), m[0].value(1)}, {m[1].value(0), m[1].value(1)}}};
    mul_two_by_two(std::span{products}.first(rows.size()), entries, OffDiagonal::add, scratch);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const auto [first, second] = products[i].out;
        rows[i].size = std::max(trimmed(first).size(), trimmed(second).size());
        assign(rows[i][0], trimmed(first));
        assign(rows[i][1], trimmed(second));
    }
}

}  // namespace

bool Euclid::reduce_by_top(NumberPair& pair, MatrixRows rows, std::size_t cut) const {
    NumberPair top{{pair.data[0] + cut, pair.data[1] + cut}, pair.size - cut};
    const Scratch::Frame frame{scratch_};
    const std::size_t room = top.size / 2 + 1;
    StepMatrix m{NumberPair::unit_row(0, room, frame), NumberPair::unit_row(1, room, frame)};
    if (!half_gcd(top, m)) return false;
    divide_low_limbs(pair, cut, m, scratch_);
    if (!rows.empty()) multiply_rows(rows, m, scratch_);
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
