// Residues for AVX-512: 52-bit integers, with the low and the high halves of their products summed apart. A tile's 24
// halves, 2 vectors of b and a broadcast entry stay in registers.
#include "kernels/matrix/residues.hpp"

#include "kernels/avx512/prime_lanes.hpp"
#include "kernels/kernels.hpp"

namespace limbwise::detail::avx512 {
namespace {

struct EightWords {
    using Words [[gnu::vector_size(64)]] = Word;
    using SignedWords [[gnu::vector_size(64)]] = std::int64_t;

    static constexpr std::size_t width = 8;
};

// The moduli leave a bit to spare, so that the sum of two residues is still a factor.
struct IfmaResidues : IntegerResidues<EightWords, 51, 52> {
    using Sum = Halves;

    static constexpr std::size_t tile_rows = 6;
    static constexpr std::size_t tile_vectors = 2;

    // Both read only the low 52 bits of a and b. In assembly, because GCC copies each sum through the intrinsics'
    // types.
    static Words add_low(Words sum, Words a, Words b) noexcept {
        asm("vpmadd52luq %2, %1, %0" : "+v"(sum) : "v"(a), "v"(b));
        return sum;
    }
    static Words add_high(Words sum, Words a, Words b) noexcept {
        asm("vpmadd52huq %2, %1, %0" : "+v"(sum) : "v"(a), "v"(b));
        return sum;
    }

    static Sum sum_of(Words residues) noexcept { return {residues, Words{}}; }
    static void multiply_add(Sum& sum, Words a, Words b) noexcept {
        sum.low = add_low(sum.low, a, b);
        sum.high = add_high(sum.high, a, b);
    }
    static void multiply_add_pair(Sum& sum, Words a0, Words a1, Words b0, Words b1) noexcept {
        Words x;
        Words y;
        asm("vpaddq %4, %7, %2; vpaddq %5, %6, %3; vpmadd52luq %2, %3, %0; vpmadd52huq %2, %3, %1"
            : "+v"(sum.low), "+v"(sum.high), "=&v"(x), "=&v"(y)
            : "v"(a0), "v"(a1), "v"(b0), "v"(b1));
    }
    static Halves halves(Sum sum) noexcept { return sum; }

    // The quotient may have 61 bits, more than the multiplier gives, so there are two steps of Barrett's reduction. Let
    // M be the multiple, in [2^50, 2^51). The high half is below 2^59, and the low one below 2^61.
    //
    //   1. t = high 2^40 - q M. Three roundings down leave q short: dropping 9 bits of `high` adds less than 2^49 to t,
    //      the reciprocal's error less than M / 4, and the floor less than M. So t < 3 2^50, and r = t 2^12 + low,
    //      which is congruent to the sum, fits a word.
    //   2. r - q M is likewise below 2^49 + 2^14 + M < 2M.
    //
    // Both remainders fit 52 bits, so only the low halves of the products q M are needed.
    static Words reduce(Sum sum, const KernelModulus& modulus) noexcept {
        constexpr unsigned spare_bits = limb_bits - digit_bits;
        constexpr unsigned scale = digit_bits - spare_bits;
        const Words negative = Words{} + modulus.negative;
        const Words reciprocal = Words{} + modulus.reciprocal;
        const Words t =
            add_low(sum.high << scale, add_high(Words{}, sum.high >> (fraction_bits - scale), reciprocal), negative);
        const Words r = (t << spare_bits) + sum.low;
        const Words rest = add_low(r, add_high(Words{}, r >> fraction_bits, reciprocal), negative) & (radix - 1);
        const Words less = rest + negative;
        return less < rest ? less : rest;
    }

    static Words add_quotient(Words sum, Words residues, const KernelModulus& modulus) noexcept {
        return add_high(sum, residues, Words{} + modulus.reciprocal);
    }
};

// The same halves, of which the high one is already divided by R. mul() reads only the low 52 bits of the other.
struct PointwiseSums : PrimeLanes {
    using PrimeLanes::PrimeLanes;
    using Words = IfmaResidues::Words;
    using Sum = IfmaResidues::Sum;

    static constexpr std::size_t tile_rows = 4;
    static constexpr std::size_t tile_cols = 2;
    static constexpr std::size_t run = 1024;

    static Sum start(Vector total) noexcept { return {Words{}, reinterpret_cast<Words>(total)}; }
    static void multiply_add(Sum& sum, Vector x, Vector y) noexcept {
        IfmaResidues::multiply_add(sum, reinterpret_cast<Words>(x), reinterpret_cast<Words>(y));
    }
    [[nodiscard]] Vector finish(Sum sum) const noexcept {
        const Vector high = from_limbs(reinterpret_cast<Vector>(sum.high + (sum.low >> IfmaResidues::digit_bits)));
        return reduce(add(reduce(high), mul(reinterpret_cast<Vector>(sum.low), prepare(Vector{} + 1))));
    }
};

void install_residues(Kernels& table) noexcept { table.residues = ResidueLoops<IfmaResidues>::table<PointwiseSums>(); }

}  // namespace

extern constinit const KernelGroup residues_group{
    .name = "residues",
    .needs = Features{"avx512f avx512vl avx512bw avx512dq avx512ifma fma bmi bmi2"},
    .install = install_residues,
};

}  // namespace limbwise::detail::avx512
