// Signed products. natural/multiply/chooser.hpp chooses the algorithm for the magnitudes.
#include "integer/operators/routes.hpp"
#include "natural/multiply/chooser.hpp"

namespace limbwise {
namespace detail {
namespace {

// The number of limbs of a product, including a possible leading zero. Neither operand is zero. Throws if the product
// is too long for a BigInt.
std::size_t product_size(ConstLimbs a, ConstLimbs b) {
    const std::size_t size = a.size() + b.size();
    if (size > max_limbs) {
        check_bit_length(size * limb_bits - leading_zeros(a.back()) - leading_zeros(b.back()), "product");
    }
    return size;
}

static_assert(FewLimbs::most <= LimbKernels::longest_short);

// Out of line, so that only long products have a Scratch in their stack frame.
[[gnu::noinline]] void mul_long(Limb* product, ConstLimbs a, ConstLimbs b) {
    Scratch scratch;
    mul_skipping_zeros({product, a.size() + b.size()}, a, b, scratch);
}

// Calls use(product) with the magnitude of a b, which may have a leading zero. Neither operand is zero.
[[gnu::always_inline]] inline void with_product(const Storage& x, const Storage& y, auto use) {
    Term a = term_of(x);
    Term b = term_of(y);
    if (a.size < b.size) std::swap(a, b);
    if (are_few(a.size)) {
        std::array<Limb, 2 * FewLimbs::most> product;
        mul_short(product.data(), a.magnitude(), b.magnitude());
        return use(Limbs{product.data(), a.size + b.size});
    }
    Scratch scratch;
    const Scratch::Frame frame{scratch};
    const Limbs product = frame.take(product_size(a.magnitude(), b.magnitude()));
    mul_skipping_zeros(product, a.magnitude(), b.magnitude(), scratch);
    use(product);
}

// For an `out` that is one of the operands. Only a product by one limb can be computed in place, so this one is built
// in scratch and copied, or in a new block if `out` is too short.
[[gnu::noinline]] void multiply_over_operand(Storage& out, const Storage& a, const Storage& b) {
    if (a.size() + b.size() <= out.capacity()) {
        return with_product(a, b, [&](Limbs product) { out.assign(product, a.negative() != b.negative()); });
    }
    Storage product{Storage::Unset{}};
    Multiplication::create(product, a, b);
    out = std::move(product);
}

struct SignedProduct {
    static constexpr bool calls_kernels = true;

    template <class Kernels>
    [[gnu::always_inline]] static void run(auto result, Term a, Term b) {
        if (result.overwrites(a) || result.overwrites(b)) return result.hand_to(multiply_over_operand);
        const bool negative = a.negative != b.negative;
        if (a.size < b.size) std::swap(a, b);
        const std::size_t size = Few<Kernels> ? a.size + b.size : product_size(a.magnitude(), b.magnitude());
        result.write_large(size, negative, [=](Limb* out) noexcept(Few<Kernels>) {
            Few<Kernels> ? mul_short(out, a.magnitude(), b.magnitude()) : mul_long(out, a.magnitude(), b.magnitude());
            return size - std::size_t{out[size - 1] == 0};
        });
    }

    template <class Kernels>
    [[gnu::always_inline]] static void run(auto result, Term a, Limb b, bool b_negative) {
        if (!usually(b != 0)) return result.write_small(0, 0, false);
        if constexpr (!Few<Kernels>) {
            if (b == 1) return write_copy<Kernels>(result, a, a.negative != b_negative);
            product_size(a.magnitude(), {&b, 1});
        }
        result.write_large(a.size + 1, a.negative != b_negative, [=](Limb* out) noexcept {
            const bool shifts = !Few<Kernels> && has_at_most_one_bit(b);
            const Limb top = shifts ? Kernels::shift_left(out, a.limbs, a.size, trailing_zeros(b))
                                    : Kernels::mul_limb(out, a.limbs, a.size, b);
            out[a.size] = top;
            return a.size + std::size_t{top != 0};
        });
    }

    // Two limbs by two: less work than a call to a kernel.
    [[gnu::always_inline]] static void run_inline(auto result, const Storage& a, const Storage& b) {
        const bool negative = a.negative() != b.negative();
        const auto [high, low] = multiply_pairs({a.high(), a.low()}, {b.high(), b.low()});
        const std::array product{low.low, low.high, high.low, high.high};
        if ((product[3] | product[2]) == 0) return result.write_small(product[1], product[0], negative);
        result.write_large(product.size(), negative, [=](Limb* out) noexcept {
            FewLimbs::copy(out, product.data(), product.size());
            return 3 + std::size_t{product[3] != 0};
        });
    }
};

// A Storage that refers to limbs which it does not own.
class Borrowed {
public:
    Borrowed(Limbs magnitude, bool negative) noexcept {
        magnitude = trimmed(magnitude);
        if (magnitude.size() <= Storage::inline_limbs) {
            value_.assign(magnitude, negative);
        } else {
            value_.set_words(std::bit_cast<Limb>(magnitude.data()), magnitude.size(),
                             2 * magnitude.size() + Limb{negative});
        }
    }
    Borrowed(const Borrowed&) = delete;
    Borrowed& operator=(const Borrowed&) = delete;
    ~Borrowed() { value_.set_words(0, 0, 0); }

    [[nodiscard]] const Storage& value() const noexcept { return value_; }

private:
    Storage value_;
};

}  // namespace

LIMBWISE_ROUTES_BY_VALUE(Multiplication, SignedProduct)
LIMBWISE_ROUTES_BY_LIMB(Multiplication, SignedProduct)

void add_product_general(BigInt& sum, const BigInt& a, const BigInt& b, bool subtract) {
    if (storage_of(a).is_zero() || storage_of(b).is_zero()) return;
    // An inline sum has no heap block to reuse, so it takes over the product's.
    if (storage_of(sum).is_inline()) {
        sum = subtract ? sum - a * b : sum + a * b;
        return;
    }
    with_product(storage_of(a), storage_of(b), [&](Limbs limbs) {
        const Borrowed product{limbs, (is_negative(a) != is_negative(b)) != subtract};
        Addition::update(storage_of(sum), storage_of(sum), product.value());
    });
}

}  // namespace detail

BigInt multiply(const BigInt& a, const BigInt& b, const MulOptions& options) {
    detail::ConstLimbs x = a.limbs();
    detail::ConstLimbs y = b.limbs();
    if (x.size() < y.size()) std::swap(x, y);
    if (y.empty()) return 0;
    detail::Scratch scratch;
    return detail::value_from(detail::product_size(x, y), a.sign() != b.sign(),
                              [&](detail::Limbs product) { detail::mul_by_name(product, x, y, options, scratch); });
}

}  // namespace limbwise
