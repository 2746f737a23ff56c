// With emulated kernels, a CPU that can run the avx2 set can run the avx512 set too.
#include "kernels/sets.hpp"

namespace limbwise::detail {

// The library's own cpu_features(), compiled under this name.
Features hardware_features() noexcept;

Features cpu_features() noexcept {
    const Features real = hardware_features();
    return is_supported(*kernel_set_named("avx2"), real) ? real.with(kernel_set_named("avx512")->needs) : real;
}

}  // namespace limbwise::detail
