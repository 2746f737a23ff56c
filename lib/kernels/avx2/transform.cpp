#include "kernels/transform.hpp"

#include "kernels/avx2/prime_lanes.hpp"
#include "kernels/kernels.hpp"

namespace limbwise::detail::avx2 {

namespace {

void install_transform(Kernels& table) noexcept { table.transform = Transform<PrimeLanes>::table(); }

}  // namespace

extern constinit const KernelGroup transform_group{
    .name = "transform",
    .needs = Features{"avx2 fma bmi bmi2"},
    .install = install_transform,
};

}  // namespace limbwise::detail::avx2
