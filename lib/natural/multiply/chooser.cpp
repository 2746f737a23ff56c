// The rules of the table in chooser.hpp. Multiplier and mul_two_by_two() are defined here too, since they only choose.
#include "natural/multiply/chooser.hpp"

#include "kernels/tuning.hpp"
#include "natural/multiply/multiplier.hpp"
#include "natural/multiply/ntt.hpp"
#include "natural/multiply/two_by_two.hpp"
#include "natural/multiply/wrapped.hpp"

#include <bit>
#include <concepts>
#include <stdexcept>

namespace limbwise::detail {
namespace {

SplitThresholds tuned_splits(bool square) noexcept {
    const ProductTuning& tuned = tuning().product;
    if (square) return {tuned.karatsuba_square, tuned.toom3_square};
    return {tuned.karatsuba, tuned.toom3};
}

// The transform's cost depends on the sum of the sizes, so the mean size is compared with the threshold. A very short
// operand is still better left to the other algorithms.
bool exceeds_ntt_threshold(std::size_t threshold, std::size_t a_size, std::size_t b_size) noexcept {
    return a_size + b_size > 2 * threshold && std::min(a_size, b_size) > threshold / 3;
}

// For a product that saves a third or more of its transforms, and so gains from them at 2/3 of the usual size.
bool is_in_cheap_ntt_range(std::size_t a_size, std::size_t b_size) noexcept {
    return is_in_ntt_range(a_size + a_size / 2, b_size + b_size / 2);
}

// Whether to take a product modulo B^size - 1 by a cyclic convolution, which costs what a full product of `size` limbs
// does.
bool wraps_by_ntt(std::size_t size, std::size_t a_size, std::size_t b_size) noexcept {
    return is_cyclic_length(size) && size >= std::max(a_size, b_size) && size < a_size + b_size &&
           is_in_cheap_ntt_range(a_size, b_size);
}

// out = the result of multiply(product), modulo B^out.size() - 1
void wrap_full_product(Limbs out, std::size_t product_size, Scratch& scratch, std::invocable<Limbs> auto multiply) {
    const Scratch::Frame frame{scratch};
    const Limbs product = frame.take(product_size);
    multiply(product);
    wrap(out, product);
}

}  // namespace

bool is_in_ntt_range(std::size_t a_size, std::size_t b_size) noexcept {
    return exceeds_ntt_threshold(tuning().product.ntt, a_size, b_size);
}

void mul(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    assert(product.size() == a.size() + b.size());
    if (a.size() < b.size()) std::swap(a, b);
    if (b.empty()) return set_zero(product);

    const bool square = is_same_span(a, b);
    const SplitThresholds splits = tuned_splits(square);
    if (b.size() <= splits.karatsuba) return mul_schoolbook(product, a, b);
    const std::size_t ntt = square ? tuning().product.ntt_square : tuning().product.ntt;
    if (exceeds_ntt_threshold(ntt, a.size(), b.size())) return mul_ntt(product, a, b, scratch);
    mul_toom3(product, a, b, splits, scratch);
}

// Out of line, so that short products do not set up its stack frame in mul().
[[gnu::noinline]] void mul_ntt(Limbs product, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    assert(is_valid_product(product, a, b));
    if (product.size() <= ntt_least_coefficients) return mul_schoolbook(product, a, b);

    // A slice fills all but b.size() limbs of its transform, so this length wastes at most a sixth. A last slice of
    // half the size or less is cheaper as a product of its own.
    const std::size_t length = ForwardNtt::piece_size(6 * b.size());
    if (a.size() >= 2 * length) return mul_ntt_in_slices(product, a, b, length, (length - b.size()) / 2, scratch);

    // Up to a fifth above a power of two, unwrapping costs less than truncating a transform of the next power.
    const std::size_t power = std::bit_floor(product.size() - 2);
    if (is_cyclic_length(power) && power >= a.size() && product.size() <= power + power / 5) {
        return mul_ntt_unwrapping(product, a, b, power, scratch);
    }
    mul_ntt_direct(product, a, b, scratch);
}

void mul_by_name(Limbs product, ConstLimbs a, ConstLimbs b, const MulOptions& options, Scratch& scratch) {
    assert(is_valid_product(product, a, b));
    // Unless the caller sets a threshold, the tuned ones apply, lowered as far as it takes to split once.
    const SplitThresholds tuned = tuned_splits(is_same_span(a, b));
    const auto or_tuned = [&](std::size_t threshold) {
        return options.threshold != 0 ? options.threshold : std::clamp<std::size_t>(b.size() - 1, 1, threshold);
    };
    const std::size_t threshold = or_tuned(tuned.karatsuba);
    switch (options.algorithm) {
        case MulAlgorithm::automatic:
            if (options.threshold == 0) return mul(product, a, b, scratch);
            if (b.size() > threshold && is_in_ntt_range(a.size(), b.size())) return mul_ntt(product, a, b, scratch);
            return mul_toom3(product, a, b, {threshold, std::max(threshold, tuned.toom3)}, scratch);
        case MulAlgorithm::schoolbook: return mul_schoolbook(product, a, b);
        case MulAlgorithm::four_products: return mul_four_products(product, a, b, threshold, scratch);
        case MulAlgorithm::karatsuba: return mul_karatsuba(product, a, b, threshold, scratch);
        case MulAlgorithm::toom3: return mul_toom3(product, a, b, {threshold, or_tuned(tuned.toom3)}, scratch);
        case MulAlgorithm::ntt:
            return b.size() > threshold ? mul_ntt(product, a, b, scratch) : mul_schoolbook(product, a, b);
    }
    throw std::invalid_argument{"unknown multiplication algorithm"};
}

std::size_t wrap_size(std::size_t min_size, std::size_t a_size, std::size_t b_size) noexcept {
    const std::size_t size = std::bit_ceil(min_size);
    return wraps_by_ntt(size, a_size, b_size) ? size : min_size;
}

void mul_wrapped(Limbs out, ConstLimbs a, ConstLimbs b, Scratch& scratch) {
    assert(!out.empty() && are_disjoint(out, a) && are_disjoint(out, b));
    if (a.size() < b.size()) std::swap(a, b);
    if (wraps_by_ntt(out.size(), a.size(), b.size())) return mul_ntt_wrapped(out, a, b, scratch);
    wrap_full_product(out, a.size() + b.size(), scratch, [&](Limbs product) { mul(product, a, b, scratch); });
}

Multiplier::Multiplier(ConstLimbs b, std::size_t a_size, const Scratch::Frame& frame, Scratch& scratch,
                       std::optional<std::size_t> wrapped_size)
    : b_{b} {
    if (wrapped_size && wraps_by_ntt(*wrapped_size, a_size, b.size())) {
        transformed_.emplace(b, NttShape{*wrapped_size, b.size()}, frame, scratch);
    } else if (is_in_cheap_ntt_range(a_size, b.size())) {
        transformed_.emplace(b, NttShape{a_size + b.size() - 1, b.size()}, frame, scratch);
    }
}

// Reusing the factor takes two transforms of the prepared length, and starting afresh three of the product's length.
bool Multiplier::reuses_transform(std::size_t product_size) const noexcept {
    if (!transformed_) return false;
    const std::size_t length = transformed_->shape().length;
    return product_size <= length + 1 && 3 * product_size > 2 * length && product_size > b_.size();
}

void Multiplier::mul(Limbs product, ConstLimbs a, Scratch& scratch) const {
    assert(product.size() == a.size() + b_.size());
    reuses_transform(product.size()) ? transformed_->mul(product, a, scratch) : detail::mul(product, a, b_, scratch);
}

void Multiplier::mul_wrapped(Limbs out, ConstLimbs a, Scratch& scratch) const {
    const bool is_cyclic = transformed_ && transformed_->shape().size == out.size() &&
                           transformed_->shape().length == out.size() && a.size() <= out.size();
    if (is_cyclic) return transformed_->mul_wrapped(out, a, scratch);
    if (!reuses_transform(a.size() + b_.size())) return detail::mul_wrapped(out, a, b_, scratch);
    wrap_full_product(out, a.size() + b_.size(), scratch, [&](Limbs product) { mul(product, a, scratch); });
}

void mul_two_by_two(std::span<const RowProduct> products, const TwoByTwo& m, OffDiagonal sign, Scratch& scratch) {
    if (shorter_factor_size(products, m) > tuning().number_theory.shared_transforms) {
        return mul_two_by_two_ntt(products, m, sign, scratch);
    }
    mul_two_by_two_plain(products, m, sign, scratch);
}

}  // namespace limbwise::detail
