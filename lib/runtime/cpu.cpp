// Reads the CPU's feature bits, never its model number.
#include "runtime/cpu.hpp"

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

Features detect_features() noexcept {
    const Leaf basic = cpu_leaf(1);
    const Leaf extended = cpu_leaf(7);
    Features found;
    const auto add_if = [&](unsigned bit, Features feature) {
        if (bit != 0) found = found.with(feature);
    };
    add_if(extended.ebx & bit_BMI, Features{"bmi"});
    add_if(extended.ebx & bit_BMI2, Features{"bmi2"});
    add_if(extended.ebx & bit_ADX, Features{"adx"});

    // The compiler's own test for "avx2" and "avx512f" also asks whether the operating system saves those registers.
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2")) return found;
    found = found.with(Features{"avx2"});
    add_if(basic.ecx & bit_FMA, Features{"fma"});

    if (!__builtin_cpu_supports("avx512f")) return found;
    found = found.with(Features{"avx512f"});
    add_if(extended.ebx & bit_AVX512VL, Features{"avx512vl"});
    add_if(extended.ebx & bit_AVX512BW, Features{"avx512bw"});
    add_if(extended.ebx & bit_AVX512DQ, Features{"avx512dq"});
    add_if(extended.ebx & bit_AVX512IFMA, Features{"avx512ifma"});
    add_if(extended.ecx & bit_AVX512VBMI, Features{"avx512vbmi"});
    add_if(extended.ecx & bit_AVX512VNNI, Features{"avx512vnni"});
    add_if(extended.ecx & bit_AVX512VPOPCNTDQ, Features{"avx512vpopcntdq"});
    return found;
}

}  // namespace

// Asked only once, since each cpuid traps in a virtual machine.
Features cpu_features() noexcept {
    static const Features features = detect_features();
    return features;
}

#else
Features cpu_features() noexcept { return {}; }
#endif

}  // namespace limbwise::detail
