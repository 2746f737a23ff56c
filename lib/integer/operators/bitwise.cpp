// `&`, `|` and `^`: two's complement behaviour on a sign and a magnitude.
#include "integer/operators/routes.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

// Negates a stream of limbs, least significant first, or passes it through: -x is ~x + 1.
class Negator {
public:
    explicit Negator(bool negate) noexcept : mask_{Limb{0} - Limb{negate}}, carry_{negate} {}

    Limb operator()(Limb limb) noexcept {
        const Limb result = (limb ^ mask_) + carry_;
        carry_ = Limb{result < carry_};
        return result;
    }

    // Once the carry is 0 it stays 0, and each further limb is just xored with the mask.
    [[nodiscard]] bool carries() const noexcept { return carry_ != 0; }
    [[nodiscard]] Limb mask() const noexcept { return mask_; }

private:
    Limb mask_;
    Limb carry_;
};

// Enough limbs for the result's magnitude.
std::size_t bitwise_size(const Storage& a, const Storage& b, BitOperation operation, bool negative) noexcept {
    // Only a negative result can outgrow its operands, as (B - 1) xor -1 = -B does.
    std::size_t size = std::max(a.size(), b.size()) + (negative ? 1 : 0);
    if (operation == BitOperation::bit_xor) return size;
    // In two's complement, a non-negative operand continues with zeros, which fix the higher bits of an `and`. A
    // negative one continues with ones, which fix those of an `or`.
    for (const Storage* operand : {&a, &b}) {
        if (operand->negative() == (operation == BitOperation::bit_or)) {
            size = std::min(size, operand->size());
        }
    }
    return size;
}

// Writes the magnitude of the result, converting the operands to two's complement and the result back limb by limb.
//
// Once all three carries are 0 and the shorter operand has ended, the remaining limbs are those of the longer operand's
// magnitude. For if the shorter operand's sign extension fixed those limbs, bitwise_size() would have left them out.
template <BitOperation Operation>
void combine_signed(Limbs out, const Storage& a, const Storage& b, bool negative) noexcept {
    const bool a_is_longer = a.size() >= b.size();
    const ConstLimbs x = (a_is_longer ? a : b).limbs();
    const ConstLimbs y = (a_is_longer ? b : a).limbs();
    Negator from_x{(a_is_longer ? a : b).negative()};
    Negator from_y{(a_is_longer ? b : a).negative()};
    Negator to_out{negative};
    const auto step = [&](std::size_t i) {
        out[i] = to_out(apply_bits(Operation, from_x(limb_or_zero(x, i)), from_y(limb_or_zero(y, i))));
    };
    std::size_t i = 0;
    for (; i < out.size() && (from_x.carries() || from_y.carries() || to_out.carries()); ++i) step(i);
    for (const std::size_t common = std::min(out.size(), y.size()); i < common; ++i) {
        out[i] = apply_bits(Operation, x[i] ^ from_x.mask(), y[i] ^ from_y.mask()) ^ to_out.mask();
    }
    if (i < out.size()) assign(out.subspan(i), x.subspan(std::min(i, x.size())));
}

// Handles operands of any sign and size, and is used when one is negative. `out` may be unset, or may be an operand.
template <BitOperation Operation>
[[gnu::noinline]] void combine_general(Storage& out, const Storage& a, const Storage& b) {
    const bool negative = apply_bits(Operation, Limb{a.negative()}, Limb{b.negative()}) != 0;
    const std::size_t size = bitwise_size(a, b, Operation, negative);
    if (std::array<Limb, Storage::inline_limbs + 1> buffer{}; size <= buffer.size()) {
        combine_signed<Operation>(Limbs{buffer}.first(size), a, b, negative);
        return out.assign(buffer, negative);
    }
    const auto fill = [&](Limb* limbs) noexcept {
        combine_signed<Operation>({limbs, size}, a, b, negative);
        return trimmed_size(limbs, size);
    };
    // A size above max_limbs is only an upper bound, so the result may still be within the limit. It is then built in a
    // temporary, which leaves `out` unchanged if it is too long.
    if (size <= std::min(out.capacity(), max_limbs)) {
        out.set_heap_size(fill(out.block()));
        out.set_heap_sign(negative);
        if (out.heap_size() <= Storage::inline_limbs) move_inline(out);
        return;
    }
    Storage result;
    Result<Target::new_block, combine_general<Operation>, const Storage&>{result, a, b}.write(size, negative, fill);
    if (result.size() > max_limbs) throw_too_long("result");
    out = std::move(result);
}

template <BitOperation Operation>
struct SignedBitwise {
    static constexpr bool is_and = Operation == BitOperation::bit_and;

    template <class Kernels>
    [[gnu::always_inline]] static void run(auto result, Term a, Term b) {
        if (!usually(!a.negative && !b.negative)) return result.hand_to(combine_general<Operation>);
        if (a.size < b.size) std::swap(a, b);
        if (is_and && b.size <= Storage::inline_limbs) {
            return result.write_small(a.limbs[1] & b.limbs[1], a.limbs[0] & b.limbs[0], false);
        }
        const std::size_t size = is_and ? b.size : a.size;
        result.template write<Operation != BitOperation::bit_or>(size, false, [=](Limb* out) noexcept {
            Few<Kernels> || b.size <= FewLimbs::most ? FewLimbs::combine<Operation>(out, a.limbs, b.limbs, b.size)
                                                     : AnyLimbs::combine<Operation>(out, a.limbs, b.limbs, b.size);
            if (size == b.size) return Operation == BitOperation::bit_or ? size : trimmed_size(out, size);
            if (!result.overwrites(a)) Kernels::copy(out + b.size, a.limbs + b.size, size - b.size);
            return size;
        });
    }

    template <class Kernels>
    [[gnu::always_inline]] static void run(auto result, Term a, Limb b, bool b_negative) {
        if (!usually(!a.negative && !b_negative)) return result.hand_to(with_negative);
        const Limb low = apply_bits(Operation, a.limbs[0], b);
        if (is_and) return result.write_small(0, low, false);
        result.write_large(a.size, false, [=](Limb* out) noexcept {
            out[0] = low;
            if (!result.overwrites(a)) Kernels::copy(out + 1, a.limbs + 1, a.size - 1);
            return a.size;
        });
    }

    [[gnu::always_inline]] static void run_inline(auto result, const Storage& a, const Storage& b) {
        result.hand_to(combine_general<Operation>, a, b);
    }

    [[gnu::noinline]] static void with_negative(Storage& out, const Storage& a, Limb b, bool negative) {
        combine_general<Operation>(out, a, Storage{b, 0, Limb{negative}});
    }
};

using And = SignedBitwise<BitOperation::bit_and>;
using Or = SignedBitwise<BitOperation::bit_or>;
using Xor = SignedBitwise<BitOperation::bit_xor>;

}  // namespace

LIMBWISE_ROUTES_BY_VALUE(BitAnd, And)
LIMBWISE_ROUTES_BY_LIMB(BitAnd, And)
LIMBWISE_ROUTES_BY_VALUE(BitOr, Or)
LIMBWISE_ROUTES_BY_LIMB(BitOr, Or)
LIMBWISE_ROUTES_BY_VALUE(BitXor, Xor)
LIMBWISE_ROUTES_BY_LIMB(BitXor, Xor)

}  // namespace limbwise::detail
