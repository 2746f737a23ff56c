// The number-theoretic transform of numbers: each limb is a coefficient of a polynomial, evaluated modulo a few primes.
//
//   for each prime:   forward(a), forward(b), multiply value by value, inverse      then ntt_recombine()
//
// Exactness. A coefficient of a product is a sum of `terms` products of two limbs, so it is below terms * 2^128, and it
// comes back exactly if that is below the product of the primes. Three primes, almost 2^150, allow over four million
// terms; four allow 2^71, more than any BigInt has limbs. Sums of products of either sign are first lifted by about
// 2^(50 primes - 2), which leaves them a quarter as many terms.
//
// The transform is truncated (van der Hoeven): it takes only as many values as the product has coefficients, so its
// cost does not jump at powers of two.
#pragma once

#include "natural/limbs.hpp"
#include "natural/transform/primes.hpp"

#include <array>

namespace limbwise::detail {

enum class NttSigns { natural, mixed };

inline constexpr std::size_t three_prime_terms =
    high_limb(UInt128{high_limb(UInt128{ntt_primes[0].value()} * ntt_primes[1].value())} * ntt_primes[2].value());
inline constexpr std::size_t three_prime_mixed_terms = (std::size_t{1} << 20) - 1;

struct NttShape {
    // For results of `coefficients` coefficients, each a sum of at most `terms` products of limbs. If `coefficients` is
    // a power of two from 64, longer results wrap round.
    NttShape(std::size_t coefficients, UInt128 terms, NttSigns result_signs = NttSigns::natural) noexcept;

    std::size_t length;  // the values of a transform: a multiple of 64
    std::size_t size;    // the power of two that it is cut from, which is the room that it needs meanwhile
    std::size_t primes;
    NttSigns signs;
};

// Forward transforms modulo one prime. It keeps its table in `room`, which has shape.length / 2 limbs.
class ForwardNtt {
public:
    ForwardNtt(Limbs room, const NttShape& shape, const NttPrime& prime) noexcept;

    // Writes shape.length wide values of +-a, which has at most that many limbs. `values` has room for shape.size.
    void operator()(Limbs values, ConstLimbs a, bool negative = false) const;

    // values *= the transform of `b`, made piece by piece in `room`, which has piece_size(b.size()) limbs.
    void multiply(Limbs values, ConstLimbs b, Limbs room) const;

    // A node at least as long as its polynomial holds just that, so the transform starts at such nodes.
    [[nodiscard]] static std::size_t piece_size(std::size_t limbs) noexcept;

private:
    void piece(Limbs values, ConstLimbs a, bool negative, std::size_t start) const;
    void truncated(Limbs values, std::size_t wanted, std::size_t node) const;
    void whole(Limbs values, std::size_t node) const;

    const Limb* roots_;
    std::size_t length_;
    const NttPrime& prime_;
};

// values *= factors, value by value: from wide to narrow.
void ntt_multiply(Limbs values, ConstLimbs factors, const NttPrime& prime);

// Inverse transforms modulo one prime, with `room` as above.
class InverseNtt {
public:
    InverseNtt(Limbs room, const NttShape& shape, const NttPrime& prime) noexcept;

    // Takes shape.length narrow values, each a product or a sum of products. `values` has room for shape.size.
    void operator()(Limbs values) const;

private:
    void truncated(Limbs values, std::size_t known, std::size_t node, Limb tail_scale) const;
    void whole(Limbs values, std::size_t node) const;

    const Limb* roots_;
    NttShape shape_;
    const NttPrime& prime_;
};

// What does not fit in the output of ntt_recombine(); in two's complement for mixed signs.
using NttOverflow = std::array<Limb, 3>;

inline constexpr std::size_t ntt_least_coefficients = 4;

// Sums the first out.size() coefficients, from that many up to shape.length, each at its limb. `residues` holds the
// inverse transform for each prime, shape.length values apart, and is destroyed.
NttOverflow ntt_recombine(Limbs out, Limbs residues, const NttShape& shape);

}  // namespace limbwise::detail
