// Decides how a product of word matrices is computed.
#pragma once

#include "matrix/word/ranges.hpp"

#include <optional>

namespace limbwise::detail {

// How to use a lane exactly on given operands.
struct LaneFit {
    Lane lane;
    Offsets offsets;
    std::size_t run;  // so many products fit an accumulator; a multiple of the lane's group
};

// Nothing if the kernel set lacks the lane, or it cannot hold such entries.
[[nodiscard]] std::optional<LaneFit> fit_lane(Lane lane, const OperandRanges& ranges) noexcept;

struct KernelChoice {
    std::optional<LaneFit> packed;
    DirectProduct direct;  // if it is not packed
    double cost;           // in femtoseconds
};

// Whether a product is so small or thin that it is neither packed nor split, whatever its entries.
[[nodiscard]] bool is_slight(const Sides& sides) noexcept;

// The unpacked kernel for such entries.
[[nodiscard]] DirectProduct direct_kernel(const OperandRanges& ranges) noexcept;

// What the model expects of one way to multiply, the best or not. The last is a level of Winograd's recursion.
[[nodiscard]] KernelChoice weigh_direct(Sides sides, const OperandRanges& ranges) noexcept;
[[nodiscard]] KernelChoice weigh_packed(Sides sides, const LaneFit& fit) noexcept;
[[nodiscard]] double weigh_one_level(Sides sides, const OperandRanges& ranges) noexcept;

// The fastest exact kernel for a classical product.
[[nodiscard]] KernelChoice choose_kernel(Sides sides, const OperandRanges& ranges) noexcept;

// The same for entries that are only known to lie within `bounds`. Nothing if a scan would pay, should it find them
// within `hopes`.
[[nodiscard]] std::optional<KernelChoice> choose_without_scan(Sides sides, const OperandRanges& bounds,
                                                              const OperandRanges& hopes) noexcept;

// The algorithm and cutoff, without the kernel's name.
[[nodiscard]] MatrixPlan choose_algorithm(Sides sides, const OperandRanges& ranges,
                                          const MatrixOptions& options) noexcept;

// The kernel that does the bulk of the plan's work. In a recursion each block chooses anew, from its own entries.
[[nodiscard]] std::string_view kernel_name(Sides sides, OperandRanges ranges, const MatrixPlan& plan) noexcept;

}  // namespace limbwise::detail
