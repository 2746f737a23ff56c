#pragma once

namespace limbwise::detail {

struct ResidueKernels {};

namespace portable {
inline void install(ResidueKernels& /*kernels*/) noexcept {}
}  // namespace portable
namespace avx2 {
inline void install(ResidueKernels& /*kernels*/) noexcept {}
}  // namespace avx2
namespace avx512 {
inline void install(ResidueKernels& /*kernels*/) noexcept {}
}  // namespace avx512

}  // namespace limbwise::detail
