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
struct IfmaResidues : IntegerResidues<EightWords, 51> {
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

    static Sum sum_of(Words numbers) noexcept { return {numbers, Words{}}; }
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
    static Halves widen(Sum sum) noexcept { return sum; }

    // 2^51 is congruent to the gap, and 2^52 to twice that. Both halves are below 2^61, so 2 gap high = t 2^52 + u with
    // t < 2^25; folding that in leaves less than 2^62, and folding once more less than 2^51 + 2^25.
    static Words reduce(Sum sum, const Modulus& modulus) noexcept {
        const Words value = Words{} + modulus.value;
        const Words gap = radix / 2 - value;
        const Words wide_gap = gap + gap;
        const Words t = add_high(add_low(Words{}, sum.high >> digit_bits, wide_gap), sum.high, wide_gap);
        const Words once = add_low(add_low(sum.low, sum.high, wide_gap), t, wide_gap);
        const Words twice = add_low(once & (radix / 2 - 1), once >> modulus_bits, gap);
        const Words less = twice - value;
        return less < twice ? less : twice;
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
