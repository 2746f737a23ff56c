// The classical product, one entry of the result at a time. Signs are hard to predict, so none is branched on.
#include "matrix/big/paths.hpp"
#include "natural/mul.hpp"

namespace limbwise::detail {
namespace {

// out = positive - negative, of equal sizes. It overwrites `positive`.
void assign_difference(BigInt& out, Limbs positive, ConstLimbs negative) {
    const SignedLimbs total = difference(positive, positive, negative);
    if (positive.size() > max_limbs) {
        const ConstLimbs magnitude = trimmed(total.magnitude);
        check_bit_length(UInt128{magnitude.size()} * limb_bits, "product");
    }
    assign_limbs(out, total.magnitude, total.negative);
}

// Workers take runs of entries, several each in case some are dearer than others.
void for_each_run(const BigProduct& product, auto&& run) {
    constexpr std::size_t runs_each = 4;
    const std::size_t entries = product.c.rows() * product.c.cols();
    const std::size_t runs = product.workers == 1 ? 1 : std::min(entries, product.workers * runs_each);
    Scratch scratch;
    share_with_scratch(runs, product.workers, scratch, [&](std::size_t task, Scratch& own) {
        run(share_of({0, entries}, 1, task, runs), own);
    });
}

// Calls visit(row, col) for a run of entries in row-major order.
void for_each_in_run(Interval run, std::size_t cols, auto&& visit) {
    std::size_t row = run.first / cols;
    std::size_t col = run.first % cols;
    for (std::size_t done = 0; done < run.count; ++done) {
        visit(row, col);
        if (++col < cols) continue;
        col = 0;
        ++row;
    }
}

// Positive and negative terms are summed apart.
void sum_products(BigInt& out, std::span<const BigInt> row, const ConstBigView& b, std::size_t col, Scratch& scratch) {
    std::size_t longest = 0;
    for (std::size_t k = 0; k < row.size(); ++k) {
        if (row[k].sign() == 0 || b(k, col).sign() == 0) continue;
        const std::size_t size = row[k].limbs().size() + b(k, col).limbs().size();
        if (size > max_limbs) check_bit_length(row[k].bit_length() + b(k, col).bit_length(), "product");
        longest = std::max(longest, size);
    }

    const Scratch::Frame frame{scratch};
    const auto [sums, terms] = split(frame.take(3 * longest + 2), 2 * longest + 2);
    const auto [positive, negative] = split(sums, longest + 1);
    set_zero(sums);
    for (std::size_t k = 0; k < row.size() && longest != 0; ++k) {
        const ConstLimbs x = row[k].limbs();
        const ConstLimbs y = b(k, col).limbs();
        if (x.empty() || y.empty()) continue;
        const Limbs term = terms.first(x.size() + y.size());
        if (x.size() == y.size() && x.size() <= LimbKernels::longest_unrolled) {
            kernels().limbs.unrolled[x.size() - 1](term.data(), x.data(), y.data());
        } else {
            mul(term, x, y, scratch);
        }
        const std::size_t side = is_negative(row[k]) != is_negative(b(k, col)) ? 1 : 0;
        const auto [low, high] = split(sums.subspan(side * (longest + 1), longest + 1), term.size());
        increase(high, add(low, low, term));
    }
    assign_difference(out, positive, negative);
}

// Entries padded to Size limbs. Column d of a sum gathers every product of limbs i + j = d in three limbs of its own,
// so no carry crosses a column until the last term is in.
template <std::size_t Size>
class ShortProduct {
public:
    static void multiply(const BigProduct& product) {
        const auto [rows, depth, cols] = product.sizes.sides;
        Scratch scratch;
        const Scratch::Frame frame{scratch};
        const std::span<Entry> columns = frame.take<Entry>(depth * cols);
        for_each_index({depth, cols},
                       [&](std::size_t k, std::size_t j) { pad(columns[j * product.b.rows() + k], product.b(k, j)); });

        for_each_run(product, [&](Interval run, Scratch& own) {
            const Scratch::Frame own_frame{own};
            const std::span<Entry> row = own_frame.take<Entry>(product.a.cols());
            std::size_t padded_row = product.a.rows();
            for_each_in_run(run, product.c.cols(), [&](std::size_t i, std::size_t j) {
                for (std::size_t k = 0; k < row.size() && i != padded_row; ++k) pad(row[k], product.a(i, k));
                padded_row = i;
                dot(product.c(i, j), row, &columns[j * row.size()]);
            });
        });
    }

private:
    static constexpr std::size_t column_count = 2 * Size - 1;

