// The one table through which algorithms reach code that depends on the instruction set.
//
// Each part has a header that states its kernels' contracts and declares an install() for each set. The portable one
// fills in the whole part; a higher set replaces only what it does better.
//
// Files under avx2/ and avx512/ are compiled for those instructions. Whatever they define must have internal linkage or
// live in their own namespace, or the linker may hand their copy to a CPU that cannot run it.
#pragma once

#include "kernels/bit_kernels.hpp"
#include "kernels/division_kernels.hpp"
#include "kernels/limb_kernels.hpp"
#include "kernels/matrix_kernels.hpp"
#include "kernels/modular_kernels.hpp"
#include "kernels/residue_kernels.hpp"
#include "kernels/transform_kernels.hpp"
#include "runtime/kernel_set.hpp"

#include <atomic>

namespace limbwise::detail {

struct Kernels {
    LimbKernels limbs;
    TransformKernels transform;
    DivisionKernels division;
    ModularKernels modular;
    MatrixKernels matrix;
    ResidueKernels residues;
    BitKernels bits;
};

// The CPU must support the set.
[[nodiscard]] Kernels make_kernels(KernelSet set) noexcept;

extern std::atomic<const Kernels*> active_kernels;
const Kernels& first_kernels() noexcept;

// The table for the active set.
[[nodiscard]] inline const Kernels& kernels() noexcept {
    const Kernels* const table = active_kernels.load(std::memory_order_acquire);
    return table != nullptr ? *table : first_kernels();
}

}  // namespace limbwise::detail
