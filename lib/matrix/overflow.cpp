// The exact overflow check for products of word matrices.
//
// Aim. The kernels compute c = a b modulo 2^64, and the caller is promised an exception if, and only if, some true
// entry does not fit a signed word. Watching each addition would be slow, and also wrong: a partial sum may overflow
// and come back, as the sums inside Strassen's recursion often do. So the product runs unchecked, and is judged
// afterwards.
//
// Picture. Each true entry lies a whole number t of periods from the word c that was computed for it:
//
//          t = -1            t = 0             t = 1
//   --|------o---------|------c---------|------o---------|--        true entry = c + t 2^64
//                    -2^63             2^63
//
// The entry fits exactly if its wrap count t is 0. Most products never come here, because depth max|a| max|b| < 2^63
// shows that. For the others there are three tests.
//
//   1. Norms. By the Cauchy-Schwarz inequality, |true entry| <= |row| |column| in the Euclidean norm, and therefore
//      |t| <= (|row| |column| + |c|) / 2^64. If that bound is below 1, then t = 0. Otherwise the entry is in doubt.
//   2. Sums. If few entries are in doubt, each is summed again, exactly, in 192 bits.
//   3. Residues. If many are, the whole product is repeated modulo a few small odd moduli (word/wraps.hpp). Modulo
//      each, the true entry minus c is t 2^64.
//
// Why it is right. Test 1 only ever clears an entry, and its floating-point bound is raised by more than all its
// rounding errors. Test 2 is exact. In test 3, a residue other than 0 proves that t is not 0. If all the residues are
// 0, then every modulus divides t, as it is odd, and so does their product, as they are coprime. The moduli are chosen
// so that their product exceeds the bound on |t| from test 1, which leaves only t = 0.
//
// Example, with words of 8 bits, so that 256 replaces 2^64 and an entry must lie in [-128, 127]. Take the row
// (100, 90), whose norm is 134.5, and three columns:
//
//   column        true entry     c     t     bound on |t|     true entry - c: modulo 7    modulo 15
//   (1, 0)           100        100    0         0.92
//   (50, -55)         50         50    0        39.3                             0            0
//   (50, -35)       1850         58    7        32.3                             0            7
//
// Test 1 clears the first entry. The others are in doubt, and the moduli 7 and 15 will decide, since 105 > 39.3. Modulo
// 15 the row is (10, 0) and the second column is (5, 5), so the true entry is 50 = 5, as c is. The same happens modulo
// 7, so the second entry fits, although its terms 5000 and -4950 do not. The third passes modulo 7, which happens to
// divide its t. Modulo 15 the true entry is 5 and c is 13, so it has overflowed.
//
// Cost. For n x n matrices, test 1 takes O(n^2), and test 2 takes O(n) for each entry in doubt. Test 3 takes one
// product of word matrices for each modulus, and there are at most four.
#include "matrix/overflow.hpp"

#include <limbwise/matrix.hpp>

#include "kernels/tuning.hpp"
#include "matrix/word/wraps.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <functional>
#include <numeric>
#include <vector>

namespace limbwise::detail {
namespace {

using Entries = MatrixView<const std::int64_t>;

[[noreturn]] void throw_product_overflow(std::size_t row, std::size_t col) {
    throw_overflow<std::int64_t>("product", row, col);
}

// Test 1: an upper bound on |t| for each entry.
class WrapBounds {
public:
    WrapBounds(Entries c, Entries a, Entries b) : c_{c}, row_norms_(a.rows()), column_norms_(b.cols()) {
        const auto square = [](std::int64_t entry) { return static_cast<double>(entry) * static_cast<double>(entry); };
        for (std::size_t i = 0; i < a.rows(); ++i) {
            row_norms_[i] = std::transform_reduce(a.row(i).begin(), a.row(i).end(), 0.0, std::plus{}, square);
        }
        for_each_index(shape_of(b), [&](std::size_t k, std::size_t j) { column_norms_[j] += square(b(k, j)); });
        for (double& norm : row_norms_) norm = std::sqrt(norm);
        for (double& norm : column_norms_) norm = std::sqrt(norm);
    }

