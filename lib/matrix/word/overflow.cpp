// A true entry is c + t 2^64 for some integer t, and the question is whether t = 0. Three tests, the cheapest first:
//
//   1. |a b| <= |row| |column| (Cauchy and Schwarz) bounds t for every entry in O(n^2), and mostly leaves no doubt.
//   2. An entry in doubt is summed again in 192 bits.
//   3. If there are many, t = 0 once it is so modulo moduli whose product is above its bound (wraps.hpp).
#include "matrix/word/overflow.hpp"

#include <limbwise/matrix.hpp>

#include "matrix/word/wraps.hpp"

#include <algorithm>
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

// Upper bounds on |t|.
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
        // A norm has at most 2^34 terms, each rounded by at most 2^-52 in any mode.
        constexpr double margin = 1 + 0x1p-16;
        return (row_norms_[i] * column_norms_[j] + std::abs(static_cast<double>(c_(i, j)))) * (margin * 0x1p-64);
    }

private:
    Entries c_;
    std::vector<double> row_norms_;
    std::vector<double> column_norms_;
};

// The low and the high halves of the products are summed apart, so neither sum can overflow.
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

// The moduli cover half of 2^(their bits). There are enough, since |t| is at most 2^34 2^126 / 2^64.
void check_by_residues(Entries c, Entries a, Entries b, double most_wraps) {
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const std::span<Word> residues = frame.take<Word>(c.rows() * c.cols());
    for (const WrapModulus modulus : wrap_moduli(static_cast<std::uint64_t>(std::ilogb(most_wraps)) + 2)) {
        const WordView view{residues.data(), c.rows(), c.cols(), c.cols()};
        wrap_residues(view, {as_words(c), as_words(a), as_words(b)}, modulus, 1, scratch);
        if (kernels().matrix.range(view).max != 0) {
            const auto place = static_cast<std::size_t>(std::ranges::max_element(residues) - residues.begin());
            throw_product_overflow(place / c.cols(), place % c.cols());
        }
    }
}

void check_by_sums(Entries a, Entries b, const WrapBounds& wraps) {
    const Matrix<std::int64_t> columns = transpose(b);
    for_each_index({a.rows(), b.cols()}, [&](std::size_t i, std::size_t j) {
        if (wraps(i, j) >= 1 && !sum_fits(a.row(i), &columns(j, 0), 1)) throw_product_overflow(i, j);
    });
}

}  // namespace

void require_no_overflow(Entries c, Entries a, Entries b) {
    const WrapBounds wraps{c, a, b};
    std::size_t in_doubt = 0;
    double most_wraps = 0;
    for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) {
        const double bound = wraps(i, j);
        if (bound < 1) return;
        // Where a product does overflow, its first doubtful entry usually shows it.
        if (in_doubt++ == 0 && !sum_fits(a.row(i), &b(0, j), b.row_stride())) throw_product_overflow(i, j);
        most_wraps = std::max(most_wraps, bound);
    });
    if (in_doubt <= 1) return;

    // A sum in 192 bits takes about as long as this many entries of a product of residues.
    constexpr std::size_t sum_cost = 16;
    const bool few = in_doubt * sum_cost <= c.rows() * c.cols();
    if (few || shortest_side(a, b) <= tuning().word_matrix.residue_check) return check_by_sums(a, b, wraps);
    check_by_residues(c, a, b, most_wraps);
}

}  // namespace limbwise::detail
