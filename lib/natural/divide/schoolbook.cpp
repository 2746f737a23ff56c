// Schoolbook division: by an unrolled kernel where there is one, and otherwise with a call for each quotient limb.
#include "kernels/long_division.hpp"
#include "natural/divide/chooser.hpp"
#include "natural/divide/normalised.hpp"

namespace limbwise::detail {
namespace {

[[gnu::noinline]] void div_by_rows(Limbs quotient, Limbs a, const Normalised& b) noexcept {
    const auto row = [kernel = kernels().limbs.sub_mul_limb, size = b.size() - 2](
                         Limb* window, const Limb* divisor, Limb q) { return kernel(window, divisor, size, q); };
    long_division(quotient.data(), quotient.size(), a.data(), b.limbs.data(), b.size(), b.reciprocal,
                  PlainSteps<decltype(row)>{row});
}

}  // namespace

void div_schoolbook(Limbs quotient, Limbs a, const Normalised& b) noexcept {
    assert(is_valid_normalised_division(quotient, a, b));
    const auto unrolled = unrolled_division(b.size());
    if (unrolled == nullptr) return div_by_rows(quotient, a, b);
    unrolled(quotient.data(), quotient.size(), a.data(), b.limbs.data(), b.reciprocal);
}

}  // namespace limbwise::detail
