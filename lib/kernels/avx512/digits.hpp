// Between limbs and the 52-bit digits that IFMA multiplies. Eight digits, one vector, are 52 bytes of a number.
#pragma once

#include "kernels/avx512/intrinsics.hpp"

#include <limbwise/detail/words.hpp>

#include <cstddef>

namespace limbwise::detail::avx512 {

inline constexpr unsigned digit_bits = 52;
inline constexpr std::size_t bytes_of_vector = 52;

constexpr std::size_t vectors_for(std::size_t limbs) noexcept {
    return (limbs * sizeof(Limb) + bytes_of_vector - 1) / bytes_of_vector;
}

struct BytePermutation {
    alignas(64) unsigned char source[64];

    [[nodiscard]] __m512i applied_to(__m512i bytes) const noexcept {
        return _mm512_permutexvar_epi8(_mm512_load_si512(source), bytes);
    }
};

constexpr BytePermutation byte_permutation(unsigned (*source_of)(unsigned)) {
    BytePermutation permutation{};
    for (unsigned i = 0; i < 64; ++i) permutation.source[i] = static_cast<unsigned char>(source_of(i) % 64);
    return permutation;
}

inline __mmask64 first_bytes(std::size_t count) noexcept {
    return _bzhi_u64(~Limb{0}, static_cast<unsigned>(count < 64 ? count : 64));
}

// Writes vectors_for(size) vectors. The 12 bits above each digit are left dirty, since IFMA ignores them.
inline void to_digits(__m512i* digits, const Limb* limbs, std::size_t size) noexcept {
    static constexpr auto spread = byte_permutation([](unsigned i) { return i / 8 * 13 / 2 + i % 8; });
    const __m512i odd_nibble = _mm512_set4_epi64(4, 0, 4, 0);
    const auto* const bytes = reinterpret_cast<const char*>(limbs);
    for (std::size_t at = 0, end = size * sizeof(Limb); at < end; at += bytes_of_vector) {
        const __m512i piece = _mm512_maskz_loadu_epi8(first_bytes(end - at), bytes + at);
        *digits++ = _mm512_srlv_epi64(spread.applied_to(piece), odd_nibble);
    }
}

// Takes the columns of a product, a vector at a time from the lowest, propagates their carries and writes limbs.
class ColumnWriter {
public:
    ColumnWriter(Limb* limbs, std::size_t size) noexcept
        : bytes_{reinterpret_cast<char*>(limbs)}, end_{size * sizeof(Limb)} {}

    [[nodiscard]] bool full() const noexcept { return at_ >= end_; }

    // Lane i of `high` belongs to the column above that of lane i of `low`. Their sum must fit in 64 bits.
    void write(__m512i low, __m512i high) noexcept {
        const __m512i mask = _mm512_set1_epi64((1LL << digit_bits) - 1);
        const __m512i columns = _mm512_add_epi64(low, _mm512_alignr_epi64(high, high_, 7));
        const __m512i excess = _mm512_srli_epi64(columns, digit_bits);
        const __m512i near = _mm512_add_epi64(_mm512_and_si512(columns, mask), _mm512_alignr_epi64(excess, excess_, 7));
        high_ = high;
        excess_ = excess;

        // Each lane is now below 2^52 + 2^12, so what remains are carries of 1; they ripple as in a sum of limbs.
        // Subtracting the mask adds 1 modulo 2^52.
        const unsigned pass = _mm512_cmpeq_epu64_mask(near, mask);
        const unsigned rippled = 2U * _mm512_cmpgt_epu64_mask(near, mask) + pass + carry_;
        carry_ = rippled >> 8;
        const __m512i digits = _mm512_mask_sub_epi64(near, static_cast<__mmask8>(rippled ^ pass), near, mask);
        store(_mm512_and_si512(digits, mask));
    }

private:
    // Joins each two digits into 13 bytes and closes the gaps. The next store overwrites this one's last 12 bytes.
    void store(__m512i digits) noexcept {
        static constexpr auto close_up = byte_permutation([](unsigned i) { return i / 13 * 16 + i % 13; });
        const __m512i pairs = _mm512_or_si512(_mm512_srlv_epi64(digits, _mm512_set4_epi64(12, 0, 12, 0)),
                                              _mm512_slli_epi64(_mm512_bsrli_epi128(digits, 8), digit_bits));
        _mm512_mask_storeu_epi8(bytes_ + at_, first_bytes(end_ - at_), close_up.applied_to(pairs));
        at_ += bytes_of_vector;
    }

    __m512i high_ = _mm512_setzero_si512();
    __m512i excess_ = _mm512_setzero_si512();
    char* bytes_;
    std::size_t end_;
    std::size_t at_ = 0;
    unsigned carry_ = 0;
};

}  // namespace limbwise::detail::avx512
