// Products of int64_t matrices. Our times include scanning, packing and allocating the result.
#include "matrix/eigen_peer.hpp"
#include "support/comparison.hpp"

#include <limbwise/matrix.hpp>
#include <limbwise/min_max.hpp>
#include <limbwise/runtime.hpp>

#include <cblas.h>
#include <fmt/format.h>

#include <cmath>
#include <random>

namespace limbwise::bench {
namespace {

const PeerVersion version{"dgemm of", openblas_get_config()};

using Words = Matrix<std::int64_t>;

struct Case {
    std::size_t rows, depth, cols;
    unsigned bits;
};

constexpr Case square(std::size_t n, unsigned bits) { return {n, n, n, bits}; }

Words random_words(std::size_t rows, std::size_t cols, unsigned bits, std::uint64_t seed) {
    std::mt19937_64 random{seed};
    Words matrix(rows, cols);
    std::generate_n(matrix.data(), rows * cols, [&] { return static_cast<std::int64_t>(random()) >> (64 - bits); });
    return matrix;
}

std::vector<std::uint64_t> times_vector(const Words& matrix, const std::vector<std::uint64_t>& vector) {
    std::vector<std::uint64_t> result(matrix.rows());
    for (std::size_t i = 0; i < matrix.rows(); ++i) {
        for (std::size_t j = 0; j < matrix.cols(); ++j)
            result[i] += static_cast<std::uint64_t>(matrix(i, j)) * vector[j];
    }
    return result;
}

struct Operands {
    Words a, b;
    Overflow overflow;  // products wrap only if they would not fit

    explicit Operands(const Case& size)
        : a{random_words(size.rows, size.depth, size.bits, 1)},
          b{random_words(size.depth, size.cols, size.bits, 2)},
          overflow{size.bits > 28 ? Overflow::wrap : Overflow::error} {}

    Contender ours(std::string name, Words& c, MatrixAlgorithm algorithm = {}, std::size_t cutoff = 0) const {
        return {std::move(name), [this, &c, algorithm, cutoff] { c = multiply(a, b, {algorithm, cutoff, overflow}); }};
    }

    // Freivalds' test, c x = a (b x), with an odd x so that no wrong bit is multiplied away.
    [[nodiscard]] bool have_product(const Words& c) const {
        std::vector<std::uint64_t> x(b.cols());
        std::ranges::generate(x, [random = std::mt19937_64{3}]() mutable { return random() | 1; });
        return times_vector(c, x) == times_vector(a, times_vector(b, x));
    }
};

// dgemm on the same entries, converted beforehand, into a matrix that is there already.
class Dgemm {
public:
    explicit Dgemm(const Operands& operands)
        : a_{rounded(operands.a)}, b_{rounded(operands.b)}, c_(a_.rows(), b_.cols()) {}

    void multiply(int threads) {
        const auto m = static_cast<int>(a_.rows());
        const auto k = static_cast<int>(a_.cols());
        const auto n = static_cast<int>(b_.cols());
        openblas_set_num_threads(threads);
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, m, n, k, 1, a_.data(), k, b_.data(), n, 0, c_.data(), n);
    }

    // Its first row, to within rounding.
    [[nodiscard]] bool is_close() const {
        for (std::size_t j = 0; j < b_.cols(); ++j) {
            double sum = 0;
            double size = 0;
            for (std::size_t k = 0; k < a_.cols(); ++k) {
                sum += a_(0, k) * b_(k, j);
                size += std::abs(a_(0, k) * b_(k, j));
            }
            if (std::abs(sum - c_(0, j)) > 1e-10 * size) return false;
        }
        return true;
    }

private:
    static Matrix<double> rounded(const Words& words) {
        Matrix<double> doubles(words.rows(), words.cols());
        std::copy_n(words.data(), words.rows() * words.cols(), doubles.data());
        return doubles;
    }

