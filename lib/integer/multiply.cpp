// Signed products.
#include "integer/add.hpp"
#include "natural/mul.hpp"
#include "natural/mul_ntt.hpp"
#include "runtime/tuning.hpp"

#include <stdexcept>

namespace limbwise {
namespace detail {
namespace {

// The limbs of a product, leading zero included.
std::size_t product_size(const BigInt& a, const BigInt& b) {
    const std::size_t size = a.limbs().size() + b.limbs().size();
    if (size > max_limbs) check_bit_length(a.bit_length() + b.bit_length(), "product");
    return size;
}

// A row of the schoolbook product can overwrite its operand.
void multiply_by_limb(BigInt& out, ConstLimbs a, Limb factor, bool negative) {
    LimbWriter product{out, a.size() + 1};
    product.limbs().back() = mul_limb(product.limbs().first(a.size()), a, factor);
    product.finish(negative);
}

// a.size() >= b.size() >= 1
void mul_by_name(Limbs product, ConstLimbs a, ConstLimbs b, const MulOptions& options, Scratch& scratch) {
    // Unless the caller sets a threshold, the tuned ones apply, lowered as far as it takes to split once.
    const SplitThresholds tuned = tuned_splits(is_same_span(a, b));
    const auto or_tuned = [&](std::size_t threshold) {
        return options.threshold != 0 ? options.threshold : std::clamp<std::size_t>(b.size() - 1, 1, threshold);
    };
    const std::size_t threshold = or_tuned(tuned.karatsuba);
    switch (options.algorithm) {
        case MulAlgorithm::automatic:
            if (options.threshold == 0) return mul(product, a, b, scratch);
            if (b.size() > threshold && ntt_pays(a.size(), b.size())) return mul_ntt(product, a, b, scratch);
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

[[gnu::noinline]] void multiply_any(BigInt& out, const BigInt& a, const BigInt& b) {
    const std::size_t size = product_size(a, b);
    const bool negative = is_negative(a) != is_negative(b);
    ConstLimbs x = a.limbs();
    ConstLimbs y = b.limbs();
    if (x.size() < y.size()) std::swap(x, y);
    if (y.empty()) return set_size(out, 0);
    if (y.size() == 1) return multiply_by_limb(out, x, y[0], negative);

    Scratch scratch;
    if (&out != &a && &out != &b) {
        mul(reserve_limbs(out, size), x, y, scratch);
        set_size(out, size, negative);
    } else if (size <= storage_of(out).capacity()) {
        const Scratch::Frame frame{scratch};
        const Limbs product = frame.take(size);
        mul(product, x, y, scratch);
        assign_limbs(out, product, negative);
    } else {
        out = a * b;
    }
}

// Two limbs by two: less work than a call to a kernel.
void mul_double_limbs(Limb* product, UInt128 a, UInt128 b) noexcept {
    const UInt128 low = UInt128{low_limb(a)} * low_limb(b);
    const UInt128 first_cross = UInt128{high_limb(a)} * low_limb(b) + high_limb(low);
    const UInt128 second_cross = UInt128{low_limb(a)} * high_limb(b) + low_limb(first_cross);
    const UInt128 high = UInt128{high_limb(a)} * high_limb(b) + high_limb(first_cross) + high_limb(second_cross);
    product[0] = low_limb(low);
    product[1] = low_limb(second_cross);
    product[2] = low_limb(high);
    product[3] = high_limb(high);
}

// Allocates only if the product needs it, and then leaves a limb to spare, since a sum so often follows.
[[gnu::noinline]] void multiply_inline_values(BigInt& out, const Storage& a, const Storage& b) {
    const bool negative = a.negative() != b.negative();
    std::array<Limb, 4> limbs{};
    mul_double_limbs(limbs.data(), a.magnitude(), b.magnitude());
    if ((limbs[2] | limbs[3]) == 0) return assign_limbs(out, limbs, negative);
    assign(reserve_limbs(out, limbs.size() + 1), limbs);
    set_size(out, limbs.size(), negative);
}

// The same, into four limbs that `product` has.
[[gnu::noinline]] void multiply_inline_values_in_room(Storage& product, const Storage& a, const Storage& b) noexcept {
    Limb* const limbs = product.data();
    const bool negative = a.negative() != b.negative();
    mul_double_limbs(limbs, a.magnitude(), b.magnitude());
    usually(limbs[3] != 0) ? product.set_heap_size(4, negative) : product.set_size(3, negative);
}

// Neither operand has a leading zero, so the product has at most one.
[[gnu::noinline]] void multiply_unrolled(Storage& product, const Limb* a, const Limb* b,
                                         LimbKernels::Unrolled kernel) noexcept {
    const Limbs limbs{product.data(), product.size()};
    kernel(limbs.data(), a, b);
    product.set_heap_size(limbs.size() - std::size_t{limbs.back() == 0}, product.negative());
}

// Goes straight to the kernel if the product is short. `out` is a third object with room for it.
[[gnu::noinline]] void multiply_in_room(BigInt& out, const BigInt& a, const BigInt& b) {
    ConstLimbs x = a.limbs();
    ConstLimbs y = b.limbs();
    if (x.size() < y.size()) std::swap(x, y);
    const std::size_t size = x.size() + y.size();
    if (y.empty() || y.size() > tuning().product.karatsuba || size > max_limbs) return multiply_any(out, a, b);
    mul_schoolbook({storage_of(out).data(), size}, x, y);
    set_size(out, size, is_negative(a) != is_negative(b));
}

}  // namespace

// At a few limbs, finding the way takes as long as the product does, so those cases are tried first.
void multiply_general(BigInt& out, const BigInt& a, const BigInt& b) {
    Storage& product = storage_of(out);
    const Storage& x = storage_of(a);
    const Storage& y = storage_of(b);
    if (Storage::all_inline(x, y)) {
        const bool has_room = usually(product.capacity() >= 4);
        return has_room ? multiply_inline_values_in_room(product, x, y) : multiply_inline_values(out, x, y);
    }
    if (!Storage::all_on_heap(product, x, y) || &out == &a || &out == &b) return multiply_any(out, a, b);

    const ConstLimbs left = x.limbs();
    const ConstLimbs right = y.limbs();
    const std::size_t n = left.size();
    if (n + right.size() > product.capacity()) return multiply_any(out, a, b);
    const Kernels* const table = active_kernels.load(std::memory_order_acquire);  // kernels() would cost a stack frame
    if (right.size() != n || n - 1 >= LimbKernels::longest_unrolled || table == nullptr ||
        (n > LimbKernels::longest_unrolled_square && &a == &b)) {
        return multiply_in_room(out, a, b);
    }
    product.set_heap_size(2 * n, x.negative() != y.negative());
    multiply_unrolled(product, left.data(), right.data(), table->limbs.unrolled[n - 1]);
}

void add_product_general(BigInt& sum, const BigInt& a, const BigInt& b) {
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const Limbs product = frame.take(product_size(a, b));
    mul(product, a.limbs(), b.limbs(), scratch);
    add_terms(sum, term_of(sum), {trimmed(product), is_negative(a) != is_negative(b)});
}

}  // namespace detail

BigInt multiply(const BigInt& a, const BigInt& b, const MulOptions& options) {
    detail::ConstLimbs x = a.limbs();
    detail::ConstLimbs y = b.limbs();
    if (x.size() < y.size()) std::swap(x, y);
    BigInt out;
    if (y.empty()) return out;
    detail::LimbWriter product{out, detail::product_size(a, b)};
    detail::Scratch scratch;
    detail::mul_by_name(product.limbs(), x, y, options, scratch);
    product.finish(a.sign() != b.sign());
    return out;
}

}  // namespace limbwise
