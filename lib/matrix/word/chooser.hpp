// Chooses the algorithm and the kernel for a product of word matrices, by the cost model in chooser.cpp.
//
// A kernel is either direct, and reads the operands where they lie, or packed, and runs in the loop nest of
// support/loop_nest.hpp. There is one packed kernel for each type of vector lane: see kernels/matrix_kernels.hpp.
#pragma once

#include "kernels/tuning.hpp"
#include "matrix/word/ranges.hpp"

#include <optional>

namespace limbwise::detail {

// The parameters with which the packed kernel for a lane is exact on given operands.
struct LaneFit {
    Lane lane;
    Offsets offsets;  // packing subtracts them from the entries
    // How many products an accumulator can sum before the kernel must drain it, which means adding it to the 64-bit
    // result and clearing it. This is the bound of a delayed reduction. It is a multiple of the lane's group.
    std::size_t run;
};

// Returns nothing if the kernel set lacks the lane, or if the lane cannot hold such entries or their products.
[[nodiscard]] std::optional<LaneFit> fit_lane(Lane lane, const OperandRanges& ranges) noexcept;

struct KernelChoice {
    std::optional<LaneFit> packed;
    DirectProduct direct;  // used if `packed` is empty
    double cost;           // the estimated time, in femtoseconds
};

// Whether the kernel's lanes hold the entries of a and b, and its accumulators their sums. It reads every entry, and is
// meant for assertions.
[[nodiscard]] bool is_exact_for(const KernelChoice& kernel, const ConstWordView& a, const ConstWordView& b) noexcept;

// Whether a product of this shape is worth neither packing nor a recursion, whatever its entries.
[[nodiscard]] bool is_small_or_thin(const Sides& sides) noexcept;

// The direct kernel for such entries.
[[nodiscard]] DirectProduct direct_kernel(const OperandRanges& ranges) noexcept;

// The model's estimates for one way to multiply, whether or not it is the best. The tuner fits them to measured times.
[[nodiscard]] KernelChoice estimate_direct(Sides sides, const OperandRanges& ranges) noexcept;
[[nodiscard]] KernelChoice estimate_packed(Sides sides, const LaneFit& fit) noexcept;
[[nodiscard]] double estimate_winograd_level(Sides sides, const OperandRanges& ranges) noexcept;

// The fastest exact kernel for a classical product.
[[nodiscard]] KernelChoice choose_kernel(Sides sides, const OperandRanges& ranges) noexcept;

// For operands that have not been scanned: their entries are certain to lie within `bounds`, and may well lie within
// the tighter ranges `optimistic`. Returns the fastest kernel for `bounds`, or nothing if the kernel for `optimistic`
// would save more time than a scan takes.
[[nodiscard]] std::optional<KernelChoice> choose_without_scan(Sides sides, const OperandRanges& bounds,
                                                              const OperandRanges& optimistic) noexcept;

// The algorithm and the cutoff, without the kernel's name. The options do not ask for `multimodular`.
[[nodiscard]] MatrixPlan choose_algorithm(Sides sides, const OperandRanges& ranges,
                                          const MatrixOptions& options) noexcept;

// The name of the kernel that does most of the plan's work. For a recursion it is a forecast, since each base case
// chooses its kernel from its own entries.
[[nodiscard]] std::string_view kernel_name(Sides sides, OperandRanges ranges, const MatrixPlan& plan) noexcept;

}  // namespace limbwise::detail
