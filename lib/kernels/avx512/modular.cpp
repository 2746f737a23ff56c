// Montgomery's product in 52-bit digits, with IFMA. For a modulus m of n digits, and R = 2^(52 n):
//
//   t = a b        q = -t / m modulo R        out = (t + q m) / R
//
// The usual method finds q a digit at a time. Here that would put a scalar product, and two moves between vector and
// general registers, into every row. Three whole products never make the multipliers wait, and cost about the same:
// only the low half of the second is needed, the high half of the third, and for a square half the terms of the first.
//
// Products are computed by columns. IFMA gives the low or the high 52 bits of a product of digits, and column c is the
// sum of the halves that have the weight 2^(52 c), before any carry. One operand, a, is "prepared" as a table of all
// its windows: W[i] is the vector of its digits [i, i + 8), with zeros beyond both ends. The eight columns from c on
// then need no shuffle, and no load across a cache line:
//
//   sum over j of   low(b[j] W[c - j]) + high(b[j] W[c - j - 1])
#include "kernels/kernels.hpp"

#include "kernels/avx512/intrinsics.hpp"

#include <utility>

namespace limbwise::detail::avx512 {
namespace {

using Vector = __m512i;
using Index = std::ptrdiff_t;

constexpr Index lanes = DigitModulus::block;
constexpr unsigned digit_bits = DigitModulus::digit_bits;
constexpr __mmask8 all_lanes = 0xff;

Vector load(const Limb* from) noexcept { return _mm512_load_si512(from); }
void store(Limb* to, Vector value) noexcept { _mm512_store_si512(to, value); }
Vector broadcast(Limb value) noexcept { return _mm512_set1_epi64(static_cast<long long>(value)); }
Vector add(Vector x, Vector y) noexcept { return _mm512_add_epi64(x, y); }
Vector carries_of(Vector columns) noexcept { return _mm512_maskz_srli_epi64(all_lanes, columns, digit_bits); }

// Lanes [First, First + 8) of the sixteen that `low` and then `high` hold.
template <int First>
Vector slide(Vector low, Vector high) noexcept {
    return _mm512_maskz_alignr_epi64(all_lanes, high, low, First);
}

// Stops the compiler from loading a value again for its second use: loads are as scarce here as multipliers.
Vector in_register(Vector value) noexcept {
    asm("" : "+v"(value));
    return value;
}

// W[i] for i from -8 to the number of digits.
struct Windows {
    const Limb* table;
    Vector operator[](Index i) const noexcept { return in_register(load(table + lanes * (i + lanes))); }
};

void prepare_digits(Limb* prepared, const Limb* digits, std::size_t size) noexcept {
    const auto put_windows = [&prepared]<int... first>(Vector low, Vector high, std::integer_sequence<int, first...>) {
        (store(prepared + lanes * first, slide<first>(low, high)), ...);
        prepared += lanes * lanes;
    };
    Vector below{};
    for (std::size_t i = 0; i <= size; i += lanes) {
        const Vector next = i < size ? load(digits + i) : Vector{};
        put_windows(below, next, std::make_integer_sequence<int, lanes>{});
        below = next;
    }
    store(prepared, Vector{});
}

// The eight columns from `first` on. Row j is the term for b[j] in the sum above. Rows go in groups of four, and each
// row of a group has accumulators of its own, so that no multiply-add waits for the one before.
class Columns {
public:
    static constexpr Index group = 4;

    Columns(Index first, Vector initial) noexcept : first_{first} { low_[0] = initial; }

    // Adds the rows [from, to), which are a whole number of groups.
    [[gnu::always_inline]] void add_rows(Windows a, const Limb* b, Index from, Index to) noexcept {
        for (Index j = from; j < to; j += group) add_group<false>(a, b, j);
    }

    // A square takes only the products a[i] a[j] with i > j. The rows before first / 2 have no others, and those from
    // first / 2 + 4 on have none of them. This adds the four rows between, with the lanes where i <= j masked off.
    [[gnu::always_inline]] void add_last_rows_of_square(Windows a, const Limb* digits) noexcept {
        add_group<true>(a, digits, first_ / 2);
    }

    [[nodiscard]] Vector total() const noexcept {
        const auto row = [this](Index i) { return add(low_[i], high_[i]); };
        return add(add(row(0), row(1)), add(row(2), row(3)));
    }

private:
    template <bool OnDiagonal>
    [[gnu::always_inline]] void add_group(Windows a, const Limb* b, Index j) noexcept {
        const auto lanes_from = [](Index lane) { return static_cast<__mmask8>(OnDiagonal ? 0xff << lane : 0xff); };
        Vector window = a[first_ - j];
#pragma GCC unroll 4
        for (Index i = 0; i < group; ++i) {
            const Vector digit = in_register(broadcast(b[j + i]));
            low_[i] = _mm512_mask_madd52lo_epu64(low_[i], lanes_from(2 * i + 1), digit, window);
            window = a[first_ - j - i - 1];
            high_[i] = _mm512_mask_madd52hi_epu64(high_[i], lanes_from(2 * i + 2), digit, window);
        }
    }

