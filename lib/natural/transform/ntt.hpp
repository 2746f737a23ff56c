// The number-theoretic transform (NTT): long products in O(n log n) operations on limbs.
//
// Aim. Read the limbs of a number as the coefficients of a polynomial, so that the number is its value at B. The
// product of two numbers is then the product of their polynomials, with the carries propagated. A polynomial of L
// coefficients is determined by its values at L points, and the values of a product are the products of the values. If
// the points are roots of unity, a fast Fourier transform finds the values, and its inverse the coefficients, in
// O(L log L) operations. Here that is done modulo primes p = c 2^32 + 1 (primes.hpp), where such roots exist and
// nothing is rounded.
//
// Picture. For each of three or four primes:
//
//   a --ForwardNtt--> values --+
//                              +--ntt_multiply--> values --InverseNtt--> the coefficients modulo p
//   b --ForwardNtt--> values --+
//
// Then ntt_recombine() finds each coefficient from its residues, by the Chinese remainder theorem, and adds it at its
// limb. The transform is linear, so a sum of products needs only one inverse.
//
// Why it is exact. A coefficient of the result is a sum of at most `terms` products of two limbs; for one product,
// `terms` is the size of the shorter operand. So it is below terms * 2^128, and its residues determine it if that is
// below the product of the primes. Three primes multiply to almost 2^150, and allow over four million terms. Four allow
// over 2^71, more than any BigInt has limbs. Coefficients that may be negative first get a bias of about
// 2^(50 primes - 2), and must be smaller than that in magnitude, which allows 2^20 or 2^70 terms.
//
// Cost. Three transforms for each prime, or two for a square, each of about (L / 2) log2 L butterflies. They are
// truncated (van der Hoeven; see ntt.cpp): L is the number of coefficients, rounded up only a little, so the cost does
// not jump at powers of two. A transform that is not truncated multiplies modulo x^L - 1. That is a cyclic convolution,
// and yields a product modulo B^L - 1 at no extra cost.
//
// Example, with B = 10 and the primes 17 and 13. For 47 * 86, the product (7 + 4x)(6 + 8x) has three coefficients, each
// at most 2 * 9 * 9 < 17 * 13. So three of the four points 1, -1, w, -w are enough, where w^2 = -1.
//
//                          modulo 17, w = 4       modulo 13, w = 5
//   values of 7 + 4x         11    3    6           11    3    1
//   values of 6 + 8x         14   15    4            1   11    7
//   their products            1   11    7           11    7    7
//   coefficients              8   12   15            3    2    6
//
// The residues (8, 3), (12, 2) and (15, 6) stand for 42, 80 and 32, and 42 + 80 * 10 + 32 * 100 = 4042.
//
// Values are in the kernel set's own form, and are either "reduced" or "lazy", that is, lazily reduced and in a larger
// range (kernels/transform_kernels.hpp). A reduced value is also a valid lazy one.
#pragma once

#include "natural/limbs.hpp"
#include "natural/transform/primes.hpp"

#include <array>
#include <bit>

namespace limbwise::detail {

// Whether the coefficients of a result are all natural numbers, or may be negative.
enum class NttSigns { natural, mixed };

// The most terms that a coefficient may have. The first is the product of three primes over B^2, rounded down.
inline constexpr std::size_t three_prime_terms =
    high_limb(UInt128{high_limb(UInt128{ntt_primes[0].value()} * ntt_primes[1].value())} * ntt_primes[2].value());
inline constexpr std::size_t three_prime_mixed_terms = (std::size_t{1} << 20) - 1;
inline constexpr UInt128 four_prime_terms = UInt128{1} << 70;  // for either kind of signs

// Whether a transform can have this length without truncation, and so compute a cyclic convolution.
[[nodiscard]] constexpr bool is_cyclic_length(std::size_t length) noexcept {
    return std::has_single_bit(length) && length >= TransformKernels::least_leaf;
}

// The dimensions of the transforms for one product, or one sum of products.
struct NttShape {
    // For results of `coefficients` coefficients, each a sum of at most `terms` products of limbs. If `coefficients` is
    // a cyclic length, longer results wrap around.
    NttShape(std::size_t coefficients, UInt128 terms, NttSigns result_signs = NttSigns::natural) noexcept;

    // The most terms for which this number of primes is exact.
    [[nodiscard]] UInt128 max_terms() const noexcept {
        if (primes > 3) return four_prime_terms;
        return signs == NttSigns::natural ? three_prime_terms : three_prime_mixed_terms;
    }

    std::size_t length;  // the number of values of a transform: a multiple of 64
    std::size_t size;    // the power of two that it is truncated from, and the limbs that it needs while it runs
    std::size_t primes;  // 3 or 4
    NttSigns signs;
};

// Forward transforms modulo one prime. Its table of roots is kept in `roots`, of shape.length / 2 limbs or more.
class ForwardNtt {
public:
    ForwardNtt(Limbs roots, const NttShape& shape, const NttPrime& prime) noexcept;

    // Writes the shape.length lazy values of a or -a, which has at most that many limbs. `values` has shape.size limbs
    // or more.
    void operator()(Limbs values, ConstLimbs a, bool negative = false) const;

    // values *= the transform of `b`, as ntt_multiply() does. That transform is computed one piece at a time in
    // `workspace`, which has piece_size(b.size()) limbs or more.
    void multiply(Limbs values, ConstLimbs b, Limbs workspace) const;

    // The size of the lowest nodes (see ntt.cpp) that are still as long as an operand of `limbs` limbs. Each of them
    // holds the operand unchanged, so the transform starts there, and skips the levels above.
    [[nodiscard]] static std::size_t piece_size(std::size_t limbs) noexcept;

private:
    void piece(Limbs values, ConstLimbs a, bool negative, std::size_t start) const;
    void truncated(Limbs values, std::size_t wanted, std::size_t node) const;
    void full(Limbs values, std::size_t node) const;

    const Limb* roots_;
    std::size_t length_;
    const NttPrime& prime_;
};

// values *= factors, value by value. It takes lazy values, and leaves reduced ones.
void ntt_multiply(Limbs values, ConstLimbs factors, const NttPrime& prime);

// Inverse transforms modulo one prime, with `roots` as for ForwardNtt.
class InverseNtt {
public:
    InverseNtt(Limbs roots, const NttShape& shape, const NttPrime& prime) noexcept;

    // Replaces shape.length reduced values, each a product or a sum of products, by the coefficients times shape.size.
    // `values` has shape.size limbs or more.
    void operator()(Limbs values) const;

private:
    void truncated(Limbs values, std::size_t known, std::size_t node, Limb tail_scale) const;
    void full(Limbs values, std::size_t node) const;

    const Limb* roots_;
    NttShape shape_;
    const NttPrime& prime_;
};

// The limbs that carry out of the output of ntt_recombine(); in two's complement for mixed signs.
using NttOverflow = std::array<Limb, 3>;

inline constexpr std::size_t ntt_least_coefficients = 4;

// out = the sum of coefficient i times B^i, for i < out.size(), where out.size() is from ntt_least_coefficients to
// shape.length. `residues` holds the inverse transform for each prime, shape.length values apart, and is destroyed.
NttOverflow ntt_recombine(Limbs out, Limbs residues, const NttShape& shape);

}  // namespace limbwise::detail