    [[nodiscard]] double operator()(std::size_t i, std::size_t j) const noexcept {
        // A norm sums at most 2^34 terms, and an operation has a relative error of at most 2^-52 in any rounding mode.
        // So the relative error of the bound is about 2^-18 at most.
        constexpr double margin = 1 + 0x1p-16;
        return (row_norms_[i] * column_norms_[j] + std::abs(static_cast<double>(c_(i, j)))) * (margin * 0x1p-64);
    }

private:
    Entries c_;
    std::vector<double> row_norms_;
    std::vector<double> column_norms_;
};

// Test 2: whether a dot product fits a signed word. The low and the high words of the terms are summed apart, each in
// 128 bits, so neither sum can overflow. The total fits if all above its lowest word is that word's sign extension.
bool sum_fits(std::span<const std::int64_t> row, const std::int64_t* column, std::size_t stride) noexcept {
    UInt128 low = 0;
    Int128 high = 0;
    for (std::size_t k = 0; k < row.size(); ++k) {
        const Int128 product = Int128{row[k]} * column[k * stride];
        low += static_cast<Word>(product);
        high += product >> limb_bits;
    }
    return high + high_limb(low) == (static_cast<std::int64_t>(low) < 0 ? -1 : 0);
}

// Test 3, given that |t| <= max_wraps for every entry.
void check_by_residues(Entries c, Entries a, Entries b, double max_wraps) {
    // The product of the moduli is at least 2^(ilogb(max_wraps) + 1) > max_wraps. There are enough of them, since the
    // bound is about 2^34 2^126 / 2^64 = 2^96 at most.
    assert(max_wraps >= 1);
    const MersenneModuli moduli = mersenne_moduli(static_cast<std::uint64_t>(std::ilogb(max_wraps)) + 2);
    assert(std::accumulate(moduli.begin(), moduli.end(), 1.0, [](double product, MersenneModulus modulus) {
               return product * static_cast<double>(modulus.value());
           }) > max_wraps);

    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const std::span<Word> residues = frame.take<Word>(c.rows() * c.cols());
    for (const MersenneModulus modulus : moduli) {
        const WordView view{residues.data(), c.rows(), c.cols(), c.cols()};
        wrap_residues(view, {as_words(c), as_words(a), as_words(b)}, modulus, 1, scratch);
        if (kernels().matrix.range(view).max != 0) {
            const auto place = static_cast<std::size_t>(std::ranges::max_element(residues) - residues.begin());
            throw_product_overflow(place / c.cols(), place % c.cols());
        }
    }
}

// Test 2 on every entry in doubt.
void check_by_sums(Entries a, Entries b, const WrapBounds& wraps) {
    const Matrix<std::int64_t> columns = transpose(b);
    for_each_index({a.rows(), b.cols()}, [&](std::size_t i, std::size_t j) {
        if (wraps(i, j) >= 1 && !sum_fits(a.row(i), &columns(j, 0), 1)) throw_product_overflow(i, j);
    });
}

}  // namespace

void require_no_overflow(Entries c, Entries a, Entries b) {
    assert(is_valid_product(c, a, b));
    const WrapBounds wraps{c, a, b};
    std::size_t in_doubt = 0;
    double max_wraps = 0;
    for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) {
        const double bound = wraps(i, j);
        if (bound < 1) return;
        // If a product does overflow, its first entry in doubt usually shows it, so that one is summed at once.
        if (in_doubt++ == 0 && !sum_fits(a.row(i), &b(0, j), b.row_stride())) throw_product_overflow(i, j);
        max_wraps = std::max(max_wraps, bound);
    });
    if (in_doubt <= 1) return;

    // A sum in 192 bits takes about as long as this many entries of a product of residues.
    constexpr std::size_t sum_cost = 16;
    const bool sums_are_cheaper = in_doubt * sum_cost <= c.rows() * c.cols();
    if (sums_are_cheaper || shortest_side(a, b) <= tuning().word_matrix.residue_check)
        return check_by_sums(a, b, wraps);
    check_by_residues(c, a, b, max_wraps);
}

}  // namespace limbwise::detail
