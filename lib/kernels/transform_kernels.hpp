// Kernels of the number-theoretic transform, modulo a prime just under 2^50.
//
// They keep one value to a limb of memory, in a form of the kernel set's own. A value is "reduced" or, in a range twice
// or four times as wide, "lazy"; transform.hpp gives the ranges. "Plain" residues are ordinary integers in [0, p), and
// appear only where a comment says so. Every count of values is a multiple of 8.
//
// The transform is a tree. Node j holds a polynomial modulo x^n - w[j]^2, and its children 2j and 2j + 1 hold it modulo
// x^(n/2) - w[j] and x^(n/2) + w[j]. Here w[0] = 1, w[2^t] is a primitive 2^(t+2)-th root of unity, and w[j] is the
// product of the w[2^t] over the bits of j. `roots` is the table of w, or for an inverse transform that of 1/w.
#pragma once

#include <limbwise/detail/words.hpp>

#include <cstddef>

namespace limbwise::detail {

// A prime between 2^49 and 2^50, with what Montgomery's reduction needs.
struct TransformPrime {
    Limb value;
    Limb inverse;     // modulo 2^64
    Limb two_to_104;  // modulo the prime
    Limb two_to_128;
};

struct TransformKernels {
    static constexpr std::size_t least_leaf = 64;
    static constexpr std::size_t most_primes = 4;

    // Fills `count` >= 8 entries of a table, given the plain residues w[0..8), and w[2^t] for each t.
    void (*make_roots)(Limb* roots, std::size_t count, const Limb* first_eight, const Limb* at_powers_of_two,
                       const TransformPrime& prime) noexcept;

    // values[0..n) = limbs[0..count), negated or not, then zeros; lazy. This count is any number up to n.
    void (*load)(Limb* values, std::size_t n, const Limb* limbs, std::size_t count, bool negate,
                 const TransformPrime& prime) noexcept;

    // Between a node and its two children or four grandchildren, which lie `stride` apart, on `count` values of each.
    // Forward it takes and gives lazy values; the inverse takes and gives reduced ones, doubled at each level.
    using Pass = void (*)(Limb* values, std::size_t stride, std::size_t count, std::size_t node, const Limb* roots,
                          const TransformPrime& prime) noexcept;
    Pass forward_one_level;
    Pass inverse_one_level;
    Pass forward_two_levels;
    Pass inverse_two_levels;

    // All levels below a node of n values, a power of two from least_leaf. Such a subtree is a "leaf" of the caller's
    // recursion. The order of the transformed values is the kernel set's own. The inverse gives n times the
    // coefficients.
    using Leaf = void (*)(Limb* values, std::size_t n, std::size_t node, const Limb* roots,
                          const TransformPrime& prime) noexcept;
    Leaf forward_leaf;
    Leaf inverse_leaf;

    // out = a b / R, from lazy to reduced. R is a constant of the kernel set, which to_digits() takes out again.
    void (*multiply)(Limb* out, const Limb* a, const Limb* b, std::size_t n, const TransformPrime& prime) noexcept;

    // out = a + b from reduced, and out = a + factor b from lazy with a plain factor; both to reduced.
    void (*add)(Limb* out, const Limb* a, const Limb* b, std::size_t n, const TransformPrime& prime) noexcept;
    void (*add_multiple)(Limb* out, const Limb* a, const Limb* b, std::size_t n, Limb factor,
                         const TransformPrime& prime) noexcept;

    // A step of Garner's algorithm, from reduced values to plain residues, with plain `offset` and `factors`:
    // rows[i] = offset + factors[i] R rows[i] + the sum over j < i of factors[j] rows[j], where those rows are plain.
    void (*to_digits)(Limb* const* rows, std::size_t i, std::size_t n, Limb offset, const Limb* factors,
                      const TransformPrime& prime) noexcept;
};

}  // namespace limbwise::detail
