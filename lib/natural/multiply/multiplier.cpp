#include "natural/multiply/multiplier.hpp"

#include <bit>

namespace limbwise::detail {
namespace {

// A transform that is not truncated wraps round by itself, and costs what a whole product of its length does.
bool transform_wraps(std::size_t size, std::size_t a_size, std::size_t b_size) noexcept {
    return std::has_single_bit(size) && size >= TransformKernels::least_leaf && size >= std::max(a_size, b_size) &&
           size < a_size + b_size && ntt_pays(a_size + a_size / 2, b_size + b_size / 2);
}

void wrap_whole_product(Limbs out, std::size_t product_size, Scratch& scratch, std::invocable<Limbs> auto multiply) {
    const Scratch::Frame frame{scratch};
    const Limbs product = frame.take(product_size);
    multiply(product);
    wrap(out, product);
}

}  // namespace

std::size_t wrap_size(std::size_t least, std::size_t a_size, std::size_t b_size) noexcept {
    const std::size_t size = std::bit_ceil(least);
    return transform_wraps(size, a_size, b_size) ? size : least;
}

void wrap(Limbs out, ConstLimbs a) noexcept {
    assign(out, a.first(std::min(out.size(), a.size())));
    for (std::size_t start = out.size(); start < a.size(); start += out.size()) {
        add_wrapped(out, a.subspan(start, std::min(out.size(), a.size() - start)));
    }
}

void mul_wrapped(Limbs out, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    if (a.size() < b.size()) std::swap(a, b);
    if (transform_wraps(out.size(), a.size(), b.size())) return mul_ntt_wrapped(out, a, b, scratch);
    wrap_whole_product(out, a.size() + b.size(), scratch, [&](Limbs product) { mul(product, a, b, scratch); });
}

Multiplier::Multiplier(ConstLimbs b, std::size_t a_size, const Scratch::Frame& frame, Scratch& scratch,
                       std::optional<std::size_t> wrapped_size)
    : b_{b} {
    if (wrapped_size && transform_wraps(*wrapped_size, a_size, b.size())) {
        transformed_.emplace(b, NttShape{*wrapped_size, b.size()}, frame, scratch);
    } else if (ntt_pays(a_size + a_size / 2, b.size() + b.size() / 2)) {
        transformed_.emplace(b, NttShape{a_size + b.size() - 1, b.size()}, frame, scratch);
    }
}

// Two transforms of the prepared length beat three of the product's own down to two thirds of it.
bool Multiplier::suits(std::size_t product_size) const noexcept {
    if (!transformed_) return false;
    const std::size_t length = transformed_->shape().length;
    return product_size <= length + 1 && 3 * product_size > 2 * length && product_size > b_.size();
}

void Multiplier::mul(Limbs product, ConstLimbs a, Scratch& scratch) const {
    suits(product.size()) ? transformed_->mul(product, a, scratch) : detail::mul(product, a, b_, scratch);
}

void Multiplier::mul_wrapped(Limbs out, ConstLimbs a, Scratch& scratch) const {
    const bool wraps = transformed_ && transformed_->shape().size == out.size() &&
                       transformed_->shape().length == out.size() && a.size() <= out.size();
    if (wraps) return transformed_->mul_wrapped(out, a, scratch);
    if (!suits(a.size() + b_.size())) return detail::mul_wrapped(out, a, b_, scratch);
    wrap_whole_product(out, a.size() + b_.size(), scratch, [&](Limbs product) { mul(product, a, scratch); });
}

}  // namespace limbwise::detail
