// a += b and a -= b on matrices of BigInt, in the entries' own storage, with `a` unchanged if anything throws.
//
// A half-finished sum cannot be undone, because that may need memory too: an entry that has shrunk below 2^128 has
// freed its block. So there are two passes. The first changes nothing, and computes into temporaries the sums that
// could allocate or exceed BigInt::max_bits. The second cannot throw: it moves those into place, and adds the rest in
// place. A new sum usually has a spare limb for its carry, so a matrix that is added to again and again seldom needs
// temporaries.
#include <limbwise/detail/matrix_sums.hpp>

#include "integer/access.hpp"
#include "matrix/support/views.hpp"

#include <cassert>
#include <vector>

namespace limbwise::detail {
namespace {

// Whether x += y, or x -= y, is certain neither to allocate nor to throw. BigInt adds in the block of x if that holds
// the longer operand, and one more limb for the carry when the magnitudes are added.
template <Sign Op>
bool sum_fits_in_place(const Storage& x, const Storage& y) noexcept {
    constexpr bool subtract = Op == Sign::minus;
    if (Storage sum; Storage::all_inline(x, y)) return InlineSum<subtract>::try_inline(sum, x, y);
    const bool adds_magnitudes = (x.negative() == y.negative()) != subtract;
    return std::max(x.size(), y.size()) + std::size_t{adds_magnitudes} <= std::min(x.capacity(), max_limbs);
}

// The new value of an entry, computed by the first pass.
struct PendingSum {
    const BigInt* entry;
    BigInt value;
};

template <Sign Op, class Entry>
void add_in_two_passes(MatrixView<BigInt> a, MatrixView<const Entry> b) {
    assert(shape_of(a) == shape_of(b));
    std::vector<PendingSum> pending;
    for_each_index(shape_of(a), [&](std::size_t i, std::size_t j) {
        const BigInt& x = a(i, j);
        const BigInt& y = b(i, j);
        if (sum_fits_in_place<Op>(storage_of(x), storage_of(y))) return;
        if (pending.empty()) pending.reserve((a.rows() - i) * a.cols());
        pending.push_back({&x, Op == Sign::plus ? x + y : x - y});
    });

    auto next = pending.begin();
    for_each_index(shape_of(a), [&](std::size_t i, std::size_t j) {
        BigInt& x = a(i, j);
        if (next != pending.end() && next->entry == &x) {
            x = std::move(next++->value);
            return;
        }
        [[maybe_unused]] const std::size_t capacity = storage_of(x).capacity();
        Op == Sign::plus ? add_into(x, x, b(i, j)) : subtract_into(x, x, b(i, j));
        assert(storage_of(x).is_inline() || storage_of(x).capacity() == capacity);
    });
    assert(next == pending.end());
}

}  // namespace

void add_to_big(MatrixView<BigInt> a, MatrixView<const BigInt> b, Sign sign) {
    assert(a.data() == b.data() || are_disjoint(a, b));
    sign == Sign::plus ? add_in_two_passes<Sign::plus>(a, b) : add_in_two_passes<Sign::minus>(a, b);
}

void add_to_big(MatrixView<BigInt> a, MatrixView<const std::int64_t> b, Sign sign) {
    sign == Sign::plus ? add_in_two_passes<Sign::plus>(a, b) : add_in_two_passes<Sign::minus>(a, b);
}

}  // namespace limbwise::detail
