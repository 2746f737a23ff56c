// The portable set: plain C++ for any 64-bit CPU, and the root from which the other sets inherit.
#include "kernels/sets.hpp"
#include "runtime/tuning/table.hpp"

namespace limbwise::detail {
namespace portable {

// NOLINTBEGIN(readability-redundant-declaration): only a unity build also sees the definitions.
extern const KernelGroup limbs_group, division_group, modular_group, transform_group, matrix_group, residues_group,
    bits_group;
// NOLINTEND(readability-redundant-declaration)
constexpr std::array groups{&limbs_group,  &division_group, &modular_group, &transform_group,
                            &matrix_group, &residues_group, &bits_group};

namespace {

// The rows of the tuning table hold this set's values already.
void adjust_tuning(Tuning& /*table*/) noexcept {}

}  // namespace
}  // namespace portable

extern constinit const SetContents portable_contents{portable::groups, portable::adjust_tuning};

}  // namespace limbwise::detail
