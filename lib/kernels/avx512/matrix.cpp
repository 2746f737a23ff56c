// Matrix kernels for AVX-512. A tile's 24 sums, 4 vectors of b and a broadcast entry leave three registers for
// products. The accumulating instructions are in assembly because GCC copies each sum on its way through the
// intrinsics' types.
#include "kernels/kernels.hpp"
#include "kernels/matrix/packed.hpp"
#include "kernels/matrix/unpacked.hpp"

#include <immintrin.h>

namespace limbwise::detail::avx512 {
namespace {

struct Zmm {
    using Words [[gnu::vector_size(64)]] = Word;
    using SignedWords [[gnu::vector_size(64)]] = std::int64_t;
    using Doubles [[gnu::vector_size(64)]] = double;

    static constexpr std::size_t width = 8;
    static constexpr std::size_t tile_rows = 6;
    static constexpr std::size_t tile_vectors = 4;

    static __m512i raw(Words vector) noexcept { return reinterpret_cast<__m512i>(vector); }
    static Words words(__m512i vector) noexcept { return reinterpret_cast<Words>(vector); }

    static Words splat(std::uint32_t value) noexcept { return words(_mm512_set1_epi32(static_cast<int>(value))); }
    static Words splat(Word value) noexcept { return Words{} + value; }

    static __mmask8 first(std::size_t count) noexcept { return static_cast<__mmask8>((1U << count) - 1); }
    static Words load_first(const Word* source, std::size_t count) noexcept {
        return words(_mm512_maskz_loadu_epi64(first(count), source));
    }
    static void store_first(Word* target, Words vector, std::size_t count) noexcept {
        _mm512_mask_storeu_epi64(target, first(count), raw(vector));
    }
};

using Words = Zmm::Words;

struct Int8Lane : DotLane<Zmm, std::uint32_t, std::uint8_t> {
    static constexpr LaneLimits limits{{8, false}, {8, true}, origin - 1};
    static void multiply_add(Words& sum, Words a, Words b) noexcept {
        asm("vpdpbusd %2, %1, %0" : "+v"(sum) : "v"(a), "v"(b));
    }
};

struct Int16Lane : DotLane<Zmm, std::uint32_t, std::uint16_t> {
    static constexpr LaneLimits limits{{16, true}, {16, true}, origin - 1};
    static void multiply_add(Words& sum, Words a, Words b) noexcept {
        asm("vpdpwssd %2, %1, %0" : "+v"(sum) : "v"(a), "v"(b));
    }
};

struct Float64Lane : DoubleLane<Zmm> {
    static void multiply_add(Sum& sum, Words a, Words b) noexcept {
        asm("vfmadd231pd %2, %1, %0" : "+v"(sum) : "v"(a), "v"(b));
    }
};

// The instruction adds the low 52 bits of a product, which for these entries is all of it.
struct Int52Lane : WordLane<Zmm> {
    static constexpr LaneLimits limits{{26, false}, {26, false}};
    static void multiply_add(Words& sum, Words a, Words b) noexcept {
        asm("vpmadd52luq %2, %1, %0" : "+v"(sum) : "v"(a), "v"(b));
    }
};

struct Int32Lane : WordLane<Zmm, std::uint32_t> {
    static constexpr LaneLimits limits{{32, false}, {32, false}};
    static void multiply_add(Words& sum, Words a, Words b) noexcept {
        Words product;
        asm("vpmuludq %3, %2, %1; vpaddq %1, %0, %0" : "+v"(sum), "=&v"(product) : "v"(a), "v"(b));
    }
};

struct Int64Lane : PairedLane<Zmm> {
    static constexpr std::size_t tile_rows = 5;  // 20 sums, 8 vectors of b, 2 of a and 2 factors
    static void multiply_add(Words& sum, Pair a, Pair b) noexcept {
        Words x;
        Words y;
        asm("vpaddq %3, %6, %1; vpaddq %4, %5, %2; vpmullq %2, %1, %1; vpaddq %1, %0, %0"
            : "+v"(sum), "=&v"(x), "=&v"(y)
            : "v"(a.even), "v"(a.odd), "v"(b.even), "v"(b.odd));
    }
};

struct Int32Product {
    static Words product(Words a, Words b) noexcept {
        Words result;
        asm("vpmuldq %2, %1, %0" : "=v"(result) : "v"(a), "v"(b));
        return result;
    }
};

struct Int64Product {
    static Words product(Words a, Words b) noexcept { return a * b; }
};

void install_matrix(Kernels& table) noexcept {
    MatrixKernels& kernels = table.matrix;
    EntryKernels<Zmm>::install(kernels);
    kernels.direct_int32 = DirectKernel<Zmm, Int32Product>::multiply;
    kernels.direct_int64 = DirectKernel<Zmm, Int64Product>::multiply;
    kernels.direct_cols = Zmm::width;
    kernels[Lane::int8] = PackedKernels<Int8Lane>::table();
    kernels[Lane::int16] = PackedKernels<Int16Lane>::table();
    kernels[Lane::split_int16] = PackedKernels<SplitLane<Int16Lane>>::table();
    kernels[Lane::float64] = PackedKernels<Float64Lane>::table();
    kernels[Lane::int52] = PackedKernels<Int52Lane>::table();
    kernels[Lane::int32] = PackedKernels<Int32Lane>::table();
    kernels[Lane::int64] = PackedKernels<Int64Lane>::table();
}

}  // namespace

extern constinit const KernelGroup matrix_group{
    .name = "matrix",
    .needs = Features{"avx512f avx512vl avx512bw avx512dq avx512ifma avx512vnni bmi bmi2"},
    .install = install_matrix,
};

}  // namespace limbwise::detail::avx512
