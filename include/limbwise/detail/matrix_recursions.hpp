// The three recursive matrix products, over any ring and with any base case.
//
// Each halves all three sides:
//
//   | c11 c12 |   | a11 a12 | | b11 b12 |
//   | c21 c22 | = | a21 a22 | | b21 b22 |
//
// An odd side is not padded. Its last row or column is peeled off, and put back by a thin classical product.
//
// A level needs two temporaries, x and y, each the size of a quarter. For a side of n that sums to less than
// 2 (1/4 + 1/16 + ...) n^2 = 2/3 n^2 entries, which the caller provides at once. No formula commutes its factors.
#pragma once

#include <limbwise/detail/matrix_allocator.hpp>
#include <limbwise/detail/matrix_options.hpp>
#include <limbwise/detail/matrix_view.hpp>

#include <vector>

namespace limbwise::detail {

// The additions and the base case of a recursion, written with T's operators alone. Words and BigInt have faster
// versions, with the same members.
template <class T>
struct PlainArithmetic {
    // Entry by entry; out may be a or b.
    static void add(std::span<T> out, std::span<const T> a, std::span<const T> b) {
        for (std::size_t i = 0; i < out.size(); ++i) out[i] = a[i] + b[i];
    }
    static void subtract(std::span<T> out, std::span<const T> a, std::span<const T> b) {
        for (std::size_t i = 0; i < out.size(); ++i) out[i] = a[i] - b[i];
    }

    // Calls visit(row) for each row of a block, in any order or at once.
    static void for_each_row(Shape shape, auto&& visit) {
        for (std::size_t row = 0; row < shape.rows; ++row) visit(row);
    }

    // c = a b and c += a b. No side is 0, and c overlaps neither operand.
    static void multiply(MatrixView<T> c, ConstView<T> a, ConstView<T> b) {
        for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) {
            T sum = a(i, 0) * b(0, j);
            for (std::size_t k = 1; k < a.cols(); ++k) sum = sum + a(i, k) * b(k, j);
            c(i, j) = std::move(sum);
        });
    }
    static void multiply_add(MatrixView<T> c, ConstView<T> a, ConstView<T> b) {
        for_each_index(shape_of(c), [&](std::size_t i, std::size_t j) {
            for (std::size_t k = 0; k < a.cols(); ++k) c(i, j) = c(i, j) + a(i, k) * b(k, j);
        });
    }
};

[[nodiscard]] constexpr bool is_recursive(MatrixAlgorithm algorithm) noexcept {
    return algorithm == MatrixAlgorithm::eight_products || algorithm == MatrixAlgorithm::strassen ||
           algorithm == MatrixAlgorithm::winograd;
}

// Fills in what the options leave open. `automatic` becomes Winograd's recursion if the shortest side is above the
// cutoff, and otherwise `classical`. A recursion that is asked for by name splits at least once, unless the options
// also set a cutoff.
[[nodiscard]] constexpr MatrixPlan plan_recursion(const MatrixOptions& options, std::size_t shortest_side,
                                                  std::size_t tuned_cutoff, std::string_view kernel) noexcept {
    if (options.algorithm == MatrixAlgorithm::automatic) {
        const std::size_t cutoff = options.cutoff != 0 ? options.cutoff : tuned_cutoff;
        if (shortest_side <= cutoff) return {MatrixAlgorithm::classical, 0, kernel};
        return {MatrixAlgorithm::winograd, cutoff, kernel};
    }
    if (!is_recursive(options.algorithm)) return {options.algorithm, 0, kernel};
    const std::size_t splitting_cutoff = std::min(tuned_cutoff, std::max<std::size_t>(shortest_side, 2) - 1);
    return {options.algorithm, options.cutoff != 0 ? options.cutoff : splitting_cutoff, kernel};
}

// The entries of scratch that an m x k by k x n product needs.
[[nodiscard]] constexpr std::size_t recursion_scratch(std::size_t m, std::size_t k, std::size_t n,
                                                      std::size_t cutoff) noexcept {
    if (std::min({m, k, n}) <= cutoff) return 0;
    return m / 2 * (std::max(k, n) / 2) + k / 2 * (n / 2) + recursion_scratch(m / 2, k / 2, n / 2, cutoff);
}

template <class T, class Arithmetic>
class Recursion {
public:
    // The plan's algorithm is recursive, and its cutoff at least 1.
    Recursion(const MatrixPlan& plan, Arithmetic& arithmetic) noexcept : plan_{plan}, arithmetic_{arithmetic} {}

