// Residues in plain C++: 52-bit integers, with sums of 128 bits.
#include "kernels/matrix/residues.hpp"

#include "kernels/kernels.hpp"
#include "kernels/portable/prime_lanes.hpp"

namespace limbwise::detail::portable {
namespace {

struct Scalar {
    using Words = Word;
    using SignedWords = std::int64_t;

    static constexpr std::size_t width = 1;
};

struct ScalarResidues : IntegerResidues<Scalar> {
    using Sum = UInt128;

    static constexpr std::size_t tile_rows = 2;
    static constexpr std::size_t tile_vectors = 2;

    static Sum sum_of(Word number) noexcept { return number; }
    static void multiply_add(Sum& sum, Word a, Word b) noexcept { sum += Sum{a} * b; }
    static Halves widen(Sum sum) noexcept { return {low_limb(sum) % radix, low_limb(sum >> digit_bits)}; }

    // 2^52 is congruent to the gap. Folding takes a sum from below 2^113 to 2^76, and then to 2^52 + 2^38.
    static Word reduce(Sum sum, const Modulus& modulus) noexcept {
        const Word gap = radix - modulus.value;
        const Halves first = widen(sum);
        const Halves second = widen(Sum{first.high} * gap + first.low);
        const Word folded = second.high * gap + second.low;
        return std::min(folded, folded - modulus.value);
    }
};

// Products are below 2^100, so the high limb of a run of them and a narrow value is still wide.
struct PointwiseSums : PrimeLanes {
    using PrimeLanes::PrimeLanes;
    using Sum = UInt128;

    static constexpr std::size_t tile_rows = 2;
    static constexpr std::size_t tile_cols = 2;
    static constexpr std::size_t run = 1024;

    static Sum start(Limb total) noexcept { return join_limbs(total, 0); }
    static void multiply_add(Sum& sum, Limb x, Limb y) noexcept { sum += Sum{x} * y; }
    [[nodiscard]] Limb finish(Sum sum) const noexcept {
        return reduce(add(reduce(high_limb(sum)), mul(low_limb(sum), prepare(1))));
    }
};

void install_residues(Kernels& table) noexcept {
    table.residues = ResidueLoops<ScalarResidues>::table<PointwiseSums>();
}

}  // namespace

extern constinit const KernelGroup residues_group{
    .name = "residues",
    .needs = Features{},
    .install = install_residues,
};

}  // namespace limbwise::detail::portable
