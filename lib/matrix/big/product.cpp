// A product of BigInt matrices: survey the entries, choose, and run the path.
//
// If a few entries are much longer than the rest, a = a' + a" and b = b' + b", with the long ones in a" and b":
//
//   a b  =  a' b'  +  a" b  +  a' b"
//
// The first term is a product of short entries. In the others each long entry meets one row or column.
#include <limbwise/matrix.hpp>

#include "matrix/big/chooser.hpp"
#include "matrix/big/paths.hpp"
#include "matrix/big/words.hpp"

#include <memory>

namespace limbwise {
namespace detail {
namespace {

void multiply_whole(const BigView& c, const ConstBigView& a, const ConstBigView& b, const MatrixOptions& options);

// What the recursions stand on. Each entry of a sum keeps its storage.
struct BigArithmetic : PlainArithmetic<BigInt> {
    static void add(std::span<BigInt> out, std::span<const BigInt> a, std::span<const BigInt> b) {
        for (std::size_t i = 0; i < out.size(); ++i) add_into(out[i], a[i], b[i]);
    }
    static void subtract(std::span<BigInt> out, std::span<const BigInt> a, std::span<const BigInt> b) {
        for (std::size_t i = 0; i < out.size(); ++i) subtract_into(out[i], a[i], b[i]);
    }
    static void multiply(BigView c, ConstBigView a, ConstBigView b) {
        if (c.rows() * c.cols() * a.cols() == 1) return limbwise::multiply_into(c(0, 0), a(0, 0), b(0, 0));
        multiply_whole(c, a, b, {MatrixAlgorithm::classical});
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
        case BigPath::words: return plan_product(Matrix<std::int64_t>(a), Matrix<std::int64_t>(b), options);
        case BigPath::short_entries: return {MatrixAlgorithm::classical, 0, "short entries"};
        case BigPath::entrywise: return {MatrixAlgorithm::classical, 0, "long entries"};
        case BigPath::digits: return {MatrixAlgorithm::classical, 0, "digits"};
        case BigPath::wide_words: return {MatrixAlgorithm::multimodular, 0, "wide words"};
        case BigPath::residues: return {MatrixAlgorithm::multimodular, 0, "residues"};
        case BigPath::transforms: return {MatrixAlgorithm::multimodular, 0, "transformed entries"};
        case BigPath::recursion: break;
    }
    return plan_recursion(options, shortest_side(a, b), choice.cutoff, "classical blocks");
}

void multiply_whole(const BigView& c, const ConstBigView& a, const ConstBigView& b, const MatrixOptions& options) {
    const ProductSizes sizes = sizes_of(a, b);
    multiply_as_chosen(c, a, b, sizes, choose_path(sizes, options), options);
}

// An operand with zeros in place of its entries of more than so many bits, and where those are.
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

void multiply_in_parts(const BigView& c, const ConstBigView& a, const ConstBigView& b, const ShortPart& part,
                       const MatrixOptions& options) {
    const ShortOperand left{a, part.sizes.left.most_bits};
    const ShortOperand right{b, part.sizes.right.most_bits};
    multiply_as_chosen(c, left.entries(), right.entries(), part.sizes, choose_path(part.sizes, options), options);

    const std::size_t workers = workers_for_big(part.long_cost);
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
    const BigProduct product{c, a, b, sizes, workers_for_big(choice.cost)};
    switch (choice.path) {
        case BigPath::words: return multiply_as_words(product, options);
        case BigPath::short_entries: return multiply_short_entries(product);
        case BigPath::entrywise: return multiply_entrywise(product);
        case BigPath::digits: return multiply_by_digits(product);
        case BigPath::wide_words: return multiply_as_wide_words(product);
        case BigPath::residues: return multiply_by_residues(product);
        case BigPath::transforms: return multiply_by_transforms(product);
        case BigPath::recursion: return multiply_by_plan(c, a, b, plan_of(choice, a, b, options), BigArithmetic{});
    }
}

void multiply_big(MatrixView<BigInt> c, MatrixView<const BigInt> a, MatrixView<const BigInt> b,
                  const MatrixOptions& options) {
    if (options.algorithm == MatrixAlgorithm::naive) return PlainArithmetic<BigInt>::multiply(c, a, b);

    std::unique_ptr<WordOperands> words;
    if (WordOperands::look_worthwhile(a, b)) words = std::make_unique<WordOperands>(a, b);
    const ProductSizes sizes = words ? words->sizes() : sizes_of(a, b);
    const BigChoice choice = choose_path(sizes, options);
    const std::optional<ShortPart> part = choose_short_part(a, b, sizes, options, choice);
    if (words && choice.path == BigPath::words && !part) return words->multiply(c, options);
    if (words && choice.path == BigPath::wide_words && !part) return words->multiply_wide(c);

    words.reset();
    if (part) return multiply_in_parts(c, a, b, *part, options);
    multiply_as_chosen(c, a, b, sizes, choice, options);
}

}  // namespace detail

MatrixPlan plan_product(MatrixView<const BigInt> a, MatrixView<const BigInt> b, const MatrixOptions& options) {
    using namespace detail;
    if (const auto [rows, cols] = product_shape(a, b); rows == 0 || cols == 0 || a.cols() == 0) {
        return {MatrixAlgorithm::classical, 0, "nothing to multiply"};
    }
    if (options.algorithm == MatrixAlgorithm::naive) return {MatrixAlgorithm::naive, 0, "a plain loop"};

    const ProductSizes sizes = sizes_of(a, b);
    const BigChoice choice = choose_path(sizes, options);
    const std::optional<ShortPart> part = choose_short_part(a, b, sizes, options, choice);
    if (!part) return plan_of(choice, a, b, options);
    const ShortOperand left{a, part->sizes.left.most_bits};
    const ShortOperand right{b, part->sizes.right.most_bits};
    return plan_of(choose_path(part->sizes, options), left.entries(), right.entries(), options);
}

}  // namespace limbwise