    Matrix<double> a_, b_, c_;
};

// Calls run(name, operands) on one thread for each case that is selected.
void for_each_case(std::string_view group, std::initializer_list<Case> cases,
                   const std::function<void(const std::string&, const Operands&)>& run) {
    for (const Case& size : cases) {
        const bool is_square = size.rows == size.depth && size.depth == size.cols;
        const std::string shape =
            is_square ? fmt::format("{}", size.rows) : fmt::format("{}x{}x{}", size.rows, size.depth, size.cols);
        const std::string name = fmt::format("matrix/{}/{}/{}-bit", group, shape, size.bits);
        if (!selected(name)) continue;
        set_threads(1);
        run(name, Operands{size});
    }
}

void beside_dgemm() {
    const auto cases = {square(1024, 4),  square(1024, 8),  square(1024, 9),  square(1024, 11), square(1024, 13),
                        square(1024, 16), square(1024, 20), square(1024, 23), square(1024, 26), square(1024, 32),
                        square(1024, 64), square(2048, 64), square(1023, 8),  square(1025, 8),  square(1023, 26),
                        square(1025, 64), square(1501, 64), square(255, 8),   square(255, 26),  square(601, 11)};
    for_each_case("dgemm", cases, [](const std::string& name, const Operands& operands) {
        Words c;
        Dgemm dgemm{operands};
        compare(name, {operands.ours("limbwise", c), {"dgemm", [&] { dgemm.multiply(1); }}},
                [&] { return operands.have_product(c) && dgemm.is_close(); });
    });
}

void beside_eigen() {
    const auto cases = {square(2, 26),    square(4, 26),    square(7, 26),    square(8, 26),
                        square(9, 26),    square(16, 26),   square(23, 26),   square(32, 26),
                        square(63, 26),   square(64, 26),   square(65, 26),   square(1024, 8),
                        square(1024, 26), square(1023, 64), square(1024, 64), square(1025, 64)};
    for_each_case("eigen", cases, [](const std::string& name, const Operands& operands) {
        Words c;
        EigenProduct eigen{operands.a.data(), operands.b.data(), operands.a.rows()};
        compare(name, {operands.ours("limbwise", c), {"Eigen", [&] { eigen.multiply(); }}},
                [&] { return std::equal(c.data(), c.data() + c.rows() * c.cols(), eigen.result()); });
    });
}

// Our two-thread gain is the first ratio, and dgemm's the third divided by the second.
void on_two_threads() {
    const auto cases = {square(1024, 8), square(1024, 26), square(2048, 64)};
    for_each_case("threads", cases, [](const std::string& name, const Operands& operands) {
        Words c;
        Dgemm dgemm{operands};
        const auto ours = [&](unsigned threads) {
            set_threads(threads);
            c = multiply(operands.a, operands.b, {.overflow = operands.overflow});
        };
        compare(name,
                {{"two", [&] { ours(2); }},
                 {"one", [&] { ours(1); }},
                 {"dgemm-two", [&] { dgemm.multiply(2); }},
                 {"dgemm-one", [&] { dgemm.multiply(1); }}},
                [&] {
                    ours(2);
                    return operands.have_product(c) && dgemm.is_close();
                });
    });
}

struct Variant {
    std::string name;
    MatrixAlgorithm algorithm;
    std::size_t cutoff = 0;
};

void race(const std::string& name, const Operands& operands, const std::vector<Variant>& variants) {
    std::vector<Words> results(variants.size());
    std::vector<Contender> contenders;
    for (std::size_t i = 0; i < variants.size(); ++i) {
        contenders.push_back(operands.ours(variants[i].name, results[i], variants[i].algorithm, variants[i].cutoff));
    }
    compare(name, contenders,
            [&] { return std::ranges::all_of(results, [&](const Words& c) { return operands.have_product(c); }); });
}

void automatic_beside_named() {
    const auto grid = {square(3, 26),
                       square(12, 8),
                       square(40, 64),
                       square(150, 16),
                       square(300, 26),
                       square(300, 64),
                       square(513, 20),
                       square(700, 8),
                       square(700, 32),
                       square(700, 64),
                       square(1400, 11),
                       square(1400, 26),
                       Case{2000, 2000, 1, 26},
                       Case{1, 2000, 2000, 26},
                       Case{1000, 4, 1000, 8},
                       Case{4, 50'000, 4, 64},
                       Case{3000, 200, 300, 64},
                       Case{300, 3000, 300, 20}};
    for_each_case("choice", grid, [](const std::string& name, const Operands& operands) {
        std::vector<Variant> variants{{"automatic", MatrixAlgorithm::automatic},
                                      {"classical", MatrixAlgorithm::classical},
                                      {"strassen", MatrixAlgorithm::strassen},
                                      {"winograd", MatrixAlgorithm::winograd}};
        if (detail::shortest_side(operands.a, operands.b) <= 40) variants.push_back({"naive", MatrixAlgorithm::naive});
        race(name, operands, variants);
    });
    for_each_case("large", {square(4096, 64)}, [](const std::string& name, const Operands& operands) {
        race(name, operands, {{"automatic", MatrixAlgorithm::automatic}, {"classical", MatrixAlgorithm::classical}});
    });
}

// Where one level of Winograd's recursion starts to pay.
void cutoffs() {
    const auto cases = {square(128, 64),  square(256, 64), square(384, 64), square(512, 64),
                        square(1024, 64), square(256, 26), square(512, 26), square(768, 26),
                        square(1024, 26), square(1024, 8), square(2048, 8)};
    for_each_case("cutoff", cases, [](const std::string& name, const Operands& operands) {
        const std::size_t n = operands.a.rows();
        race(name, operands,
             {{"automatic", MatrixAlgorithm::automatic},
              {"classical", MatrixAlgorithm::classical},
              {"one-level", MatrixAlgorithm::winograd, n / 2},
              {"two-levels", MatrixAlgorithm::winograd, n / 4}});
    });
}

// What ruling out overflow costs. The terms cancel in pairs, so that every entry fits however large they are.
void overflow_checks() {
    const auto cases = {square(512, 28), square(512, 32), square(512, 44), square(512, 63), square(32, 63)};
    for_each_case("checked", cases, [](const std::string& name, Operands operands) {
        detail::for_each_index({operands.a.rows(), operands.a.cols() / 2}, [&](std::size_t i, std::size_t k) {
            operands.a(i, 2 * k + 1) = operands.a(i, 2 * k);
            operands.b(2 * k + 1, i) = -operands.b(2 * k, i);
        });
        Words wrapped;
        Words checked;
        operands.overflow = Overflow::wrap;
        compare(name, {operands.ours("wrap", wrapped), {"checked", [&] { checked = operands.a * operands.b; }}},
                [&] { return checked == wrapped && operands.have_product(checked); });
    });
}

void min_max_of_words() {
    const std::string name = "matrix/min_max/100000";
    if (!selected(name)) return;
    const Words words = random_words(1, 100'000, 64, 1);
    std::ranges::minmax_result<std::int64_t> ours{};
    std::ranges::minmax_result<std::int64_t> standard{};
    compare(name,
            {{"limbwise", [&] { ours = min_max(words.row(0)); }},
             {"std", [&] { standard = std::ranges::minmax(words.row(0)); }}},
            [&] { return ours.min == standard.min && ours.max == standard.max; });
}

const Suite suite{[] {
    beside_eigen();
    beside_dgemm();
    automatic_beside_named();
    cutoffs();
    overflow_checks();
    min_max_of_words();
    on_two_threads();
}};

}  // namespace
}  // namespace limbwise::bench