    struct Entry {
        std::array<Limb, Size> limbs;
        Limb sign;  // all ones if negative
    };

    // In two's complement.
    struct Column {
        UInt128 low = 0;
        Limb top = 0;

        void add(UInt128 more_low, Limb more_top) noexcept {
            top += more_top + Limb{__builtin_add_overflow(low, more_low, &low)};
        }
    };

    static void pad(Entry& entry, const BigInt& value) noexcept {
        const ConstLimbs limbs = value.limbs();
        for (std::size_t i = 0; i < Size; ++i) entry.limbs[i] = i < limbs.size() ? limbs[i] : 0;
        entry.sign = Limb{0} - Limb{is_negative(value)};
    }

    [[gnu::always_inline]] static Column column_of(const Entry& x, const Entry& y, std::size_t d) noexcept {
        Column column;
#pragma GCC unroll 4
        for (std::size_t i = 0; i < Size; ++i) {
            if (i <= d && d - i < Size) column.add(UInt128{x.limbs[i]} * y.limbs[d - i], 0);
        }
        return column;
    }

    // A negative term is complemented, which leaves each of its columns short by 1.
    static void dot(BigInt& out, std::span<const Entry> row, const Entry* column) {
        std::array<Column, column_count> sums;
        Limb negatives = 0;
        for (const Entry& x : row) {
            const Entry& y = *column++;
            const Limb sign = x.sign ^ y.sign;
            negatives -= sign;
#pragma GCC unroll 8
            for (std::size_t d = 0; d < column_count; ++d) {
                const Column term = column_of(x, y, d);
                sums[d].add(term.low ^ static_cast<UInt128>(Int128{static_cast<std::int64_t>(sign)}), term.top ^ sign);
            }
        }

        // The sum in two's complement, and then its magnitude.
        std::array<Limb, column_count + 2> limbs;
        Int128 carry = 0;
#pragma GCC unroll 8
        for (std::size_t d = 0; d < column_count; ++d) {
            sums[d].add(negatives, 0);
            carry += low_limb(sums[d].low);
            limbs[d] = static_cast<Limb>(carry);
            carry = (carry >> limb_bits) + static_cast<Int128>(join_limbs(sums[d].top, high_limb(sums[d].low)));
        }
        limbs[column_count] = static_cast<Limb>(carry);
        limbs[column_count + 1] = static_cast<Limb>(carry >> limb_bits);

        const auto sign = static_cast<Limb>(carry >> (2 * limb_bits - 1));
        Limb one = sign & 1;
#pragma GCC unroll 16
        for (Limb& limb : limbs) one = Limb{__builtin_add_overflow(limb ^ sign, one, &limb)};
        assign_limbs(out, limbs, sign != 0);
    }
};

}  // namespace

void multiply_short_entries(const BigProduct& product) {
    switch (std::max(product.sizes.left.most_limbs(), product.sizes.right.most_limbs())) {
        case 0:
        case 1: return ShortProduct<1>::multiply(product);
        case 2: return ShortProduct<2>::multiply(product);
        case 3: return ShortProduct<3>::multiply(product);
        default: return ShortProduct<most_short_limbs>::multiply(product);
    }
}

void multiply_entrywise(const BigProduct& product) {
    for_each_run(product, [&](Interval run, Scratch& scratch) {
        for_each_in_run(run, product.c.cols(), [&](std::size_t i, std::size_t j) {
            sum_products(product.c(i, j), product.a.row(i), product.b, j, scratch);
        });
    });
}

}  // namespace limbwise::detail
