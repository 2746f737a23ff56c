#include "kernels/transform.hpp"

#include "kernels/avx512/prime_lanes.hpp"
#include "kernels/kernels.hpp"

namespace limbwise::detail::avx512 {

namespace {

void install_transform(Kernels& table) noexcept { table.transform = Transform<PrimeLanes>::table(); }

}  // namespace

extern constinit const KernelGroup transform_group{
    .name = "transform",
    .needs = Features{"avx512f avx512vl avx512bw avx512dq avx512ifma bmi bmi2"},
    .install = install_transform,
};

}  // namespace limbwise::detail::avx512
