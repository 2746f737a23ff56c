#include "kernels/transform.hpp"

#include "kernels/portable/prime_lanes.hpp"

namespace limbwise::detail::portable {

void install(TransformKernels& kernels) noexcept { kernels = Transform<PrimeLanes>::table(); }

}  // namespace limbwise::detail::portable
