// Shifts. A right shift rounds toward minus infinity, as it does in two's complement.
#include "integer/operators/routes.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

// Whether any of the lowest `count` bits is 1.
bool has_low_bits(Term a, std::uint64_t count) noexcept {
    std::size_t zeros = 0;
    while (zeros < a.size && zeros < count / limb_bits && a.limbs[zeros] == 0) ++zeros;
    if (zeros == a.size) return false;
    return zeros < count / limb_bits || (a.limbs[zeros] & ((Limb{1} << count % limb_bits) - 1)) != 0;
}

// result = a / 2^count, rounded toward zero.
struct TruncatingShift {
    template <class Kernels>
    [[gnu::always_inline]] static void run(auto result, Term a, std::uint64_t count) {
        if (count / limb_bits >= a.size) return result.write_small(0, 0, false);
        const Limb* const kept = a.limbs + count / limb_bits;
        const std::size_t size = a.size - count / limb_bits;
        const auto bits = static_cast<unsigned>(count % limb_bits);
        const std::size_t new_size = size - std::size_t{a.top() >> bits == 0};

        if (!usually(new_size > Storage::inline_limbs)) {
            const Limb middle = size > 1 ? kept[1] : 0;
            return result.write_small(shifted_low(size > 2 ? kept[2] : 0, middle, bits),
                                      shifted_low(middle, kept[0], bits), a.negative);
        }
        result.write_large(size, a.negative, [=](Limb* out) noexcept {
            if (usually(bits != 0)) {
                Kernels::shift_right(out, kept, size, bits);
            } else if (out != kept) {
                Kernels::copy(out, kept, size);
            }
            return new_size;
        });
    }
};

// result = a 2^count, for a result whose magnitude is at least 2^128.
template <class Kernels>
[[gnu::always_inline]] inline void shift_up(auto result, Term a, std::uint64_t count) {
    if constexpr (!Few<Kernels>)
        check_bit_length(UInt128{a.size * limb_bits - leading_zeros(a.top())} + count, "shifted value");
    const std::size_t zeros = count / limb_bits;
    const auto bits = static_cast<unsigned>(count % limb_bits);
    assert(a.top() != 0);
    result.write_large(zeros + a.size + 1, a.negative, [=](Limb* out) noexcept {
        Limb* const moved = out + zeros;
        Limb overflow = 0;
        const bool moves_first = bits == 0 || (Few<Kernels> && zeros != 0 && result.overwrites(a));
        if (moves_first) Kernels::copy_backward(moved, a.limbs, a.size);
        if (bits != 0) overflow = Kernels::shift_left(moved, moves_first ? moved : a.limbs, a.size, bits);
        moved[a.size] = overflow;
        if (zeros != 0) Kernels::set_zero(out, zeros);
        return zeros + a.size + std::size_t{overflow != 0};
    });
}

struct SignedLeftShift {
    template <class Kernels>
    [[gnu::always_inline]] static void run(auto result, Term a, std::uint64_t count) {
        if (!usually(a.size > Storage::inline_limbs)) {
            const UInt128 magnitude = join_limbs(a.limbs[1], a.limbs[0]);
            if (magnitude == 0) return result.write_small(0, 0, false);
            if (count < 2 * limb_bits && magnitude >> 1 >> (2 * limb_bits - 1 - count) == 0) {
                return result.write_small(high_limb(magnitude << count), low_limb(magnitude << count), a.negative);
            }
        }
        shift_up<Kernels>(result, a, count);
    }
};

// out = floor(a / 2^count) for a negative `a`: the shifted magnitude, plus 1 if any bit that was dropped is 1. In the
// rare case that adding 1 carries out of the lowest limb, the result may need a longer block. It is then built in a
// temporary, so that a failed allocation leaves `out` unchanged.
[[gnu::noinline]] void shift_negative(Storage& out, const Storage& a, std::uint64_t count) {
    assert(a.negative());
    const Term term = term_of(a);
    const auto dropped_limbs = static_cast<std::size_t>(std::min<std::uint64_t>(count / limb_bits, term.size));
    const Limb lowest = shifted_low(limb_or_zero(term.magnitude(), dropped_limbs + 1),
                                    limb_or_zero(term.magnitude(), dropped_limbs), count % limb_bits);
    const bool is_inexact = has_low_bits(term, count);
    if (is_inexact && lowest == ~Limb{0}) {
        Storage result;
        Truncation::create(result, a, count);
        Addition::update(result, result, 1, true);
        out = std::move(result);
        return;
    }
    &out == &a || is_on_heap(out) ? Truncation::update(out, a, count) : Truncation::create(out, a, count);
    if (!is_inexact) return;
    if (is_on_heap(out)) {
        ++out.block()[0];
    } else {
        out.set_words(out.low() + 1, out.high(), 1);
    }
    assert(is_canonical(out));
}

}  // namespace

LIMBWISE_ROUTES_BY_COUNT(LeftShift, SignedLeftShift)
LIMBWISE_ROUTES_BY_COUNT(Truncation, TruncatingShift)

void RightShift::create(Storage& out, const Storage& a, std::uint64_t count) {
    a.negative() ? shift_negative(out, a, count) : Truncation::create(out, a, count);
}

void RightShift::update(Storage& out, const Storage& a, std::uint64_t count) {
    a.negative() ? shift_negative(out, a, count) : Truncation::update(out, a, count);
}

}  // namespace limbwise::detail
