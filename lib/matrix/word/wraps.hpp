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

// t is found modulo 2^bits - 1 for these bits. They are coprime, so the moduli are. Each costs one word product.
inline constexpr std::array<unsigned, 4> wrap_moduli_bits{26, 25, 23, 27};

[[nodiscard]] constexpr Word wrap_modulus(std::size_t index) noexcept {
    return (Word{1} << wrap_moduli_bits[index]) - 1;
}

// Sets each entry of `residues` to factor t 2^64, modulo the modulus of that index. The factor is below it.
void wrap_residues(const WordView& residues, const WrappedProduct& product, std::size_t index, Word factor,
                   Scratch& scratch);

// How many moduli count_wraps() needs if the true entries are below 2^product_bits; 0 if that is beyond it.
[[nodiscard]] std::size_t moduli_for_wraps(std::uint64_t product_bits) noexcept;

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
[[nodiscard]] WrapCounts count_wraps(const WrappedProduct& product, std::size_t moduli, const Scratch::Frame& frame,
                                     Scratch& scratch);

}  // namespace limbwise::detail
