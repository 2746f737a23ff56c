// The half-gcd: the first half of Euclid's algorithm, in O(M(n) log n).
//
// Aim. Euclid's algorithm on n limbs takes O(n) steps, each of which passes over both numbers. But the first quotients
// depend only on the top limbs. So they can be found from shorter numbers, collected in a matrix M (euclid.hpp), and
// applied to the full numbers all at once by fast products. half_gcd() reduces two numbers of n limbs until any further
// step would take one below the floor B^s, where s = n/2 + 1 with n/2 rounded down. The entries of M are then below
// B^(n-s): M grows by as much as the numbers shrink.
//
// Picture. There are two recursive calls, each on about n/2 limbs (#), and each removes half of what it is given:
//
//   n limbs      [########........]     the top half is reduced, and M^-1 is applied to the rest
//   3n/4             [########....]     the top two thirds are reduced, and likewise
//   n/2                  [........]     single steps finish
//
// Single steps also run between the two calls. They divide out a quotient that is too long to show in a top part, and
// so make sure that the second call is no larger than the first.
//
// Why it is right. A call on the top m limbs, above a cut of c limbs, has N = B^m and F = B^(m/2 + 1) in the lifting
// bound of euclid.hpp. As N / F <= F / B, the full numbers stay above B^(c + m/2). That must be at least B^s. In the
// first call c = n/2 and m >= 2, so it is. The second call, on numbers of n' limbs, takes c = 2s + 1 - n'. Then
// m = 2 (n' - s) - 1, and c + m/2 is exactly s.
//
// Cost. T(n) = 2 T(n/2) + O(M(n)), which is O(M(n) log n). A full gcd calls it on geometrically shorter numbers, and so
// has the same order.
//
// Example, with B = 10, n = 12 and the floor 10^7:
//
//   the numbers                  314159 265358     271828 182845
//   top 6 digits, floor 10^4     314159            271828            steps with the quotients 1, 6, 1
//                                 24489             17842            M = (7 8; 6 7)
//   M^-1 (265358; 182845)               394746           -312233
//   the sum                       24489 394746      17841 687767
//   single steps 1, 2              66477 06979       45462 73809     10 digits, so c = 15 - 10
//   top 5 digits, floor 10^3       66477             45462           steps 1, 2, 5
//                                   3855              3432           M = (3 16; 2 11)
//   with the low digits             3843 95825        3434 07469
//   single steps 1, 8, 1              25487735          15500621     the next step would leave 9987114 < 10^7
//
// The product of all the steps is M = (7325 8223; 6338 7115). The second call's last quotient is 5 where Euclid's is 6,
// because 6 would go below its floor. The next single step makes up the difference.
#include "natural/gcd/euclid.hpp"
#include "natural/multiply/two_by_two.hpp"

namespace limbwise::detail {
namespace {

using StepMatrix = std::array<NumberPair, 2>;

// Completes pair = M^-1 pair, when the limbs above `cut` have been reduced already: multiplies the low limbs by M^-1
// and adds the signed results. The sums are positive and fit, so a carry out of the top only cancels a sign.
void reduce_low_limbs(NumberPair& pair, std::size_t cut, const StepMatrix& m, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const std::size_t size = cut + std::max(m[0].size, m[1].size) + 1;
    // The results are m11 x - m01 y and m00 y - m10 x. OffDiagonal::subtract supplies the signs.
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
    assert(cut < pair.size && rows.size() <= 2);
    NumberPair top{{pair.data[0] + cut, pair.data[1] + cut}, pair.size - cut};
    const Scratch::Frame frame{scratch_};
    const std::size_t capacity = top.size / 2 + 1;
    StepMatrix m{NumberPair::unit_row(0, capacity, frame), NumberPair::unit_row(1, capacity, frame)};
    if (!half_gcd(top, m)) return false;
    assert(m[0].size < capacity && m[1].size < capacity);
    reduce_low_limbs(pair, cut, m, scratch_);
    assert(pair.shorter_size() >= cut + capacity);  // both exceed B^(c + m/2)
    if (!rows.empty()) multiply_rows(rows, m, scratch_);
    return true;
}

bool Euclid::half_gcd(NumberPair& pair, MatrixRows rows) const {
    const std::size_t n = pair.size;
    const std::size_t floor = n / 2 + 1;
    if (pair.shorter_size() <= floor) return false;

    bool reduced = false;
    if (n > half_gcd_threshold_) {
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
