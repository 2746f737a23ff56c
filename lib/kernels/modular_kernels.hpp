#pragma once

namespace limbwise::detail {

struct ModularKernels {};

namespace portable {
inline void install(ModularKernels& /*kernels*/) noexcept {}
}  // namespace portable
namespace avx2 {
inline void install(ModularKernels& /*kernels*/) noexcept {}
}  // namespace avx2
namespace avx512 {
inline void install(ModularKernels& /*kernels*/) noexcept {}
}  // namespace avx512

}  // namespace limbwise::detail
