// Reads the CPU's feature bits, never its model number.
#include "runtime/kernel_set.hpp"

#if LIMBWISE_X86_KERNELS
#include <cpuid.h>
#endif

namespace limbwise::detail {

#if LIMBWISE_X86_KERNELS
namespace {

struct Leaf {
    unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;
};

// All zeros where the CPU lacks the leaf.
Leaf cpu_leaf(unsigned number) noexcept {
    Leaf leaf;
    __get_cpuid_count(number, 0, &leaf.eax, &leaf.ebx, &leaf.ecx, &leaf.edx);
    return leaf;
}

constexpr bool has_all(unsigned bits, unsigned wanted) noexcept { return (bits & wanted) == wanted; }

}  // namespace

KernelSet supported_kernel_set() noexcept {
    const Leaf basic = cpu_leaf(1);
    const Leaf extended = cpu_leaf(7);

    // The compiler's own test for "avx2" and "avx512f" also asks whether the operating system saves those registers.
    __builtin_cpu_init();
    const bool avx2 = __builtin_cpu_supports("avx2") && has_all(basic.ecx, bit_FMA | bit_POPCNT) &&
                      has_all(extended.ebx, bit_BMI | bit_BMI2 | bit_ADX);
    if (!avx2) return KernelSet::portable;

    const bool avx512 = __builtin_cpu_supports("avx512f") &&
                        has_all(extended.ebx, bit_AVX512VL | bit_AVX512BW | bit_AVX512DQ | bit_AVX512IFMA) &&
                        has_all(extended.ecx, bit_AVX512VBMI | bit_AVX512VNNI | bit_AVX512VPOPCNTDQ);
    return avx512 ? KernelSet::avx512 : KernelSet::avx2;
}
#else
KernelSet supported_kernel_set() noexcept { return KernelSet::portable; }
#endif

}  // namespace limbwise::detail
