// Matrix kernels for AVX2. A tile's 12 sums, 2 vectors of b, a broadcast entry and one product fill the 16 registers.
// Each product is therefore tied to its addition in assembly: left to itself, a compiler starts several and spills.
#include "kernels/kernels.hpp"
#include "kernels/matrix/packed.hpp"
#include "kernels/matrix/unpacked.hpp"

#include <immintrin.h>

namespace limbwise::detail::avx2 {
namespace {

struct Ymm {
    using Words [[gnu::vector_size(32)]] = Word;
    using SignedWords [[gnu::vector_size(32)]] = std::int64_t;
    using Doubles [[gnu::vector_size(32)]] = double;

    static constexpr std::size_t width = 4;
    static constexpr std::size_t tile_rows = 6;
    static constexpr std::size_t tile_vectors = 2;

    static __m256i raw(auto vector) noexcept { return reinterpret_cast<__m256i>(vector); }
    static Words words(auto vector) noexcept { return reinterpret_cast<Words>(vector); }

    static Words splat(std::uint16_t value) noexcept { return words(_mm256_set1_epi16(static_cast<short>(value))); }
    static Words splat(std::uint32_t value) noexcept { return words(_mm256_set1_epi32(static_cast<int>(value))); }
    static Words splat(Word value) noexcept { return Words{} + value; }

    static __m256i first(std::size_t count) noexcept {
        return raw(SignedWords{0, 1, 2, 3} < static_cast<std::int64_t>(count));
    }
    static Words load_first(const Word* source, std::size_t count) noexcept {
        return words(_mm256_maskload_epi64(reinterpret_cast<const long long*>(source), first(count)));
    }
    // The masked store is microcoded on AMD.
    static void store_first(Word* target, Words vector, std::size_t count) noexcept {
        target[0] = vector[0];
        if (count > 1) target[1] = vector[1];
        if (count > 2) target[2] = vector[2];
    }
};

using Words = Ymm::Words;

// There is no dot product of bytes into 32 bits here, so this lane suits only very small entries. The instruction
// saturates, but the sum of a pair is within most_sum like any other.
struct Int8Lane : DotLane<Ymm, std::uint16_t, std::uint8_t> {
    static constexpr LaneLimits limits{{8, false}, {8, true}, origin - 1};
    static void multiply_add(Words& sum, Words a, Words b) noexcept {
        Words product;
        asm("vpmaddubsw %3, %2, %1; vpaddw %1, %0, %0" : "+x"(sum), "=&x"(product) : "x"(a), "x"(b));
    }
};

struct Int16Lane : DotLane<Ymm, std::uint32_t, std::uint16_t> {
    static constexpr LaneLimits limits{{16, true}, {16, true}, origin - 1};
    static void multiply_add(Words& sum, Words a, Words b) noexcept {
        Words product;
        asm("vpmaddwd %3, %2, %1; vpaddd %1, %0, %0" : "+x"(sum), "=&x"(product) : "x"(a), "x"(b));
    }
};

struct Float64Lane : DoubleLane<Ymm> {
    static void multiply_add(Sum& sum, Words a, Words b) noexcept {
        asm("vfmadd231pd %2, %1, %0" : "+x"(sum) : "x"(a), "x"(b));
    }
};

struct Int32Lane : WordLane<Ymm, std::uint32_t> {
    static constexpr LaneLimits limits{{32, false}, {32, false}};
    static void multiply_add(Words& sum, Words a, Words b) noexcept {
        Words product;
        asm("vpmuludq %3, %2, %1; vpaddq %1, %0, %0" : "+x"(sum), "=&x"(product) : "x"(a), "x"(b));
    }
};

// In halves, x y = x0 y0 + (x0 y1 + x1 y0) 2^32 modulo 2^64. The cross products count only modulo 2^32, so with y's
// halves swapped one instruction gives both. They have a sum of their own, and are shifted once, at the end.
struct Int64Lane : PairedLane<Ymm> {
    struct Sum {
        Words low, cross;
    };

    static constexpr std::size_t tile_rows = 4;
    static constexpr std::size_t tile_vectors = 1;
    static constexpr int swap_halves = 0b10'11'00'01;

    static Sum zero() noexcept { return {Words{}, Words{}}; }
    static void multiply_add(Sum& sum, Pair a, Pair b) noexcept {
        Words x = a.even + b.odd;
        Words y = a.odd + b.even;
        Words swapped;
        asm("vpshufd %5, %3, %4; vpmuludq %2, %3, %3; vpmulld %2, %4, %4; vpaddq %3, %0, %0; vpaddd %4, %1, %1"
            : "+x"(sum.low), "+x"(sum.cross), "+x"(x), "+x"(y), "=&x"(swapped)
            : "i"(swap_halves));
    }
    static Words total(Sum sum, std::size_t /*field*/) noexcept {
        return sum.low + ((sum.cross + (sum.cross >> 32)) << 32);
    }
};

struct Int32Product {
    static Words product(Words a, Words b) noexcept { return Ymm::words(_mm256_mul_epi32(Ymm::raw(a), Ymm::raw(b))); }
};

struct Int64Product {
    static Words product(Words a, Words b) noexcept {
        const __m256i low = _mm256_mul_epu32(Ymm::raw(a), Ymm::raw(b));
        const __m256i cross =
            _mm256_mullo_epi32(Ymm::raw(a), _mm256_shuffle_epi32(Ymm::raw(b), Int64Lane::swap_halves));
        return Int64Lane::total({Ymm::words(low), Ymm::words(cross)}, 0);
    }
};

void install_matrix(Kernels& table) noexcept {
    MatrixKernels& kernels = table.matrix;
    EntryKernels<Ymm>::install(kernels);
    kernels.direct_int32 = DirectKernel<Ymm, Int32Product>::multiply;
    kernels.direct_int64 = DirectKernel<Ymm, Int64Product>::multiply;
    kernels.direct_cols = Ymm::width;
    kernels[Lane::int8] = PackedKernels<Int8Lane>::table();
    kernels[Lane::int16] = PackedKernels<Int16Lane>::table();
    kernels[Lane::split_int16] = PackedKernels<SplitLane<Int16Lane>>::table();
    kernels[Lane::float64] = PackedKernels<Float64Lane>::table();
    kernels[Lane::int32] = PackedKernels<Int32Lane>::table();
    kernels[Lane::int64] = PackedKernels<Int64Lane>::table();
}

}  // namespace

extern constinit const KernelGroup matrix_group{
    .name = "matrix",
    .needs = Features{"avx2 fma bmi bmi2"},
    .install = install_matrix,
};

}  // namespace limbwise::detail::avx2
