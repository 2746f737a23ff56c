// count_common for instruction sets in which a popcount is slow (Harley and Seal).
//
// Blocks are summed column by column into binary counters, whose digits are whole vectors: ones, twos, fours, eights.
// A full adder takes in one more block for five logical operations. Only what carries out of the eights, once in 16
// blocks, is masked and counted.
//
// Lanes gives a vector type of 64-bit words, `Bits`, and `Bits count(Bits)`, the popcount of each word.
#pragma once

#include "kernels/bit_kernels.hpp"

namespace limbwise::detail {

template <class Lanes>
class CarrySaveCount {
public:
    static std::uint64_t count_common(const BitBlock& mask, const BitBlock* blocks, const std::uint32_t* chosen,
                                      std::size_t count) noexcept {
        Bits total{};
        for (std::size_t word = 0; word < BitBlock::bits / 64; word += width) {
            total += CarrySaveCount{mask, blocks, word}.count_strip(chosen, count);
        }
        std::uint64_t sum = 0;
        for (std::size_t lane = 0; lane < width; ++lane) sum += total[lane];
        return sum;
    }

private:
    using Bits = typename Lanes::Bits;
    static constexpr std::size_t width = sizeof(Bits) / sizeof(std::uint64_t);
    static constexpr unsigned levels = 4;

    CarrySaveCount(const BitBlock& mask, const BitBlock* blocks, std::size_t word) noexcept
        : blocks_{blocks}, word_{word}, mask_{load(mask)} {}

    Bits count_strip(const std::uint32_t* chosen, std::size_t count) noexcept {
        Bits total{};
        std::size_t i = 0;
        if (count >= 1U << levels) {
            for (; i + (1U << levels) <= count; i += 1U << levels) total += masked_count(add<levels>(chosen + i));
            for (unsigned down = 1; down <= levels; ++down) total += total + masked_count(digits_[levels - down]);
        }
        for (; i < count; ++i) total += masked_count(load(blocks_[chosen[i]]));
        return total;
    }

    // Adds 2^level blocks to the digits below `level`, and gives the carry.
    template <unsigned level>
    [[gnu::always_inline]] Bits add(const std::uint32_t* chosen) noexcept {
        if constexpr (level == 0) {
            return load(blocks_[*chosen]);
        } else {
            const Bits a = add<level - 1>(chosen);
            const Bits b = add<level - 1>(chosen + (1U << (level - 1)));
            Bits& digit = digits_[level - 1];
            const Bits odd = a ^ b;
            const Bits carry = (a & b) | (odd & digit);
            digit ^= odd;
            return carry;
        }
    }

    [[nodiscard]] Bits load(const BitBlock& block) const noexcept {
        Bits bits;
        __builtin_memcpy(&bits, block.words + word_, sizeof bits);
        return bits;
    }
    [[nodiscard]] Bits masked_count(Bits bits) const noexcept { return Lanes::count(bits & mask_); }

    const BitBlock* blocks_;
    std::size_t word_;
    Bits mask_;
    Bits digits_[levels]{};
};

}  // namespace limbwise::detail
