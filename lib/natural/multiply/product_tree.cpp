// A balanced tree keeps the operands of each product alike in size, where the fast algorithms gain most.
#include "natural/multiply/product_tree.hpp"

#include "kernels/few_limbs.hpp"
#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {

Limbs multiply_all(Limbs factors, Scratch& scratch) {
    assert(!factors.empty());
    // At this size every product would be a schoolbook one, so a tree gains nothing.
    if (factors.size() <= FewLimbs::most) {
        for (std::size_t i = 1; i < factors.size(); ++i) {
            factors[i] = FewLimbs::mul_limb(factors.data(), factors.data(), i, factors[i]);
        }
        return trimmed(factors);
    }
    const auto [first, second] = split(factors, factors.size() / 2);
    const ConstLimbs a = multiply_all(first, scratch);
    const ConstLimbs b = multiply_all(second, scratch);
    const Scratch::Frame frame{scratch};
    const Limbs product = frame.take(a.size() + b.size());
    mul(product, a, b, scratch);
    assign(factors, product);
    return trimmed(factors);
}

}  // namespace limbwise::detail
