// Recovers what a product of word matrices loses modulo 2^64.
//
// A true entry of a b is c + t 2^64, where c is the signed word that the product modulo 2^64 returned. The integer t is
// the entry's wrap count. For an odd modulus m,
//
//   t 2^64  =  (a mod m) (b mod m)  -  c      modulo m,
//
// and 2^64 is invertible, so one more product of word matrices yields t modulo m for every entry. The overflow check
// asks only whether those residues are 0. A product of BigInt matrices with one-word entries reconstructs t from them.
#pragma once

#include "matrix/word/ranges.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// c = a b modulo 2^64, already computed. No side is 0.
struct WrappedProduct {
    ConstWordView c;
    ConstWordView a;
    ConstWordView b;
};

// The modulus 2^bits - 1, which need not be prime. Reducing by it takes only shifts and additions.
struct MersenneModulus {
    unsigned bits;

    [[nodiscard]] constexpr Word value() const noexcept { return (Word{1} << bits) - 1; }
    [[nodiscard]] constexpr EntryRange residues() const noexcept { return {0, static_cast<std::int64_t>(value() - 1)}; }
};
using MersenneModuli = std::span<const MersenneModulus>;

// The cheapest set of coprime moduli whose exponents sum to at least `bits`, so that their product is at least
// 2^(bits - 1). The set is empty for more than 101 bits.
[[nodiscard]] MersenneModuli mersenne_moduli(std::uint64_t bits) noexcept;

// The moduli that count_wraps() needs if the true entries are below 2^product_bits in magnitude. The set is empty if it
// would need more than three.
[[nodiscard]] MersenneModuli moduli_for_wraps(std::uint64_t product_bits) noexcept;

// Sets each entry of `residues` to factor t 2^64 modulo the modulus, for a factor below the modulus.
void wrap_residues(const WordView& residues, const WrappedProduct& product, MersenneModulus modulus, Word factor,
                   Scratch& scratch);

// The wrap count of every entry, as t = low + unit high, where 0 <= low < unit and `high` is signed.
struct WrapCounts {
    ConstWordView low;
    ConstWordView high;
    std::int64_t unit;

    [[nodiscard]] Int128 operator()(std::size_t i, std::size_t j) const noexcept {
        return Int128{unit} * static_cast<std::int64_t>(high(i, j)) + low(i, j);
    }
};

// The moduli come from moduli_for_wraps(). The counts live in `frame`, which must be the innermost frame of `scratch`.
[[nodiscard]] WrapCounts count_wraps(const WrappedProduct& product, MersenneModuli moduli, const Scratch::Frame& frame,
                                     Scratch& scratch);

}  // namespace limbwise::detail
