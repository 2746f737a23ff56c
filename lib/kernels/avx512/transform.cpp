#include "kernels/transform.hpp"

#include "kernels/avx512/prime_lanes.hpp"

namespace limbwise::detail::avx512 {

void install(TransformKernels& kernels) noexcept { kernels = Transform<PrimeLanes>::table(); }

}  // namespace limbwise::detail::avx512