    // c = a b. No side is 0, and c overlaps neither operand.
    void multiply(MatrixView<T> c, ConstView<T> a, ConstView<T> b, std::span<T> scratch) const {
        if (shortest_side(a, b) <= plan_.cutoff) return arithmetic_.multiply(c, a, b);

        const std::size_t m = a.rows() / 2;
        const std::size_t k = a.cols() / 2;
        const std::size_t n = b.cols() / 2;
        const std::span<T> y = scratch.subspan(m * std::max(k, n));
        const Level level{quarter(c),          quarter(a),
                          quarter(b),          {scratch.data(), m, k, k},
                          {y.data(), k, n, n}, {scratch.data(), m, n, n},
                          y.subspan(k * n)};
        switch (plan_.algorithm) {
            case MatrixAlgorithm::eight_products: eight_products(level); break;
            case MatrixAlgorithm::strassen: strassen(level); break;
            default: winograd(level); break;
        }
        add_peeled_edges(c, a, b);
    }

private:
    template <class U>
    struct Quarters {
        MatrixView<U> q11, q12, q21, q22;
    };

    struct Level {
        Quarters<T> c;
        Quarters<const T> a, b;
        MatrixView<T> x;      // a sum of a's quarters
        MatrixView<T> y;      // a sum of b's quarters
        MatrixView<T> z;      // a product, in x's memory
        std::span<T> deeper;  // the scratch of the levels below
    };

    template <class U>
    static Quarters<U> quarter(MatrixView<U> whole) {
        const std::size_t rows = whole.rows() / 2;
        const std::size_t cols = whole.cols() / 2;
        return {whole.block(0, 0, rows, cols), whole.block(0, cols, rows, cols), whole.block(rows, 0, rows, cols),
                whole.block(rows, cols, rows, cols)};
    }

    MatrixView<T> add(MatrixView<T> out, ConstView<T> a, ConstView<T> b) const {
        arithmetic_.for_each_row(shape_of(out),
                                 [&](std::size_t i) { arithmetic_.add(out.row(i), a.row(i), b.row(i)); });
        return out;
    }
    MatrixView<T> subtract(MatrixView<T> out, ConstView<T> a, ConstView<T> b) const {
        arithmetic_.for_each_row(shape_of(out),
                                 [&](std::size_t i) { arithmetic_.subtract(out.row(i), a.row(i), b.row(i)); });
        return out;
    }

    void eight_products(const Level& level) const {
        const auto& [c, a, b, x, y, z, deeper] = level;
        const auto sum_of_products = [&](MatrixView<T> out, auto a1, auto b1, auto a2, auto b2) {
            multiply(out, a1, b1, level.deeper);
            multiply(level.z, a2, b2, level.deeper);
            add(out, out, level.z);
        };
        sum_of_products(c.q11, a.q11, b.q11, a.q12, b.q21);
        sum_of_products(c.q12, a.q11, b.q12, a.q12, b.q22);
        sum_of_products(c.q21, a.q21, b.q11, a.q22, b.q21);
        sum_of_products(c.q22, a.q21, b.q12, a.q22, b.q22);
    }

    // Strassen's seven products are m1 to m7, as the lines below name them. The quarters of c hold them meanwhile.
    //
    //   c11 = m1 + m4 - m5 + m7      c12 = m3 + m5
    //   c21 = m2 + m4                c22 = m1 - m2 + m3 + m6
    void strassen(const Level& level) const {
        const auto& [c, a, b, x, y, z, deeper] = level;
        multiply(c.q11, subtract(x, a.q12, a.q22), add(y, b.q21, b.q22), deeper);  // m7
        multiply(c.q22, subtract(x, a.q21, a.q11), add(y, b.q11, b.q12), deeper);  // m6
        multiply(c.q12, add(x, a.q11, a.q22), add(y, b.q11, b.q22), deeper);       // m1
        add(c.q11, c.q11, c.q12);
        add(c.q22, c.q22, c.q12);
        multiply(c.q21, add(x, a.q21, a.q22), b.q11, deeper);  // m2
        subtract(c.q22, c.q22, c.q21);
        multiply(c.q12, a.q22, subtract(y, b.q21, b.q11), deeper);  // m4
        add(c.q11, c.q11, c.q12);
        add(c.q21, c.q21, c.q12);
        multiply(c.q12, add(x, a.q11, a.q12), b.q22, deeper);  // m5
        subtract(c.q11, c.q11, c.q12);
        multiply(z, a.q11, subtract(y, b.q12, b.q22), deeper);  // m3
        add(c.q12, c.q12, z);
        add(c.q22, c.q22, z);
    }

