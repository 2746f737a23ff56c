// The two scalar paths, which compute the result one dot product at a time: one for entries of any length, and an
// unrolled one for short entries. Signs are hard to predict, so neither path branches on them.
#include "matrix/big/paths.hpp"
#include "natural/multiply/chooser.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

// out = positive - negative. It overwrites `positive`.
void assign_difference(BigInt& out, Limbs positive, ConstLimbs negative) {
    assert(positive.size() == negative.size());
    const SignedLimbs total = difference(positive, positive, negative);
    if (positive.size() > max_limbs) {
        const ConstLimbs magnitude = trimmed(total.magnitude);
        check_bit_length(UInt128{magnitude.size()} * limb_bits, "product");
    }
    assign_limbs(out, total.magnitude, total.negative);
}

// Calls run(interval, scratch) on runs of consecutive entries of c, in row-major order. There are several runs for each
// worker, in case some take longer than others.
void for_each_run(const BigProduct& product, auto&& run) {
    constexpr std::size_t runs_per_worker = 4;
    const std::size_t entries = product.c.rows() * product.c.cols();
    Scratch scratch;
    if (product.workers == 1) return run(Interval{0, entries}, scratch);
    const std::size_t runs = std::min(entries, product.workers * runs_per_worker);
    run_tasks_with_scratch(runs, product.workers, scratch, [&](std::size_t task, Scratch& own) {
        run(nth_part({0, entries}, 1, task, runs), own);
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

// out = row times column `col` of b. The positive and the negative terms have a sum each, with one limb more than the
// longest term to hold the carries. The two are subtracted once, at the end.
void sum_products(BigInt& out, std::span<const BigInt> row, const ConstBigView& b, std::size_t col, Scratch& scratch) {
    assert(row.size() == b.rows() && col < b.cols());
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
        mul_inline(term, x, y, scratch);
        const std::size_t side = is_negative(row[k]) != is_negative(b(k, col)) ? 1 : 0;
        const auto [low, high] = split(sums.subspan(side * (longest + 1), longest + 1), term.size());
        increase(high, add(low, low, term));
    }
    assign_difference(out, positive, negative);
}

// The unrolled path cuts an entry into Size digits of 56 bits, each with the entry's sign. It multiplies by product
// scanning (Comba's method): column d sums the products of digits i and j with i + j = d, over all terms of the dot
// product, in a signed 128-bit integer. The spare bits there delay every carry until the end.
constexpr unsigned short_digit_bits = 56;

template <std::size_t Size>
class ShortProduct {
public:
    static void multiply(const BigProduct& product) {
        const auto [rows, depth, cols] = product.sizes.sides;
        Scratch scratch;
        const Scratch::Frame frame{scratch};
        const std::span<Entry> columns = frame.take<Entry>(depth * cols);
        for_each_index({depth, cols}, [&](std::size_t k, std::size_t j) {
            split_into_digits(columns[j * product.b.rows() + k], product.b(k, j));
        });

        for_each_run(product, [&](Interval run, Scratch& own) {
            const Scratch::Frame own_frame{own};
            const std::span<Entry> row = own_frame.take<Entry>(product.a.cols());
            std::size_t split_row = product.a.rows();
            for_each_in_run(run, product.c.cols(), [&](std::size_t i, std::size_t j) {
                for (std::size_t k = 0; k < row.size() && i != split_row; ++k)
                    split_into_digits(row[k], product.a(i, k));
                split_row = i;
                dot(product.c(i, j), row, &columns[j * row.size()]);
            });
        });
    }

private:
    static constexpr std::size_t column_count = 2 * Size - 1;
    static constexpr Limb digit_mask = (Limb{1} << short_digit_bits) - 1;

    // With so many terms a column sums at most 2^14 products, each below 2^112, and so stays below 2^126.
    static constexpr std::size_t max_terms = (std::size_t{1} << 14) / Size;

    using Entry = std::array<std::int64_t, Size>;

    [[gnu::always_inline]] static void split_into_digits(Entry& entry, const BigInt& value) noexcept {
        assert(value.bit_length() <= Size * short_digit_bits);
        const Storage& storage = storage_of(value);
        const ConstLimbs limbs = storage.is_inline() ? ConstLimbs{storage.inline_data(), 2} : storage.limbs();
        const Limb sign = Limb{0} - Limb{storage.negative()};
#pragma GCC unroll 8
        for (std::size_t i = 0; i < Size; ++i) {
            const std::size_t place = i * short_digit_bits / limb_bits;
            const Limb bits = shifted_low(limb_or_zero(limbs, place + 1), limb_or_zero(limbs, place),
                                          i * short_digit_bits % limb_bits);
            entry[i] = static_cast<std::int64_t>(((bits & digit_mask) ^ sign) - sign);
        }
    }

    static void dot(BigInt& out, std::span<const Entry> row, const Entry* column) {
        short_dot(out, row.first(std::min(row.size(), max_terms)), column);
        for (std::size_t done = max_terms; done < row.size(); done += max_terms) {
            BigInt part;
            short_dot(part, row.subspan(done, std::min(row.size() - done, max_terms)), column + done);
            out += part;
        }
    }

    static void short_dot(BigInt& out, std::span<const Entry> row, const Entry* column) {
        assert(row.size() <= max_terms);
        std::array<Int128, column_count> sums{};
        for (const Entry& x : row) {
            const Entry& y = *column++;
#pragma GCC unroll 32
            for (std::size_t i = 0; i < Size * Size; ++i)
                sums[i / Size + i % Size] += Int128{x[i / Size]} * y[i % Size];
        }

        // Propagate the carries, and write the sum in two's complement. Each column yields one digit, except that the
        // last yields all its bits.
        constexpr std::size_t top_bit = (column_count - 1) * short_digit_bits;
        std::array<Limb, (top_bit + 3 * limb_bits - 1) / limb_bits> limbs{};
        const auto place = [&](Limb bits, std::size_t at) {
            limbs[at / limb_bits] |= bits << at % limb_bits;
            if (at % limb_bits != 0 && at / limb_bits + 1 < limbs.size())
                limbs[at / limb_bits + 1] |= bits >> (limb_bits - at % limb_bits);
        };
        Int128 rest = sums[0];
#pragma GCC unroll 8
        for (std::size_t d = 1; d < column_count; ++d) {
            place(static_cast<Limb>(rest) & digit_mask, (d - 1) * short_digit_bits);
            rest = (rest >> short_digit_bits) + sums[d];
        }
        const auto sign = static_cast<Limb>(rest >> (2 * limb_bits - 1));
        place(static_cast<Limb>(rest), top_bit);
        place(static_cast<Limb>(rest >> limb_bits), top_bit + limb_bits);
        if constexpr (top_bit % limb_bits != 0) place(sign, top_bit + 2 * limb_bits);

            // Take the magnitude. The 1 that a negation adds seldom carries.
#pragma GCC unroll 16
        for (Limb& limb : limbs) limb ^= sign;
        if (__builtin_add_overflow(limbs[0], sign & 1, &limbs[0])) [[unlikely]]
            increase(Limbs{limbs}.subspan(1), 1);
        assign_limbs(out, limbs, sign != 0);
    }
};

}  // namespace

void multiply_short_entries(const BigProduct& product) {
    assert(std::max(product.sizes.left.most_limbs(), product.sizes.right.most_limbs()) <= max_short_limbs);
    static_assert(max_short_limbs * limb_bits <= 5 * short_digit_bits);
    switch (ceil_div(std::max(product.sizes.left.most_bits, product.sizes.right.most_bits), short_digit_bits)) {
        case 0:
        case 1: return ShortProduct<1>::multiply(product);
        case 2: return ShortProduct<2>::multiply(product);
        case 3: return ShortProduct<3>::multiply(product);
        case 4: return ShortProduct<4>::multiply(product);
        default: return ShortProduct<5>::multiply(product);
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
