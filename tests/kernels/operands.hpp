// Operands for kernels. Each lies against a guard page, so a kernel that strays past that end crashes the test. At the
// end of a page, the lengths also run through every alignment.
#pragma once

#include "support/guarded.hpp"
#include "support/support.hpp"

#include "kernels/kernels.hpp"

#include <cfenv>
#include <deque>

namespace limbwise::test {

class GuardedOperands {
public:
    explicit GuardedOperands(Side side) : side_{side} {}
    ~GuardedOperands() { std::fesetround(FE_TONEAREST); }

    Random random{seed()};

    // Frees the room of all operands so far, and draws a rounding mode, on which no kernel may depend.
    void reset() {
        used_ = 0;
        std::fesetround(std::array{FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}[random() % 4]);
    }

    // Uninitialised.
    template <class T = Limb>
    std::span<T> room(std::size_t count) {
        assert(count * sizeof(T) <= most_bytes);
        if (used_ == memory_.size()) memory_.emplace_back(most_bytes);
        return memory_[used_++].at<T>(side_, count);
    }

    template <class Range>
    auto copy(const Range& values) {
        const auto target = room<std::ranges::range_value_t<Range>>(std::size(values));
        std::ranges::copy(values, target.begin());
        return target;
    }

    std::span<Limb> limbs(std::size_t count) { return copy(awkward_limbs(random, count)); }

    // Without gaps between its rows, and with entries from next().
    detail::WordView matrix(std::size_t rows, std::size_t cols, auto&& next) {
        const auto words = room(rows * cols);
        for (Limb& word : words) word = static_cast<Limb>(next());
        return {words.data(), rows, cols, cols};
    }
    detail::WordView matrix(std::size_t rows, std::size_t cols) { return matrix(rows, cols, random); }

private:
    static constexpr std::size_t most_bytes = 1 << 20;

    Side side_;
    std::deque<GuardedMemory> memory_;
    std::size_t used_ = 0;
};

inline std::span<const Limb> entries_of(detail::ConstWordView matrix) {
    return {matrix.data(), matrix.rows() * matrix.cols()};
}

inline mpz_class mpz_of_limb(Limb limb) { return mpz_of({&limb, 1}); }

inline mpz_class two_to(std::size_t bits) { return mpz_class{1} << static_cast<unsigned>(bits); }

// In [0, modulus).
inline mpz_class modulo(const mpz_class& value, const mpz_class& modulus) {
    return (value % modulus + modulus) % modulus;
}

// The sum of digits[i] 2^(i bits).
inline mpz_class mpz_of_digits(std::span<const Limb> digits, unsigned bits) {
    mpz_class sum;
    for (std::size_t i = digits.size(); i-- > 0;) sum = (sum << bits) + mpz_of_limb(digits[i]);
    return sum;
}

// Of a value that is not negative, modulo 2^(count bits).
inline std::vector<Limb> digits_of(mpz_class value, std::size_t count, unsigned bits) {
    std::vector<Limb> digits(count);
    for (Limb& digit : digits) {
        digit = mpz_getlimbn(value.get_mpz_t(), 0) & ~Limb{0} >> (64 - bits);
        value >>= bits;
    }
    return digits;
}

}  // namespace limbwise::test
