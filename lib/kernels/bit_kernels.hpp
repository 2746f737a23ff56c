// Kernels on rows of bits.
#pragma once

#include <cstddef>
#include <cstdint>

namespace limbwise::detail {

// One cache line of bits.
struct alignas(64) BitBlock {
    static constexpr std::size_t bits = 512;
    std::uint64_t words[bits / 64];
};

struct BitKernels {
    // The sum over i < count of the bits set in both `mask` and blocks[chosen[i]].
    std::uint64_t (*count_common)(const BitBlock& mask, const BitBlock* blocks, const std::uint32_t* chosen,
                                  std::size_t count) noexcept;
};

}  // namespace limbwise::detail
