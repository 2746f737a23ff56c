#pragma once

namespace limbwise::detail {

struct DivisionKernels {};

namespace portable {
inline void install(DivisionKernels& /*kernels*/) noexcept {}
}  // namespace portable
namespace avx2 {
inline void install(DivisionKernels& /*kernels*/) noexcept {}
}  // namespace avx2
namespace avx512 {
inline void install(DivisionKernels& /*kernels*/) noexcept {}
}  // namespace avx512

}  // namespace limbwise::detail
