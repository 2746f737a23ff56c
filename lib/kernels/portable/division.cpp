#include "kernels/kernels.hpp"
#include "kernels/long_division.hpp"

namespace limbwise::detail {
namespace {

// out -= b q on n limbs; gives the limb borrowed.
inline Limb subtract_row(Limb* out, const Limb* b, std::size_t n, Limb q) noexcept {
    Limb borrow = 0;
    for (std::size_t i = 0; i < n; ++i) {
        const UInt128 product = UInt128{b[i]} * q + borrow;
        borrow = high_limb(product) + Limb{__builtin_sub_overflow(out[i], low_limb(product), &out[i])};
    }
    return borrow;
}

template <std::size_t Size>
struct FixedRow {
    Limb operator()(Limb* out, const Limb* b, Limb q) const noexcept { return subtract_row(out, b, Size, q); }
};

template <std::size_t Size>
using Steps = PlainSteps<FixedRow<Size>>;

}  // namespace

Limb divide_largest(Limb* window, const Limb* b, std::size_t n) noexcept {
    subtract_row(window, b, n, ~Limb{0});
    return ~Limb{0};
}

Limb add_back(Limb* window, const Limb* b, std::size_t n, Limb q) noexcept {
    UInt128 sum = 0;
    for (std::size_t i = 0; i < n; ++i) {
        sum = UInt128{window[i]} + b[i] + high_limb(sum);
        window[i] = low_limb(sum);
    }
    return q - 1;
}

namespace portable {
namespace {

void install_division(Kernels& table) noexcept { install_unrolled<Steps, 6>(table.division); }

}  // namespace

extern constinit const KernelGroup division_group{
    .name = "division",
    .needs = Features{},
    .install = install_division,
};

}  // namespace portable

}  // namespace limbwise::detail
