// Shifts, bitwise operations and single bits: two's complement behaviour on a sign and a magnitude.
#include "integer/access.hpp"

namespace limbwise {
namespace detail {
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

    // Once the carry has died, each further limb is just xored with the mask.
    [[nodiscard]] bool carries() const noexcept { return carry_ != 0; }
    [[nodiscard]] Limb mask() const noexcept { return mask_; }

private:
    Limb mask_;
    Limb carry_;
};

Limb limb_or_zero(ConstLimbs a, std::size_t index) noexcept { return index < a.size() ? a[index] : 0; }

// Enough limbs for the result's magnitude.
std::size_t bitwise_size(const BigInt& a, const BigInt& b, BitOperation operation, bool negative) noexcept {
    // Only a negative result can outgrow its operands, as (B - 1) xor -1 = -B does.
    std::size_t size = std::max(a.limbs().size(), b.limbs().size()) + (negative ? 1 : 0);
    if (operation == BitOperation::bit_xor) return size;
    // The endless zeros of a positive decide an `and`, and the endless ones of a negative an `or`.
    for (const BigInt* operand : {&a, &b}) {
        if (is_negative(*operand) == (operation == BitOperation::bit_or)) {
            size = std::min(size, operand->limbs().size());
        }
    }
    return size;
}

template <BitOperation Operation>
void combine(Limbs out, const BigInt& a, const BigInt& b, bool negative) noexcept {
    const ConstLimbs x = a.limbs();
    const ConstLimbs y = b.limbs();
    Negator from_x{is_negative(a)};
    Negator from_y{is_negative(b)};
    Negator to_out{negative};
    const auto step = [&](std::size_t i) {
        out[i] = to_out(apply_bits(Operation, from_x(limb_or_zero(x, i)), from_y(limb_or_zero(y, i))));
    };
    std::size_t i = 0;
    for (; i < out.size() && (from_x.carries() || from_y.carries() || to_out.carries()); ++i) step(i);
    for (const std::size_t common = std::min({out.size(), x.size(), y.size()}); i < common; ++i) {
        out[i] = apply_bits(Operation, x[i] ^ from_x.mask(), y[i] ^ from_y.mask()) ^ to_out.mask();
    }
    for (; i < out.size(); ++i) step(i);
}

void combine_into(BigInt& out, std::size_t size, const BigInt& a, const BigInt& b, BitOperation operation,
                  bool negative) {
    LimbWriter result{out, size};
    switch (operation) {
        case BitOperation::bit_and: combine<BitOperation::bit_and>(result.limbs(), a, b, negative); break;
        case BitOperation::bit_or: combine<BitOperation::bit_or>(result.limbs(), a, b, negative); break;
        case BitOperation::bit_xor: combine<BitOperation::bit_xor>(result.limbs(), a, b, negative); break;
    }
    result.finish(negative);
}

}  // namespace

void bitwise_general(BigInt& out, const BigInt& a, const BigInt& b, BitOperation operation) {
    const bool negative = apply_bits(operation, Limb{is_negative(a)}, Limb{is_negative(b)}) != 0;
    const std::size_t size = bitwise_size(a, b, operation, negative);
    if (size <= max_limbs) return combine_into(out, size, a, b, operation, negative);

    // Only the result itself can tell whether it needs the limb beyond the limit.
    BigInt result;
    combine_into(result, size, a, b, operation, negative);
    check_bit_length(result.bit_length(), "result");
    out = std::move(result);
}

void shift_left_general(BigInt& out, const BigInt& a, std::uint64_t count) {
    const ConstLimbs x = a.limbs();
    if (x.empty()) return set_size(out, 0);
    check_bit_length(UInt128{a.bit_length()} + count, "shifted value");

    LimbWriter result{out, limbs_for_bits(a.bit_length() + count)};
    const auto [zeros, moved] = split(result.limbs(), count / limb_bits);
    const Limb overflow = shift_left(moved.first(x.size()), x, count % limb_bits);
    if (overflow != 0) moved.back() = overflow;
    set_zero(zeros);
    result.finish(is_negative(a));
}

void shift_right_general(BigInt& out, const BigInt& a, std::uint64_t count) {
    const bool round_away = is_negative(a) && a.trailing_zeros() < count;
    const ConstLimbs kept = a.limbs().subspan(std::min<std::uint64_t>(count / limb_bits, a.limbs().size()));

    LimbWriter result{out, kept.size() + (round_away ? 1 : 0)};
    shift_right(result.limbs().first(kept.size()), kept, count % limb_bits);
    if (round_away) result.limbs().back() = increase(result.limbs().first(kept.size()), 1);
    result.finish(is_negative(a));
}

}  // namespace detail

std::uint64_t BigInt::popcount() const noexcept {
    std::uint64_t count = 0;
    for (const Limb limb : limbs()) count += static_cast<unsigned>(std::popcount(limb));
    return count;
}

std::uint64_t BigInt::trailing_zeros() const noexcept {
    std::uint64_t count = 0;
    for (const Limb limb : limbs()) {
        count += static_cast<unsigned>(std::countr_zero(limb));
        if (limb != 0) break;
    }
    return count;
}

bool BigInt::bit(std::uint64_t index) const noexcept {
    const Limb limb = detail::limb_or_zero(limbs(), index / detail::limb_bits);
    const bool of_magnitude = (limb >> index % detail::limb_bits & 1) != 0;
    // Negation flips every bit above the lowest 1.
    return of_magnitude != (storage_.negative() && index > trailing_zeros());
}

void BigInt::put_bit(std::uint64_t index, bool value) {
    if (bit(index) == value) return;

    // Setting the bit adds 2^index to the value, and clearing it subtracts that.
    const std::size_t place = index / detail::limb_bits;
    const Limb weight = Limb{1} << index % detail::limb_bits;
    const detail::Limbs magnitude{storage_.data(), storage_.size()};
    const bool grows = value != storage_.negative();
    if (!grows) {
        detail::decrease(magnitude.subspan(place), weight);
        storage_.set_size(magnitude.size(), storage_.negative());
    } else if (place < magnitude.size() && magnitude[place] <= ~weight) {
        magnitude[place] += weight;
    } else {
        *this += BigInt{value ? 1 : -1} << index;
    }
}

}  // namespace limbwise
