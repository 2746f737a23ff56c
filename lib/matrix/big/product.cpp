// A product of BigInt matrices: measure the entries, choose a path, and run it.
//
// Most paths pay for every entry as if it were the longest. So if a few entries are much longer than the rest, the
// operands are split by length, as a = a' + a" and b = b' + b" with the long entries in a" and b". Then
//
//   a b  =  a' b'  +  a" b  +  a' b"
//
// The first term is a product of short entries. In the other two, each long entry is multiplied by one row or column.
#include "matrix/big/product.hpp"

#include <limbwise/detail/matrix_class.hpp>
#include <limbwise/detail/matrix_recursions.hpp>

#include "matrix/big/chooser.hpp"
#include "matrix/big/paths.hpp"
#include "matrix/big/words.hpp"
#include "matrix/word/product.hpp"

#include <cassert>
#include <memory>

namespace limbwise::detail {
namespace {

// Chooses a path and runs it, with no split by length.
void multiply_unsplit(const BigView& c, const ConstBigView& a, const ConstBigView& b, const MatrixOptions& options);

// The additions and the base case of the recursions in matrix_recursions.hpp. A sum reuses the storage of its output.
struct BigArithmetic : PlainArithmetic<BigInt> {
    static void add(std::span<BigInt> out, std::span<const BigInt> a, std::span<const BigInt> b) {
        for (std::size_t i = 0; i < out.size(); ++i) add_into(out[i], a[i], b[i]);
    }
    static void subtract(std::span<BigInt> out, std::span<const BigInt> a, std::span<const BigInt> b) {
        for (std::size_t i = 0; i < out.size(); ++i) subtract_into(out[i], a[i], b[i]);
    }
    static void multiply(BigView c, ConstBigView a, ConstBigView b) {
        if (c.rows() * c.cols() * a.cols() == 1) return limbwise::multiply_into(c(0, 0), a(0, 0), b(0, 0));
        multiply_unsplit(c, a, b, {MatrixAlgorithm::classical});
    }
    static void multiply_add(BigView c, ConstBigView a, ConstBigView b) {
        for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) {
            for (std::size_t k = 0; k < a.cols(); ++k) add_product(c(i, j), a(i, k), b(k, j));
        });
    }
};

MatrixPlan plan_of(const BigChoice& choice, const ConstBigView& a, const ConstBigView& b,
                   const MatrixOptions& options) {
    switch (choice.path) {
        case BigPath::words: {
            const Matrix<std::int64_t> left(a);
            const Matrix<std::int64_t> right(b);
            return plan_word_product(as_words(left.view()), as_words(right.view()), options);
        }
        case BigPath::short_entries: return {MatrixAlgorithm::classical, 0, "short entries"};
        case BigPath::entrywise: return {MatrixAlgorithm::classical, 0, "long entries"};
        case BigPath::digits: return {MatrixAlgorithm::classical, 0, "digits"};
        case BigPath::wrap_counts: return {MatrixAlgorithm::multimodular, 0, "wrap counts"};
        case BigPath::residues: return {MatrixAlgorithm::multimodular, 0, "residues"};
        case BigPath::transforms: return {MatrixAlgorithm::multimodular, 0, "transformed entries"};
        case BigPath::recursion: break;
    }
    return plan_recursion(options, shortest_side(a, b), choice.cutoff, "classical blocks");
}

void multiply_unsplit(const BigView& c, const ConstBigView& a, const ConstBigView& b, const MatrixOptions& options) {
    const ProductSizes sizes = sizes_of(a, b);
    multiply_as_chosen(c, a, b, sizes, choose_path(sizes, options), options);
}

// The a' or b' of an operand: its entries of more than `most_bits` bits are replaced by zeros, and their places listed.
class ShortOperand {
public:
    struct Place {
        std::size_t row;
        std::size_t col;
    };

    ShortOperand(const ConstBigView& whole, std::uint64_t most_bits) : entries_{whole} {
        for_each_index(shape_of(whole), [&](std::size_t i, std::size_t j) {
            if (whole(i, j).bit_length() > most_bits) long_places_.push_back({i, j});
        });
        if (long_places_.empty()) return;
        copy_ = Matrix<BigInt>(whole.rows(), whole.cols());
        for_each_index(shape_of(whole), [&](std::size_t i, std::size_t j) {
            if (whole(i, j).bit_length() <= most_bits) copy_(i, j) = whole(i, j);
        });
        entries_ = std::as_const(copy_);
    }
    ShortOperand(const ShortOperand&) = delete;
    ShortOperand& operator=(const ShortOperand&) = delete;
    ~ShortOperand() = default;

