// Primes that fit a word.
#pragma once

#include <limbwise/detail/words.hpp>

#include <cstddef>
#include <span>

namespace limbwise::detail {

// Exact, not merely probable.
[[nodiscard]] bool is_prime(Limb n);

// The largest prime below n, for n > 2.
[[nodiscard]] Limb previous_prime(Limb n);

// Fills `primes` with the largest primes that the residue kernels in use take as moduli, largest first. Every kernel
// set has over a million. The first ResidueKernels::most_moduli are searched for only once in a process.
void kernel_primes(std::span<Limb> primes);

// A count for which the product of kernel_primes() is at least 2^bits: the least, or one more. That holds only
// for counts up to ResidueKernels::most_moduli. For more, multiply the primes until there are enough.
[[nodiscard]] std::size_t kernel_primes_for(std::uint64_t bits) noexcept;

}  // namespace limbwise::detail
