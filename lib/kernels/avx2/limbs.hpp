// The scalar kernels, which the avx512 set also uses for short operands. Contracts: limb_kernels.hpp.
#pragma once

#include "kernels/limb_kernels.hpp"

namespace limbwise::detail::avx2 {

Limb add(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept;
Limb subtract(Limb* out, const Limb* a, const Limb* b, std::size_t n) noexcept;
void multiply(Limb* product, const Limb* a, std::size_t a_size, const Limb* b, std::size_t b_size) noexcept;
void square(Limb* product, const Limb* a, std::size_t n) noexcept;

}  // namespace limbwise::detail::avx2
