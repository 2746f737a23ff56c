// Residues for AVX2: integers below 2^23 in magnitude, held as doubles, so that one fused multiply-add takes a product
// exactly. 128 products and a residue stay below 2^53. Only quotients are ever rounded, and they need be no more than
// close, so the rounding mode is of no account.
#include "kernels/matrix/residues.hpp"

#include "kernels/avx2/prime_lanes.hpp"
#include "kernels/kernels.hpp"

#include <immintrin.h>

namespace limbwise::detail::avx2 {
namespace {

struct DoubleResidues {
    using Words [[gnu::vector_size(32)]] = Word;
    using SignedWords [[gnu::vector_size(32)]] = std::int64_t;
    using Doubles [[gnu::vector_size(32)]] = double;
    using Sum = Doubles;

    struct Halves {
        Words low, high;
    };

    static constexpr std::size_t width = 4;
    static constexpr std::size_t tile_rows = 6;
    static constexpr std::size_t tile_vectors = 2;
    static constexpr Word largest_modulus = (1 << 24) - 16;
    static constexpr unsigned digit_bits = 23;
    static constexpr std::size_t most_depth = 128;

    static Words words(Doubles x) noexcept { return reinterpret_cast<Words>(x); }
    static Doubles sum_of(Words x) noexcept { return reinterpret_cast<Doubles>(x); }
    static Doubles broadcast(Word x) noexcept { return sum_of(Words{} + x); }
    static Doubles nearest(Doubles x) noexcept {
        return _mm256_round_pd(x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
    }

    static KernelModulus prepare(Word multiple) noexcept {
        const auto real = static_cast<double>(multiple);
        return {
            .multiple = multiple, .negative = std::bit_cast<Word>(-real), .reciprocal = std::bit_cast<Word>(1 / real)};
    }

    static Words encode_digits(Words digits) noexcept { return DoubleLane<DoubleResidues>::pack_right(digits, 0, 0); }
    static Words integer(Doubles x) noexcept {
        return DoubleLane<DoubleResidues>::total(x + DoubleLane<DoubleResidues>::origin, 0);
    }
    static Word encode(Word residue, Word m) noexcept {
        return DoubleLane<DoubleResidues>::pack_left(2 * residue > m ? residue - m : residue);
    }
    static Word decode(Word residue) noexcept {
        return static_cast<Word>(static_cast<std::int64_t>(std::bit_cast<double>(residue)));
    }

    static void multiply_add(Sum& sum, Words a, Words b) noexcept {
        asm("vfmadd231pd %2, %1, %0" : "+x"(sum) : "x"(a), "x"(b));
    }

    // Each product is below 2^23 (multiple / 2 + 5), so the quotient is at most about 2^29, and is off by 2^-22 before
    // it is rounded. The residue is then within multiple / 2 + 5, which largest_modulus keeps below 2^23.
    static Words reduce(Sum sum, const KernelModulus& modulus) noexcept {
        return words(_mm256_fmadd_pd(nearest(sum * broadcast(modulus.reciprocal)), broadcast(modulus.negative), sum));
    }

    static Halves halves(Sum sum) noexcept {
        constexpr double radix = 1 << digit_bits;
        const Doubles high = nearest(sum * (1 / radix));
        return {integer(_mm256_fnmadd_pd(high, _mm256_set1_pd(radix), sum)), integer(high)};
    }

    static Words add_quotient(Words sum, Words residues, const KernelModulus& modulus) noexcept {
        return words(_mm256_fmadd_pd(sum_of(residues), broadcast(modulus.reciprocal), sum_of(sum)));
    }
    static Words round_quotient(Words sum) noexcept { return words(nearest(sum_of(sum))); }
};

// Products are below 2^98, so 8 of them keep `high` within [2^102, 2^103), where doubles are the multiples of 2^50.
// What its rounding drops is found exactly, and summed in `low`: at most 2^49 a term, which leaves room for two reduced
// values. The quotient of the high part is below 2p, so its remainder is reduced, as in mul().
struct PointwiseSums : PrimeLanes {
    using PrimeLanes::PrimeLanes;
    struct Sum {
        Vector high, low;
    };

    static constexpr std::size_t tile_rows = 2;
    static constexpr std::size_t tile_cols = 2;
    static constexpr std::size_t run = 8;
    static constexpr double origin = 0x1.8p102;

    static Sum start(Vector total) noexcept { return {_mm256_set1_pd(origin), total}; }
    static void multiply_add(Sum& sum, Vector x, Vector y) noexcept {
        const Vector high = _mm256_fmadd_pd(x, y, sum.high);
        sum.low += _mm256_fmadd_pd(x, y, sum.high - high);
        sum.high = high;
    }
    [[nodiscard]] Vector finish(Sum sum) const noexcept { return reduce(reduce(sum.high - origin) + sum.low); }
};

void install_residues(Kernels& table) noexcept {
    table.residues = ResidueLoops<DoubleResidues>::table<PointwiseSums>();
}

}  // namespace

extern constinit const KernelGroup residues_group{
    .name = "residues",
    .needs = Features{"avx2 fma bmi bmi2"},
    .install = install_residues,
};

}  // namespace limbwise::detail::avx2
