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

struct ScalarResidues : IntegerResidues<Scalar, 52, limb_bits> {
    using Sum = UInt128;

    static constexpr std::size_t tile_rows = 2;
    static constexpr std::size_t tile_vectors = 2;

    static Sum sum_of(Word residue) noexcept { return residue; }
    static void multiply_add(Sum& sum, Word a, Word b) noexcept { sum += Sum{a} * b; }
    static Halves halves(Sum sum) noexcept { return {low_limb(sum) % radix, low_limb(sum >> digit_bits)}; }

    // Barrett's reduction. Let M be the multiple, in [2^51, 2^52); the sum is below 2^112. Three roundings down leave
    // the quotient short: dropping the sum's low bits adds less than 2^49 to the remainder, the reciprocal's error less
    // than M / 2, and the floor less than M. So the remainder is below 2M.
    static Word reduce(Sum sum, const KernelModulus& modulus) noexcept {
        assert(sum >> 112 == 0);
        const Word quotient = high_limb(Sum{low_limb(sum >> fraction_bits)} * modulus.reciprocal);
        const Word rest = low_limb(sum) + quotient * modulus.negative;
        assert(rest < 2 * modulus.multiple);
        return std::min(rest, rest + modulus.negative);
    }

    static Word add_quotient(Word sum, Word residue, const KernelModulus& modulus) noexcept {
        return sum + high_limb(Sum{residue} * modulus.reciprocal);
    }
};

// Products are below 2^100, so the high limb of a run of them and a reduced value is still lazy.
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