    // Winograd's variant. With s = a21 + a22 - a11 and t = b22 - b12 + b11, its seven products are
    //
    //   p1 = a11 b11          p3 = (a12 - s) b22        p5 = (a21 + a22)(b12 - b11)        p6 = s t
    //   p2 = a12 b21          p4 = a22 (t - b21)        p7 = (a11 - a21)(b22 - b12)
    //
    //   c11 = p1 + p2                c12 = p1 + p6 + p5 + p3
    //   c21 = p1 + p6 + p7 - p4      c22 = p1 + p6 + p7 + p5
    //
    // They are taken in the order of Douglas, Heroux, Slishman and Smith (1994), which needs no third temporary.
    void winograd(const Level& level) const {
        const auto& [c, a, b, x, y, z, deeper] = level;
        multiply(c.q21, subtract(x, a.q11, a.q21), subtract(y, b.q22, b.q12), deeper);  // p7
        multiply(c.q22, add(x, a.q21, a.q22), subtract(y, b.q12, b.q11), deeper);       // p5
        multiply(c.q12, subtract(x, x, a.q11), subtract(y, b.q22, y), deeper);          // p6
        multiply(c.q11, subtract(x, a.q12, x), b.q22, deeper);                          // p3
        multiply(z, a.q11, b.q11, deeper);                                              // p1
        combine_five_products(c, z);
        multiply(c.q11, a.q22, subtract(y, y, b.q21), deeper);  // p4
        subtract(c.q21, c.q21, c.q11);
        multiply(c.q11, a.q12, b.q21, deeper);  // p2
        add(c.q11, c.q11, z);
    }

    // Does five additions row by row, so that the quarters pass through the cache only once.
    void combine_five_products(const Quarters<T>& c, ConstView<T> p1) const {
        arithmetic_.for_each_row(shape_of(p1), [&](std::size_t i) {
            const auto add_to = [&](MatrixView<T> sum, ConstView<T> term) {
                arithmetic_.add(sum.row(i), sum.row(i), term.row(i));
            };
            add_to(c.q12, p1);     // p1 + p6
            add_to(c.q21, c.q12);  // p1 + p6 + p7
            add_to(c.q12, c.q22);  // p1 + p6 + p5
            add_to(c.q22, c.q21);
            add_to(c.q12, c.q11);
        });
    }

    // Completes c where an odd side has a last row or column that belongs to no quarter.
    void add_peeled_edges(MatrixView<T> c, ConstView<T> a, ConstView<T> b) const {
        const std::size_t m = a.rows() / 2 * 2;
        const std::size_t k = a.cols() / 2 * 2;
        const std::size_t n = b.cols() / 2 * 2;
        if (k < a.cols()) arithmetic_.multiply_add(c.block(0, 0, m, n), a.block(0, k, m, 1), b.block(k, 0, 1, n));
        if (n < b.cols()) {
            arithmetic_.multiply(c.block(0, n, m, 1), a.block(0, 0, m, a.cols()), b.block(0, n, b.rows(), 1));
        }
        if (m < a.rows()) arithmetic_.multiply(c.block(m, 0, 1, c.cols()), a.block(m, 0, 1, a.cols()), b);
    }

    MatrixPlan plan_;
    Arithmetic& arithmetic_;
};

// c = a b by a plan for `naive`, `classical` or a recursion, in the given arithmetic.
template <class T, class Arithmetic>
void multiply_by_plan(MatrixView<T> c, ConstView<T> a, ConstView<T> b, const MatrixPlan& plan, Arithmetic arithmetic) {
    if (plan.algorithm == MatrixAlgorithm::naive) return PlainArithmetic<T>::multiply(c, a, b);
    if (!is_recursive(plan.algorithm)) return arithmetic.multiply(c, a, b);
    std::vector<T, EntryAllocator<T>> scratch(recursion_scratch(a.rows(), a.cols(), b.cols(), plan.cutoff));
    Recursion<T, Arithmetic>{plan, arithmetic}.multiply(c, a, b, scratch);
}

}  // namespace limbwise::detail
