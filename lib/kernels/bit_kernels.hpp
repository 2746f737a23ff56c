#pragma once

namespace limbwise::detail {

struct BitKernels {};

namespace portable {
inline void install(BitKernels& /*kernels*/) noexcept {}
}  // namespace portable
namespace avx2 {
inline void install(BitKernels& /*kernels*/) noexcept {}
}  // namespace avx2
namespace avx512 {
inline void install(BitKernels& /*kernels*/) noexcept {}
}  // namespace avx512

}  // namespace limbwise::detail
