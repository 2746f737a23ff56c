// Matrix kernels in plain C++. Narrow entries share one 64-bit multiplication; doubles go in pairs, which every 64-bit
// CPU has registers for.
#include "kernels/kernels.hpp"
#include "kernels/matrix/packed.hpp"
#include "kernels/matrix/unpacked.hpp"

namespace limbwise::detail::portable {
namespace {

struct Single {
    using Words = Word;
    using SignedWords = std::int64_t;

    static constexpr std::size_t width = 1;
    static constexpr std::size_t tile_rows = 3;
    static constexpr std::size_t tile_vectors = 2;

    static Words splat(Word value) noexcept { return value; }
    static Words load_first(const Word* /*source*/, std::size_t /*count*/) noexcept { return 0; }
    static void store_first(Word* /*target*/, Words /*words*/, std::size_t /*count*/) noexcept {}
    static Words product(Words a, Words b) noexcept { return a * b; }
};

struct Twin {
    using Words [[gnu::vector_size(16)]] = Word;
    using Doubles [[gnu::vector_size(16)]] = double;

    static constexpr std::size_t width = 2;
    static constexpr std::size_t tile_rows = 3;
    static constexpr std::size_t tile_vectors = 3;

    static Words splat(Word value) noexcept { return Words{value, value}; }
    static Words load_first(const Word* source, std::size_t /*count*/) noexcept { return Words{*source, 0}; }
    static void store_first(Word* target, Words words, std::size_t /*count*/) noexcept { *target = words[0]; }
};

// a (b0 + b1 2^FieldBits + ...) leaves one product in each field.
template <unsigned FieldBits>
struct SharedLane : FieldLane<Single, FieldBits> {
    static constexpr LaneLimits limits{{FieldBits, true}, {FieldBits, true}, (Word{1} << (FieldBits - 1)) - 1};
    static void multiply_add(Word& sum, Word a, Word b) noexcept { sum += a * b; }
};

struct Float64Lane : DoubleLane<Twin> {
    static void multiply_add(Sum& sum, Words a, Words b) noexcept {
        sum += reinterpret_cast<Doubles>(a) * reinterpret_cast<Doubles>(b);
    }
};

struct Int64Lane : PairedLane<Single> {
    static constexpr std::size_t tile_rows = 4;
    static constexpr std::size_t tile_vectors = 1;
    static void multiply_add(Word& sum, Pair a, Pair b) noexcept { sum += (a.even + b.odd) * (a.odd + b.even); }
};

void install_matrix(Kernels& table) noexcept {
    MatrixKernels& kernels = table.matrix;
    EntryKernels<Single>::install(kernels);
    kernels.direct_int32 = DirectKernel<Single, Single>::multiply;
    kernels.direct_int64 = DirectKernel<Single, Single>::multiply;
    kernels.direct_cols = Single::width;
    kernels.lanes = {};
    kernels[Lane::int8] = PackedKernels<SharedLane<16>>::table();
    kernels[Lane::int16] = PackedKernels<SharedLane<32>>::table();
    kernels[Lane::float64] = PackedKernels<Float64Lane>::table();
    kernels[Lane::int64] = PackedKernels<Int64Lane>::table();
}

}  // namespace

extern constinit const KernelGroup matrix_group{
    .name = "matrix",
    .needs = Features{},
    .install = install_matrix,
};

}  // namespace limbwise::detail::portable
