// The schoolbook product in 52-bit digits, with IFMA. It goes by columns (product scanning): column c is the sum of the
// products a[i] b[j] with i + j = c. Their low and high 52 bits are summed apart, and ColumnWriter (digits.hpp)
// propagates the carries.
//
// Digits and columns lie eight to a vector. Write A(v, r) for the vector of the digits a[8v - r] to a[8v - r + 7]. Then
//
//   vector k of the columns  =  the sum over q, and r = 0..7, of  A(k - q, r) b[8q + r]
//
// A step adds the terms for one q to two vectors of columns, k and k + 1. Vector k + 1 needs at q + 1 the same eight
// A(k - q, r) that vector k needed at q, so they stay in registers. A step of 32 multiply-adds thus costs only two
// loads of `a`, seven shifts across lanes (valignq) and eight broadcasts.
//
// A column sums two 52-bit halves for each digit of the shorter operand: at most 2 * 512 of them, so it fits 64 bits.
#include "kernels/avx2/limbs.hpp"
#include "kernels/avx512/digits.hpp"
#include "kernels/avx512/limbs.hpp"
#include "kernels/kernels.hpp"
#include "kernels/tuning.hpp"

#include <cstring>
#include <utility>

namespace limbwise::detail::avx512 {
namespace {

constexpr std::size_t block_limbs = 416;  // 512 digits

// An operand's digits between vectors of zeros, which stand for those beyond its ends.
class Digits {
public:
    Digits(const Limb* limbs, std::size_t size) noexcept
        : count_{vectors_for(size)}, in_last_{(size * limb_bits - 1) / digit_bits % 8 + 1} {
        vectors_[0] = vectors_[count_ + 1] = _mm512_setzero_si512();
        to_digits(vectors_ + 1, limbs, size);
    }

    [[nodiscard]] std::size_t count() const noexcept { return count_; }
    [[nodiscard]] std::size_t in_last_vector() const noexcept { return in_last_; }
    [[nodiscard]] const __m512i* at(std::size_t v) const noexcept { return vectors_ + 1 + v; }

private:
    __m512i vectors_[vectors_for(block_limbs) + 2];
    std::size_t count_;
    std::size_t in_last_;
};

// Calls body(r) for r = 0..7, with each r a constant, as valignq needs.
template <class Body, int... R>
void for_each_lane(Body body, std::integer_sequence<int, R...> /*lanes*/) noexcept {
    (body(std::integral_constant<int, R>{}), ...);
}
constexpr auto lanes = std::make_integer_sequence<int, 8>{};

// A(v, R), given vector v of `a` and the one below it.
template <int R>
__m512i slide(__m512i vector, __m512i below) noexcept {
    return R == 0 ? vector : _mm512_alignr_epi64(vector, below, (8 - R) % 8);
}

__m512i broadcast(const __m512i* digits, int lane) noexcept {
    long long digit = 0;
    std::memcpy(&digit, reinterpret_cast<const Limb*>(digits) + lane, sizeof digit);
    return _mm512_set1_epi64(digit);
}

// One vector of columns. Even and odd r add to different registers, to hide the latency of a multiply-add.
struct Columns {
    __m512i low[2]{};
    __m512i high[2]{};

    void add(int r, __m512i x, __m512i y) noexcept {
        low[r % 2] = _mm512_madd52lo_epu64(low[r % 2], x, y);
        high[r % 2] = _mm512_madd52hi_epu64(high[r % 2], x, y);
    }
    [[nodiscard]] __m512i low_sum() const noexcept { return _mm512_add_epi64(low[0], low[1]); }
    [[nodiscard]] __m512i high_sum() const noexcept { return _mm512_add_epi64(high[0], high[1]); }
};

// Vectors k and k + 1 of the columns.
struct ColumnPair {
    Columns lower;
    Columns upper;
    __m512i held[8];  // A(k + 1 - q, r) for the next q

    // Runs the steps for all q < end.
    ColumnPair(const Digits& a, const Digits& b, std::size_t k, std::size_t end) noexcept {
        std::size_t q = 0;
        if (k >= a.count()) {
            // For any earlier q both vectors lie beyond the end of `a`, and for this one the upper still does.
            q = k - a.count();
            step<true, false>(a.at(a.count()), b.at(q++));
        } else {
            step<false, false>(a.at(k + 1), b.at(0));  // only fills `held`
        }
        const std::size_t whole = end == b.count() ? end - 1 : end;
        for (; q < whole; ++q) step<true, true>(a.at(k - q), b.at(q));
        if (q < end) step<true, true>(a.at(k - q), b.at(q), b.in_last_vector());
    }

