// Lehmer's algorithm: find about a limb's worth of steps from the top two limbs, then apply them in one pass.
//
// The lifting bound of euclid.hpp is used at two levels. The top 128 bits stand for the full numbers. They are in turn
// reduced in two rounds, each of which finds about 32 bits' worth of steps from their top 64 bits.
//
// A `record` argument is called as record(side, q) for each step, like JacobiSign::record(). The step has subtracted q
// times the other number from x if `side` is 0, and from y if it is 1.
#include "natural/divide/divide.hpp"
#include "natural/gcd/euclid.hpp"
#include "natural/multiply/multiply.hpp"

#include <bit>

namespace limbwise::detail {
namespace {

constexpr LimbMatrix identity{1, 0, 0, 1};

bool is_identity(const LimbMatrix& m) noexcept { return (m.m01 | m.m10) == 0; }

LimbMatrix operator*(const LimbMatrix& a, const LimbMatrix& b) noexcept {
    return {a.m00 * b.m00 + a.m01 * b.m10, a.m00 * b.m01 + a.m01 * b.m11,  //
            a.m10 * b.m00 + a.m11 * b.m10, a.m10 * b.m01 + a.m11 * b.m11};
}

// Euclid's algorithm on single limbs, for as long as the remainders are at least `floor`. Returns the steps taken.
LimbMatrix reduce_limbs(Limb x, Limb y, Limb floor, auto record) noexcept {
    assert(floor >= 1);
    LimbMatrix m = identity;
    if (std::min(x, y) < floor) return m;
    while (true) {
        const Limb p = x / y;
        x %= y;
        if (x < floor) return m;
        m.m01 += p * m.m00;
        m.m11 += p * m.m10;
        record(0, p);

        const Limb q = y / x;
        y %= x;
        if (y < floor) return m;
        m.m00 += q * m.m01;
        m.m10 += q * m.m11;
        record(1, q);
    }
}

// Returns steps that keep x and y at `floor` or above, from two rounds of reduce_limbs() on their top 64 bits.
//
// In the lifting bound a round has N = 2^64, so with any F > 2^32 the full numbers end above F - 2^32, in units of the
// round's lowest bit. Its F is therefore `floor` in those units, rounded up, plus 2^32. `floor` has at most two 1 bits,
// so that sum cannot overflow.
LimbMatrix reduce_double_limbs(UInt128 x, UInt128 y, UInt128 floor, auto record) noexcept {
    assert(floor >= UInt128{1} << 65 && std::popcount(high_limb(floor)) + std::popcount(low_limb(floor)) <= 2);
    if (x < floor || y < floor) return identity;
    const auto round = [&](unsigned shift) {
        const auto top = [shift](UInt128 value) { return shifted_high(high_limb(value), low_limb(value), shift); };
        return reduce_limbs(top(x), top(y), top(floor) + 1 + (Limb{1} << 32), record);
    };
    const LimbMatrix first = round(0);
    if (is_identity(first)) return first;
    const UInt128 next_x = first.m11 * x - first.m01 * y;
    y = first.m00 * y - first.m10 * x;
    x = next_x;
    assert(x >= floor && y >= floor);
    return first * round(leading_zeros(high_limb(x | y)));
}

// The top 128 bits of `a` once it is shifted left by `shift`, with zeros below if the number is too short.
UInt128 top_bits(ConstLimbs a, unsigned shift) noexcept {
    const auto below_top = [a](std::size_t i) { return i < a.size() ? a[a.size() - 1 - i] : 0; };
    return join_limbs(shifted_high(a.back(), below_top(1), shift), shifted_high(below_top(1), below_top(2), shift));
}

// Returns the steps that the top limbs determine. The kernels need the entries of the matrix to be below 2^63.
LimbMatrix find_steps(const NumberPair& pair, Euclid::Floor floor, auto record) noexcept {
    const unsigned shift = leading_zeros(pair[0].back() | pair[1].back());
    // A single limb is the whole number, so nothing is lifted. Its floor only keeps the entries, which are below N / F,
    // under 2^63.
    if (pair.size == 1 && !floor) return reduce_limbs(pair[0][0], pair[1][0], shift == 0 ? 2 : 1, record);

    // With N = 2^128, a floor F of 2^65 keeps the entries below 2^63, and the full numbers above F - N / F > 2^64, in
    // units of the lowest of these bits. The caller's floor B^floor is added, in the same units, if it is not below one
    // unit.
    UInt128 top_floor = UInt128{1} << 65;
    if (floor && pair.size <= *floor + 2) {
        top_floor += UInt128{1} << ((*floor + 2 - pair.size) * limb_bits + shift);
    }
    return reduce_double_limbs(top_bits(pair[0], shift), top_bits(pair[1], shift), top_floor, record);
}

// row[side] += q row[1 - side]
void add_multiple(NumberPair& row, std::size_t side, ConstLimbs q, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const ConstLimbs other = row.value(1 - side);
    const Limbs product = frame.take(q.size() + other.size());
    mul(product, q, other, scratch);
    row.size = std::max(row.size, trimmed(product).size()) + 1;
    expect_no_carry(add(row[side], row[side], trimmed(product)));
    row.trim();
}

}  // namespace

bool Euclid::lehmer_step(NumberPair& pair, MatrixRows rows, Floor floor) const noexcept {
    const LimbMatrix m = jacobi_ == nullptr
                             ? find_steps(pair, floor, [](std::size_t, Limb) {})
                             : find_steps(pair, floor, [this](std::size_t side, Limb q) { jacobi_->record(side, q); });
    if (is_identity(m)) return false;
    assert((m.m00 | m.m01 | m.m10 | m.m11) >> (limb_bits - 1) == 0);
    assert(UInt128{m.m00} * m.m11 - UInt128{m.m01} * m.m10 == 1);

    const ModularKernels& kernel = kernels().modular;
    kernel.divide_column(pair.data[0], pair.data[1], pair.size, m);
    pair.trim();
    for (NumberPair& row : rows) {
        kernel.multiply_row(row.data[0], row.data[1], ++row.size, m);
        row.trim();
    }
    return true;
}

// One step of Euclid's algorithm by a long division, for when the top limbs determine no step.
bool Euclid::division_step(NumberPair& pair, MatrixRows rows, Floor floor) const {
    const std::size_t side = compare(pair[0], pair[1]) < 0 ? 1 : 0;
    const Limbs larger = pair[side];
    const ConstLimbs smaller = pair.value(1 - side);

    const Scratch::Frame frame{scratch_};
    const Limbs q = frame.take(quotient_size(larger, smaller));
    div_rem(q, larger.first(smaller.size()), larger, smaller, scratch_);
    set_zero(larger.subspan(smaller.size()));
    if (floor && trimmed(larger).size() <= *floor) {
        // The remainder is below the floor, so one subtraction is taken back.
        expect_no_carry(add(larger, larger, smaller));
        expect_no_carry(decrease(q, 1));
        if (trimmed(q).empty()) return false;
    }
    pair.trim();
    if (jacobi_ != nullptr) jacobi_->record(side, q[0]);
    for (NumberPair& row : rows) add_multiple(row, 1 - side, trimmed(q), scratch_);
    return true;
}

}  // namespace limbwise::detail