    Index first_;
    Vector low_[group]{};
    Vector high_[group]{};
};

// Columns [c, c + 8) of a b, plus `initial`, for operands of n digits.
[[gnu::always_inline]] inline Vector product_columns(Index c, Vector initial, Windows a, const Limb* b,
                                                     Index n) noexcept {
    Columns columns{c, initial};
    columns.add_rows(a, b, c < n ? 0 : c - n, c < n ? c + lanes : n);
    return columns.total();
}

// The same for a square: twice the products a[i] a[j] with i > j, plus the squares of the four digits from c / 2 on.
// The low half of each square falls in an even lane, and its high half in the odd lane above.
[[gnu::always_inline]] inline Vector square_columns(Index c, Windows a, const Limb* digits, Index n) noexcept {
    Columns columns{c, Vector{}};
    columns.add_rows(a, digits, c < n ? 0 : c - n, c / 2);
    columns.add_last_rows_of_square(a, digits);
    const Vector repeated = _mm512_maskz_permutexvar_epi64(all_lanes, Vector{0, 0, 1, 1, 2, 2, 3, 3}, a[c / 2]);
    const Vector low = _mm512_maskz_madd52lo_epu64(0x55, Vector{}, repeated, repeated);
    const Vector half = columns.total();
    return add(_mm512_mask_madd52hi_epu64(low, 0xaa, repeated, repeated), add(half, half));
}

// Turns the n columns that columns(0), columns(8), ... return into digits, and drops the carry out of the last. The top
// lane of `carries` is the carry into the first.
[[gnu::always_inline]] inline void write_digits(Limb* digits, Index n, Vector carries, auto columns) noexcept {
    const Vector mask = broadcast(DigitModulus::digit_mask);
    Vector all_bits{};
    for (Index c = 0; c < n; c += lanes) {
        const Vector sums = columns(c);
        const Vector below = std::exchange(carries, carries_of(sums));
        const Vector result = add(sums & mask, slide<lanes - 1>(below, carries));
        store(digits + c, result);
        all_bits |= result;
    }
    // Each carry has moved up by one column. It has at most 12 bits, so it overflows that digit only if the digit is
    // nearly all ones. A scalar pass handles that rare case.
    if (_mm512_test_epi64_mask(all_bits, ~mask) != 0) [[unlikely]] {
        Limb sum = 0;
        for (Index i = 0; i < n; ++i) {
            sum = (sum >> digit_bits) + digits[i];
            digits[i] = sum & DigitModulus::digit_mask;
        }
    }
}

void digit_product(Limb* out, const Limb* a, const Limb* b, const DigitModulus& m, Limb* workspace) noexcept {
    const auto n = static_cast<Index>(m.size);
    const Windows modulus{m.modulus};
    const Windows inverse{m.inverse};
    Limb* const t = workspace;      // the 2n columns of a b
    Limb* const low_t = t + 2 * n;  // t modulo R, in digits
    Limb* const q = low_t + n;
    Limb* const table = q + n;  // the windows of a

    prepare_digits(table, a, m.size);
    const auto write_t = [&](Index c) __attribute__((always_inline)) {
        const Vector sums = a == b ? square_columns(c, {table}, a, n) : product_columns(c, Vector{}, {table}, b, n);
        store(t + c, sums);
        return sums;
    };

    // Some high columns of t come before q and the rest after it, to keep the multipliers busy while carries propagate.
    const Index middle = n + n / (3 * lanes) * lanes;
    write_digits(low_t, n, Vector{}, write_t);
    for (Index c = n; c < middle; c += lanes) write_t(c);
    write_digits(q, n, Vector{}, [&](Index c) { return product_columns(c, Vector{}, inverse, low_t, n); });
    for (Index c = middle; c < 2 * n; c += lanes) write_t(c);

    // Only the high half of t + q m is wanted, with the carry into it. The low half is a multiple of R, so column n - 1
    // becomes a multiple of 2^52 once it has the carry from below, which is less than 2^52. Rounding that column up
    // therefore gives its own carry, without the columns below.
    const auto sum_columns = [&](Index c) { return product_columns(c, load(t + c), modulus, q, n); };
    const Vector carries = carries_of(add(sum_columns(n - lanes), broadcast(DigitModulus::digit_mask)));
    write_digits(out, n, carries, [&](Index c) { return sum_columns(n + c); });
}

void install_modular(Kernels& table) noexcept {
    table.modular.prepare_digits = prepare_digits;
    table.modular.digit_product = digit_product;
}

}  // namespace

extern constinit const KernelGroup modular_group{
    .name = "modular",
    .needs = Features{"avx512f avx512vl avx512bw avx512dq avx512ifma bmi bmi2"},
    .install = install_modular,
};

}  // namespace limbwise::detail::avx512