    // One step, where `a` points to vector k - q and `b` to vector q. Lower and Upper say which vectors of columns it
    // adds to. Only the last vector of b may have fewer than eight digits.
    template <bool Lower, bool Upper>
    void step(const __m512i* a, const __m512i* b, std::size_t digits = 8) noexcept {
        const __m512i vector = a[0];
        const __m512i below = a[-1];
        const auto take_digit = [&](auto r) {
            if (r() >= static_cast<int>(digits)) return;
            const __m512i digit = broadcast(b, r);
            if (Upper) upper.add(r, held[r], digit);
            held[r] = slide<r()>(vector, below);
            if (Lower) lower.add(r, held[r], digit);
        };
        for_each_lane(take_digit, lanes);
    }
};

[[gnu::flatten, gnu::noinline]] void multiply_block(Limb* product, const Limb* a, std::size_t a_size, const Limb* b,
                                                    std::size_t b_size) noexcept {
    const Digits x{a, a_size};
    const Digits y{b, b_size};
    ColumnWriter writer{product, a_size + b_size};
    for (std::size_t k = 0; !writer.full(); k += 2) {
        const bool b_has_next = k + 1 < y.count();
        ColumnPair pair{x, y, k, b_has_next ? k + 1 : y.count()};
        // Vector k + 1 of b, if there is one, contributes only to the upper vector.
        if (b_has_next) pair.step<false, true>(x.at(0), y.at(k + 1));
        writer.write(pair.lower.low_sum(), pair.lower.high_sum());
        if (!writer.full()) writer.write(pair.upper.low_sum(), pair.upper.high_sum());
    }
}

// Takes each product a[i] a[j] with i > j once, doubles the sums, and adds the squares of the digits. For the vectors
// 2m and 2m + 1 of the columns, the steps q < m have only such products, and the steps q > m have none. In step m,
// digit r has them in the lanes above 2r, of the sixteen.
[[gnu::flatten, gnu::noinline]] void square_block(Limb* product, const Limb* a, std::size_t n) noexcept {
    const Digits x{a, n};
    ColumnWriter writer{product, 2 * n};
    for (std::size_t m = 0; !writer.full(); ++m) {
        ColumnPair pair{x, x, 2 * m, m};
        const __m512i vector = x.at(m)[0];
        const __m512i below = x.at(m)[-1];
        const auto take_digit = [&](auto r) {
            constexpr unsigned above_diagonal = 0xfffeU << 2 * r();
            const auto digit_in = [&](unsigned mask) {
                return _mm512_maskz_mov_epi64(static_cast<__mmask8>(mask), broadcast(x.at(m), r));
            };
            pair.upper.add(r, pair.held[r], digit_in(above_diagonal >> 8));
            if (r < 4) pair.lower.add(r, slide<r()>(vector, below), digit_in(above_diagonal));
        };
        for_each_lane(take_digit, lanes);

        // The squares of four digits fall on the even columns of one vector.
        const auto write = [&](const Columns& columns, __m512i four_digits) {
            const __m512i digits = _mm512_maskz_permutexvar_epi64(0x55, four_digits, vector);
            writer.write(_mm512_madd52lo_epu64(_mm512_slli_epi64(columns.low_sum(), 1), digits, digits),
                         _mm512_madd52hi_epu64(_mm512_slli_epi64(columns.high_sum(), 1), digits, digits));
        };
        write(pair.lower, _mm512_setr_epi64(0, 0, 1, 1, 2, 2, 3, 3));
        if (!writer.full()) write(pair.upper, _mm512_setr_epi64(4, 4, 5, 5, 6, 6, 7, 7));
    }
}

// Operands too long for the digit buffers go block by block.
[[gnu::noinline]] void multiply_blocks(Limb* product, const Limb* a, std::size_t a_size, const Limb* b,
                                       std::size_t b_size) noexcept {
    Limb partial[2 * block_limbs];
    std::memset(product, 0, (a_size + b_size) * sizeof(Limb));
    for (std::size_t j = 0; j < b_size; j += block_limbs) {
        for (std::size_t i = 0; i < a_size; i += block_limbs) {
            const std::size_t m = a_size - i < block_limbs ? a_size - i : block_limbs;
            const std::size_t n = b_size - j < block_limbs ? b_size - j : block_limbs;
            multiply_block(partial, a + i, m, b + j, n);
            Limb* out = product + i + j;
            Limb carry = add(out, out, partial, m + n);
            for (out += m + n; carry != 0; ++out) carry = ++*out == 0;
        }
    }
}

}  // namespace

void multiply(Limb* product, const Limb* a, std::size_t a_size, const Limb* b, std::size_t b_size) noexcept {
    // Three rows of mulx cost less than converting the longer operand and the product.
    if (b_size <= 3 || a_size + b_size <= 2 * tuning().product.digits) {
        return avx2::multiply(product, a, a_size, b, b_size);
    }
    (a_size <= block_limbs ? multiply_block : multiply_blocks)(product, a, a_size, b, b_size);
}

void square(Limb* product, const Limb* a, std::size_t n) noexcept {
    if (n <= tuning().product.digits_square) return avx2::square(product, a, n);
    n <= block_limbs ? square_block(product, a, n) : multiply_blocks(product, a, n, a, n);
}

namespace {

void install_schoolbook(Kernels& table) noexcept {
    table.limbs.multiply = multiply;
    table.limbs.square = square;
}

}  // namespace

extern constinit const KernelGroup schoolbook_group{
    .name = "schoolbook",
    .needs = Features{"avx512f avx512vl avx512bw avx512dq avx512ifma avx512vbmi bmi bmi2 adx"},
    .install = install_schoolbook,
};

}  // namespace limbwise::detail::avx512
