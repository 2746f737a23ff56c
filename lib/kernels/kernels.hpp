// The one table through which algorithms reach code that depends on the instruction set.
//
// Each part of the table has a header that states its kernels' contracts. The portable set provides every kernel but
// those that a contract calls optional, which are null until some set provides them. See sets.hpp for how the other
// sets replace kernels.
//
// A file that needs CPU features is compiled for them. Whatever it defines must have internal linkage or live in its
// set's namespace, or the linker may hand its copy of an inline function to a CPU that cannot run it.
#pragma once

#include "kernels/bit_kernels.hpp"
#include "kernels/division_kernels.hpp"
#include "kernels/limb_kernels.hpp"
#include "kernels/matrix_kernels.hpp"
#include "kernels/modular_kernels.hpp"
#include "kernels/residue_kernels.hpp"
#include "kernels/sets.hpp"
#include "kernels/transform_kernels.hpp"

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

// The kernels that `set` has for a CPU with these features, all of which this CPU must have too.
[[nodiscard]] Kernels make_kernels(const KernelSet& set, Features cpu) noexcept;

extern std::atomic<const Kernels*> active_kernels;
const Kernels& first_kernels() noexcept;

// The table for the active set.
[[nodiscard]] inline const Kernels& kernels() noexcept {
    const Kernels* const table = active_kernels.load(std::memory_order_acquire);
    return table != nullptr ? *table : first_kernels();
}

}  // namespace limbwise::detail
