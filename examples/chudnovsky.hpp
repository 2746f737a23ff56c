// Digits of pi from the Chudnovskys' series, for any integer type that has operators, a shift and a square root.
//
//   426880 sqrt(10005) / pi = sum over k of (13591409 + 545140134 k) p(1) ... p(k) / (q(1) ... q(k))
//
//   p(k) = -(6k - 5) (2k - 1) (6k - 1)        q(k) = k^3 640320^3 / 24
//
// Binary splitting sums each half of a range of terms as one fraction and joins the two, so that all the work is in
// products of numbers of like size.
#pragma once

#include <string>

namespace chudnovsky {

// For a range of terms: the products of p and of q, and q times the terms' sum.
template <class Integer>
struct Range {
    Integer p, q, t;
};

// Terms [first, last). Nothing follows the rightmost range, so its p is never needed.
template <class Integer>
Range<Integer> sum_terms(unsigned long first, unsigned long last, bool rightmost) {
    if (last - first == 1) {
        const unsigned long k = first;
        Range<Integer> term{6 * k - 5, k, 545140134};
        term.p *= 2 * k - 1;
        term.p *= 1 - 6 * static_cast<long>(k);
        term.q = term.q * k * k * (26680UL * 20010) * (32UL * 640320);
        term.t = (term.t * k + 13591409) * term.p;
        return term;
    }
    const unsigned long middle = first + (last - first) / 2;
    Range<Integer> left = sum_terms<Integer>(first, middle, false);
    const Range<Integer> right = sum_terms<Integer>(middle, last, rightmost);
    left.t *= right.q;
    left.t += left.p * right.t;
    left.q *= right.q;
    if (!rightmost) left.p *= right.p;
    return left;
}

// pi 10^decimals, within 2. `Math` has the static functions that integer types spell differently: power, square_root,
// bit_length and to_string.
template <class Integer, class Math>
Integer scaled_pi(unsigned long decimals) {
    // Each term adds 14.18 decimals.
    auto [p, q, t] = sum_terms<Integer>(1, static_cast<unsigned long>(decimals / 14.18L) + 3, true);
    t += q * 13591409;

    // The fraction is far more precise than the result need be.
    const Integer root = Math::square_root(Math::power(5, 2 * decimals) * 10005 * 426880 * 426880 << 2 * decimals);
    const auto needed = Math::bit_length(root) + 64;
    if (const auto have = Math::bit_length(q); have > needed) {
        q >>= have - needed;
        t >>= have - needed;
    }
    return root * q / t;
}

// "3." and that many decimals, cut off and not rounded.
template <class Integer, class Math>
std::string pi(unsigned long decimals) {
    // The error can reach the decimals that are kept only through a run of zeros or nines in those that are not.
    for (unsigned long guard = 4;; guard *= 2) {
        std::string text = Math::to_string(scaled_pi<Integer, Math>(decimals + guard));
        const std::string spare = text.substr(decimals + 1, guard - 1);
        if (spare == std::string(guard - 1, '0') || spare == std::string(guard - 1, '9')) continue;
        text.resize(decimals + 1);
        if (decimals > 0) text.insert(1, 1, '.');
        return text;
    }
}

}  // namespace chudnovsky
