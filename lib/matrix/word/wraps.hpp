// What a product of word matrices loses modulo 2^64. A true entry of a b is c + t 2^64, where c is the signed word that
// the product gave; t is how often it wrapped. No side is 0.
#pragma once

#include "matrix/word/ranges.hpp"

namespace limbwise::detail {

struct WrappedProduct {
    ConstWordView c;
    ConstWordView a;
    ConstWordView b;
};

// 2^bits - 1. Finding t modulo it costs one word product.
struct WrapModulus {
    unsigned bits;

    [[nodiscard]] constexpr Word value() const noexcept { return (Word{1} << bits) - 1; }
    [[nodiscard]] constexpr EntryRange residues() const noexcept { return {0, static_cast<std::int64_t>(value() - 1)}; }
};
using WrapModuli = std::span<const WrapModulus>;

// The cheapest coprime moduli that have so many bits together; none for more than 101.
[[nodiscard]] WrapModuli wrap_moduli(std::uint64_t bits) noexcept;

// Those that count_wraps() needs if the true entries are below 2^product_bits; none if that is beyond it.
[[nodiscard]] WrapModuli moduli_for_wraps(std::uint64_t product_bits) noexcept;

// Sets each entry of `residues` to factor t 2^64, modulo the modulus. The factor is below it.
void wrap_residues(const WordView& residues, const WrappedProduct& product, WrapModulus modulus, Word factor,
                   Scratch& scratch);

// t = low + unit high, where `high` is signed.
struct WrapCounts {
    ConstWordView low;
    ConstWordView high;
    std::int64_t unit;

    [[nodiscard]] Int128 operator()(std::size_t i, std::size_t j) const noexcept {
        return Int128{unit} * static_cast<std::int64_t>(high(i, j)) + low(i, j);
    }
};

// The counts live in `frame`, which is the last on `scratch`.
[[nodiscard]] WrapCounts count_wraps(const WrappedProduct& product, WrapModuli moduli, const Scratch::Frame& frame,
                                     Scratch& scratch);

}  // namespace limbwise::detail
