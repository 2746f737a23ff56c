// From residues back to limbs, by Garner's form of the Chinese remainder theorem.
//
// Each coefficient is written d0 + p0 (d1 + p1 (d2 + ...)), with digits d_i below p_i. Read the digits d_i of all the
// coefficients as the limbs of one number D_i: the sum of the coefficients at their places is then
// D0 + p0 (D1 + p1 (D2 + ...)), which is one row of a schoolbook product for each prime after the first.
//
// Coefficients of mixed signs each get a bias of K (B - 1), for a power of two K, which makes them positive. At their
// places, the biases of n coefficients add up to K B^n - K, so removing them takes one addition and one subtraction.
#include "natural/transform/ntt.hpp"
#include "natural/transform/threads.hpp"

namespace limbwise::detail {
namespace {

constexpr std::size_t most_primes = TransformKernels::most_primes;
constexpr std::size_t block = 512;  // coefficients at a time, to stay in cache

using Row = std::array<Limb, most_primes>;

// With P_j = p0 ... p_(j-1):   d_i = (coefficient - the sum over j < i of d_j P_j) / P_i   modulo p_i.
// Row i holds the factors of the d_j, and then that of the coefficient.
constexpr std::array<Row, most_primes> garner = [] {
    std::array<Row, most_primes> rows{};
    for (std::size_t i = 0; i < most_primes; ++i) {
        const NttPrime& prime = ntt_primes[i];
        Row places{1};
        for (std::size_t j = 0; j < i; ++j) places[j + 1] = prime.times(places[j], ntt_primes[j].value());
        rows[i][i] = prime.inverse(places[i]);
        for (std::size_t j = 0; j < i; ++j) rows[i][j] = prime.negated(prime.times(places[j], rows[i][i]));
    }
    return rows;
}();

// The exponent of K, for this number of primes. The bias K (B - 1) is then just below 2^(50 primes - 2).
constexpr unsigned bias_exponent(std::size_t primes) noexcept {
    return static_cast<unsigned>(50 * primes - 2 - limb_bits);
}

// The bias is at least as large as any coefficient: terms (B - 1) <= K. The two together are below 2^(50 primes - 1),
// and so below the product of the primes.
static_assert(three_prime_mixed_terms <= UInt128{1} << (bias_exponent(3) - limb_bits));
static_assert(four_prime_terms <= UInt128{1} << (bias_exponent(4) - limb_bits));

// The bias over P_i, modulo p_i, which is what it adds to the formula for d_i above; for three primes, and for four.
constexpr std::array<Row, 2> biases = [] {
    std::array<Row, 2> rows{};
    for (std::size_t primes = 3; primes <= most_primes; ++primes) {
        for (std::size_t i = 0; i < primes; ++i) {
            const NttPrime& prime = ntt_primes[i];
            rows[primes - 3][i] =
                prime.times(prime.times(prime.power(2, bias_exponent(primes)), ~Limb{0}), garner[i][i]);
        }
    }
    return rows;
}();

class Recombiner {
public:
    Recombiner(Limbs residues, const NttShape& shape) noexcept : residues_{residues}, shape_{shape} {
        for (std::size_t i = 0; i < shape.primes; ++i) {
            // The inverse transform has left each coefficient times shape.size.
            factors_[i][i] = ntt_primes[i].times(factors_[i][i], ntt_primes[i].inverse_of_power_of_two(shape.size));
        }
    }

    // Sums out.size() coefficients, from number `start`, into `out`. The carry goes to overflow_of(start).
    void sum(Limbs out, std::size_t start) const noexcept {
        std::array<Limb*, most_primes> digits{};
        for (std::size_t i = 0; i < shape_.primes; ++i) {
            digits[i] = residues_.data() + i * shape_.length + start;
            const Limb bias = shape_.signs == NttSigns::mixed ? biases[shape_.primes - 3][i] : 0;
            kernels().transform.to_digits(digits.data(), i, (out.size() + 7) / 8 * 8, bias, factors_[i].data(),
                                          ntt_primes[i].for_kernels());
        }
        // Horner's rule on the numbers D_i, from the last prime to the first.
        NttOverflow overflow{};
        for (std::size_t i = shape_.primes - 1; i-- > 0;) {
            const Limb p = ntt_primes[i].value();
            expect_no_carry(mul_limb(overflow, overflow, p));
            expect_no_carry(increase(overflow, add_mul_limb({digits[i], out.size()}, {digits[i + 1], out.size()}, p)));
        }
        assign(out, {digits[0], out.size()});
        assign(overflow_of(start), overflow);
    }

    // A block's carry is stored over its first residues, which are no longer needed.
    [[nodiscard]] Limbs overflow_of(std::size_t start) const noexcept {
        return residues_.subspan(start, NttOverflow{}.size());
    }

private:
    Limbs residues_;
    NttShape shape_;
    std::array<Row, most_primes> factors_ = garner;
};

}  // namespace

NttOverflow ntt_recombine(Limbs out, Limbs residues, const NttShape& shape) {
    assert(out.size() >= ntt_least_coefficients && out.size() <= shape.length &&
           residues.size() >= shape.primes * shape.length && are_disjoint(out, residues));
    const Recombiner recombiner{residues, shape};

    // The blocks are summed independently, and their carries added afterwards. The last block, which starts at `last`,
    // also takes the coefficients that are left over.
    const std::size_t last = (std::max(out.size() / block, std::size_t{1}) - 1) * block;
    // A thread takes the blocks that start in its range.
    for_each_range(last + 1, [&](std::size_t from, std::size_t count) {
        for (std::size_t start = (from + block - 1) / block * block; start < from + count; start += block) {
            recombiner.sum(out.subspan(start, start == last ? out.size() - start : block), start);
        }
    });

    NttOverflow overflow{};
    assign(overflow, recombiner.overflow_of(last));
    const auto add_at = [&](std::size_t place, ConstLimbs addend) {
        expect_no_carry(increase(overflow, add(out.subspan(place), out.subspan(place), addend)));
    };
    for (std::size_t start = 0; start < last; start += block) add_at(start + block, recombiner.overflow_of(start));

    if (shape.signs == NttSigns::mixed) {
        NttOverflow k{};
        k[bias_exponent(shape.primes) / limb_bits] = Limb{1} << bias_exponent(shape.primes) % limb_bits;
        add_at(0, k);
        subtract(overflow, overflow, k);
    }
    return overflow;
}

}  // namespace limbwise::detail
