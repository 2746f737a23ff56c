// Between matrices of words and of BigInt: short BigInt entries go to the word kernels, and words that are to be
// multiplied without overflow, or by residues, go the other way.
#include "matrix/big/words.hpp"

#include <limbwise/matrix.hpp>

#include "matrix/big/paths.hpp"
#include "matrix/word/overflow.hpp"

namespace limbwise {
namespace detail {
namespace {

using Words = MatrixView<std::int64_t>;

template <class To, class From>
void convert_entries(MatrixView<To> to, MatrixView<From> from, auto convert) {
    const std::size_t workers = workers_for(shape_of(to));
    share_tasks(workers, workers, [&](std::size_t task, std::size_t /*worker*/) {
        const Interval band = share_of({0, to.rows()}, 1, task, workers);
        for (std::size_t i = band.first; i < band.first + band.count; ++i) {
            To* target = &to(i, 0);
            for (const From& entry : from.row(i)) convert(*target++, entry);
        }
    });
}

// Without branches, since signs are hard to predict.
constexpr auto narrow = [](std::int64_t& word, const BigInt& value) noexcept {
    const Limb sign = Limb{0} - Limb{is_negative(value)};
    word = static_cast<std::int64_t>((low_limb(storage_of(value).low_bits()) ^ sign) - sign);
};

constexpr auto widen = [](BigInt& value, std::int64_t word) noexcept {
    const auto sign = static_cast<Limb>(word >> (limb_bits - 1));
    const Limb magnitude = (static_cast<Limb>(word) ^ sign) - sign;
    if (storage_of(value).is_inline()) return storage_of(value).set_inline(magnitude, word < 0);
    value = word;
};

}  // namespace

void multiply_as_words(const BigProduct& product, const MatrixOptions& options) {
    const auto [rows, depth, cols] = product.sizes.sides;
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    std::int64_t* const memory = frame.take<std::int64_t>(rows * cols + (rows + cols) * depth).data();
    const Words c{memory, rows, cols, cols};
    const Words a{c.data() + rows * cols, rows, depth, depth};
    const Words b{a.data() + rows * depth, depth, cols, cols};

    convert_entries(a, product.a, narrow);
    convert_entries(b, product.b, narrow);
    multiply_words(c, a, b, {options.algorithm, options.cutoff, Overflow::wrap});
    convert_entries(product.c, c, widen);
}

void multiply_words_by_residues(const Words& c, const MatrixView<const std::int64_t>& a,
                                const MatrixView<const std::int64_t>& b, Overflow overflow) {
    const auto exact = limbwise::multiply(Matrix<BigInt>(a), Matrix<BigInt>(b), {MatrixAlgorithm::multimodular});
    for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) {
        if (overflow == Overflow::error && !exact(i, j).fits<std::int64_t>()) {
            throw_overflow<std::int64_t>("product", i, j);
        }
        narrow(c(i, j), exact(i, j));
    });
}

}  // namespace detail

Matrix<BigInt> multiply_wide(MatrixView<const std::int64_t> a, MatrixView<const std::int64_t> b) {
    using namespace detail;
    if (shortest_side(a, b) == 0 ||
        product_surely_fits(a.cols(), scan_operands(as_words(a), as_words(b), Overflow::error))) {
        return Matrix<BigInt>(a * b);
    }
    return Matrix<BigInt>(a) * Matrix<BigInt>(b);
}

}  // namespace limbwise
