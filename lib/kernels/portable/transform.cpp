#include "kernels/transform.hpp"

#include "kernels/kernels.hpp"
#include "kernels/portable/prime_lanes.hpp"

namespace limbwise::detail::portable {

namespace {

void install_transform(Kernels& table) noexcept { table.transform = Transform<PrimeLanes>::table(); }

}  // namespace

extern constinit const KernelGroup transform_group{
    .name = "transform",
    .needs = Features{},
    .install = install_transform,
};

}  // namespace limbwise::detail::portable
