// Random limbs from a generator of any range. Part of <limbwise/number_theory.hpp>.
#pragma once

#include <limbwise/detail/words.hpp>

#include <bit>
#include <concepts>
#include <span>
#include <type_traits>

namespace limbwise::detail {

// As std::uniform_random_bit_generator, without the weight of <random>; also for a reference to one.
template <class T, class Generator = std::remove_reference_t<T>>
concept BitGenerator = std::unsigned_integral<std::invoke_result_t<Generator&>> &&(Generator::min() < Generator::max());

// A uniform limb. If the generator's range is not a power of two, this takes the low bits of each draw, and rejects the
// draws at the top of the range that would bias them. The standard distributions differ between implementations.
template <class Generator>
Limb random_limb(Generator& generator) {
    constexpr UInt128 range = Generator::max() - Generator::min();
    if constexpr (range >= ~Limb{0} && (range & (range + 1)) == 0) {
        return static_cast<Limb>(generator() - Generator::min());
    } else {
        constexpr unsigned bits = range >= ~Limb{0} ? 63 : 63 - std::countl_zero(low_limb(range) + 1);
        constexpr UInt128 last_kept = range - ((range + 1) & ((Limb{1} << bits) - 1));
        Limb limb = 0;
        for (unsigned filled = 0; filled < limb_bits;) {
            const UInt128 draw = generator() - Generator::min();
            if (draw > last_kept) continue;
            limb |= (low_limb(draw) & ((Limb{1} << bits) - 1)) << filled;
            filled += bits;
        }
        return limb;
    }
}

// A reference to a generator of any type.
class LimbSource {
public:
    template <class Generator>
    static LimbSource of(Generator& generator) noexcept {
        return {&generator, [](void* erased, std::span<Limb> out) {
                    for (Limb& limb : out) limb = random_limb(*static_cast<Generator*>(erased));
                }};
    }

    void fill(std::span<Limb> out) const { fill_(generator_, out); }

private:
    using Fill = void (*)(void* generator, std::span<Limb> out);
    LimbSource(void* generator, Fill filler) noexcept : generator_{generator}, fill_{filler} {}

    void* generator_;
    Fill fill_;
};

}  // namespace limbwise::detail
