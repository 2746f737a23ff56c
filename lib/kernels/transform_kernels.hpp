#pragma once

namespace limbwise::detail {

struct TransformKernels {};

namespace portable {
inline void install(TransformKernels& /*kernels*/) noexcept {}
}  // namespace portable
namespace avx2 {
inline void install(TransformKernels& /*kernels*/) noexcept {}
}  // namespace avx2
namespace avx512 {
inline void install(TransformKernels& /*kernels*/) noexcept {}
}  // namespace avx512

}  // namespace limbwise::detail