    [[nodiscard]] const ConstBigView& entries() const noexcept { return entries_; }
    [[nodiscard]] std::span<const Place> long_places() const noexcept { return long_places_; }

private:
    ConstBigView entries_;
    Matrix<BigInt> copy_;
    std::vector<Place> long_places_;
};

void add_unless_zero(BigInt& sum, const BigInt& x, const BigInt& y) {
    if (x.sign() != 0 && y.sign() != 0) add_product(sum, x, y);
}

void multiply_split_by_length(const BigView& c, const ConstBigView& a, const ConstBigView& b,
                              const LengthSplit& length_split, const MatrixOptions& options) {
    const ShortOperand left{a, length_split.sizes.left.most_bits};
    const ShortOperand right{b, length_split.sizes.right.most_bits};
    multiply_as_chosen(c, left.entries(), right.entries(), length_split.sizes, choose_path(length_split.sizes, options),
                       options);

    // Add a" b, and then a' b". The workers take bands of c that lie across the long entries' rows or columns, so no
    // two write the same entry.
    const std::size_t workers = workers_for_big(length_split.long_cost);
    for_each_band(c.cols(), workers, [&](std::size_t first, std::size_t end) {
        for (const auto [i, k] : left.long_places()) {
            for (std::size_t j = first; j < end; ++j) add_unless_zero(c(i, j), a(i, k), b(k, j));
        }
    });
    for_each_band(c.rows(), workers, [&](std::size_t first, std::size_t end) {
        for (std::size_t i = first; i < end; ++i) {
            for (const auto [k, j] : right.long_places()) add_unless_zero(c(i, j), left.entries()(i, k), b(k, j));
        }
    });
}

}  // namespace

void multiply_as_chosen(const BigView& c, const ConstBigView& a, const ConstBigView& b, const ProductSizes& sizes,
                        const BigChoice& choice, const MatrixOptions& options) {
    assert(is_valid_product(c, a, b) && sizes.sides == sides_of(a, b));
    const BigProduct product{c, a, b, sizes, workers_for_big(choice.cost)};
    switch (choice.path) {
        case BigPath::words: return multiply_as_words(product, options);
        case BigPath::short_entries: return multiply_short_entries(product);
        case BigPath::entrywise: return multiply_entrywise(product);
        case BigPath::digits: return multiply_by_digits(product);
        case BigPath::wrap_counts: return multiply_with_wrap_counts(product);
        case BigPath::residues: return multiply_by_residues(product);
        case BigPath::transforms: return multiply_by_transforms(product);
        case BigPath::recursion: return multiply_by_plan(c, a, b, plan_of(choice, a, b, options), BigArithmetic{});
    }
}

void multiply_big_entries(const BigView& c, const ConstBigView& a, const ConstBigView& b,
                          const MatrixOptions& options) {
    assert(is_valid_product(c, a, b));
    // If the entries seem to fit words, one pass both measures and converts them.
    std::unique_ptr<WordOperands> words;
    if (WordOperands::is_worth_trying(a, b)) words = std::make_unique<WordOperands>(a, b);
    const ProductSizes sizes = words ? words->sizes() : sizes_of(a, b);
    const BigChoice choice = choose_path(sizes, options);
    const std::optional<LengthSplit> length_split = choose_length_split(a, b, sizes, options, choice);
    if (words && choice.path == BigPath::words && !length_split) return words->multiply(c, options);
    if (words && choice.path == BigPath::wrap_counts && !length_split) return words->multiply_with_wrap_counts(c);

    words.reset();
    if (length_split) return multiply_split_by_length(c, a, b, *length_split, options);
    multiply_as_chosen(c, a, b, sizes, choice, options);
}

MatrixPlan plan_big_product(const ConstBigView& a, const ConstBigView& b, const MatrixOptions& options) {
    assert(a.cols() == b.rows() && shortest_side(a, b) != 0);
    const ProductSizes sizes = sizes_of(a, b);
    const BigChoice choice = choose_path(sizes, options);
    const std::optional<LengthSplit> length_split = choose_length_split(a, b, sizes, options, choice);
    if (!length_split) return plan_of(choice, a, b, options);
    const ShortOperand left{a, length_split->sizes.left.most_bits};
    const ShortOperand right{b, length_split->sizes.right.most_bits};
    return plan_of(choose_path(length_split->sizes, options), left.entries(), right.entries(), options);
}

}  // namespace limbwise::detail
