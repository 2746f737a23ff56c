#pragma once

namespace limbwise::detail {

struct MatrixKernels {};

namespace portable {
inline void install(MatrixKernels& /*kernels*/) noexcept {}
}  // namespace portable
namespace avx2 {
inline void install(MatrixKernels& /*kernels*/) noexcept {}
}  // namespace avx2
namespace avx512 {
inline void install(MatrixKernels& /*kernels*/) noexcept {}
}  // namespace avx512

}  // namespace limbwise::detail
