// Programs from linear algebra, polynomials and geometry.
#pragma once

#include "programs/inputs.hpp"

#include <utility>

namespace limbwise::bench {

template <class Int>
std::vector<Int> ceil_div(const Inputs<Int>& in, long first, long count, unsigned long parts) {
    std::vector<Int> values;
    for (long i = 0; i < count; ++i) values.push_back(in.part(first + i, parts));
    return values;
}

template <class Int>
Int dot_product(const Inputs<Int>& in) {
    Int c = 0;
    for (long i = in.steps(1000); i > 0; --i) c += in[i] * in[3 * i + 1];
    return c;
}

// Fraction-free elimination of a 16 x 16 matrix whose determinant has about the given length.
template <class Int>
Int bareiss(const Inputs<Int>& in) {
    constexpr long n = 16;
    std::vector<std::vector<Int>> a;
    for (long i = 0; i < n; ++i) a.push_back(ceil_div(in, i * n, n, n));
    Int previous = 1;
    for (std::size_t k = 0; k + 1 < a.size(); ++k) {
        std::size_t pivot = k;
        while (pivot < a.size() && a[pivot][k] == 0) ++pivot;
        if (pivot == a.size()) return 0;
        std::swap(a[k], a[pivot]);
        for (std::size_t i = k + 1; i < a.size(); ++i) {
            for (std::size_t j = k + 1; j < a.size(); ++j) a[i][j] = (a[i][j] * a[k][k] - a[i][k] * a[k][j]) / previous;
        }
        previous = a[k][k];
    }
    return abs(a.back().back());
}

// A product of two polynomials, shifted by x -> x + 1, and evaluated by Horner's rule.
template <class Int>
Int polynomials(const Inputs<Int>& in) {
    const std::vector<Int> f = ceil_div(in, 0, 16, 2);
    const std::vector<Int> g = ceil_div(in, 16, 16, 2);
    std::vector<Int> h(f.size() + g.size() - 1);
    for (std::size_t i = 0; i < f.size(); ++i) {
        for (std::size_t j = 0; j < g.size(); ++j) h[i + j] = h[i + j] + f[i] * g[j];
    }
    for (std::size_t i = 1; i < h.size(); ++i) {
        for (std::size_t j = h.size() - 1; j >= i; --j) h[j - 1] += h[j];
    }
    Int value = 0;
    for (std::size_t i = h.size(); i-- > 0;) value = value * -3 + h[i];
    return value;
}

// The exact predicates of a Delaunay triangulation. The determinants have about the given length.
template <class Int>
Int geometry_predicates(const Inputs<Int>& in) {
    const std::vector<Int> x = ceil_div(in, 0, in.steps(120) + 3, 4);
    const std::vector<Int> y = ceil_div(in, 128, in.steps(120) + 3, 4);
    long inside = 0;
    Int area = 0;
    for (std::size_t i = 0; i + 3 < x.size(); ++i) {
        const Int ax = x[i] - x[i + 3], ay = y[i] - y[i + 3];
        const Int bx = x[i + 1] - x[i + 3], by = y[i + 1] - y[i + 3];
        const Int cx = x[i + 2] - x[i + 3], cy = y[i + 2] - y[i + 3];
        const Int turn = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
        const Int circle = (ax * ax + ay * ay) * (bx * cy - cx * by) - (bx * bx + by * by) * (ax * cy - cx * ay) +
                           (cx * cx + cy * cy) * (ax * by - bx * ay);
        if ((turn > 0) == (circle > 0)) ++inside;
        area += abs(turn);
    }
    return area + inside;
}

}  // namespace limbwise::bench
