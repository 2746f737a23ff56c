#include "kernels/transform.hpp"

#include "kernels/avx2/prime_lanes.hpp"

namespace limbwise::detail::avx2 {

void install(TransformKernels& kernels) noexcept { kernels = Transform<PrimeLanes>::table(); }

}  // namespace limbwise::detail::avx2
