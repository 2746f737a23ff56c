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
    const std::size_t one_split = std::max<std::size_t>(b.size() - 1, 1);
    const std::size_t threshold =
        options.threshold != 0 ? options.threshold : std::min(tuning().product.karatsuba, one_split);
    switch (options.algorithm) {
        case MulAlgorithm::automatic:
            if (options.threshold == 0) return mul(product, a, b, scratch);
            if (b.size() > threshold && ntt_pays(a.size(), b.size())) return mul_ntt(product, a, b, scratch);
            return mul_toom3(product, a, b, {threshold, std::max(threshold, tuning().product.toom3)}, scratch);
        case MulAlgorithm::schoolbook: return mul_schoolbook(product, a, b);
        case MulAlgorithm::four_products: return mul_four_products(product, a, b, threshold, scratch);
        case MulAlgorithm::karatsuba: return mul_karatsuba(product, a, b, threshold, scratch);
        case MulAlgorithm::toom3: return mul_toom3(product, a, b, {threshold, threshold}, scratch);
        case MulAlgorithm::ntt:
            return b.size() > threshold ? mul_ntt(product, a, b, scratch) : mul_schoolbook(product, a, b);
    }
    throw std::invalid_argument{"unknown multiplication algorithm"};
}

}  // namespace

void multiply_general(BigInt& out, const BigInt& a, const BigInt& b) {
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
