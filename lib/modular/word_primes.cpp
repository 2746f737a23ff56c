#include "modular/word_primes.hpp"

#include "kernels/kernels.hpp"
#include "modular/primality.hpp"

#include <array>
#include <atomic>

namespace limbwise::detail {
namespace {

template <Limb... Primes>
bool has_proper_factor_among(Limb n) noexcept {
    return ((n % Primes == 0 && n != Primes) || ...);
}

}  // namespace

// Feitsma listed every pseudoprime to base 2 below 2^64, and none of them passes the Baillie-PSW test.
bool is_prime(Limb n) {
    if (n < 2 || has_proper_factor_among<2, 3, 5, 7, 11, 13, 17, 19, 23>(n)) return false;
    return n == 2 || passes_baillie_psw({&n, 1});
}

Limb previous_prime(Limb n) {
    assert(n > 2);
    while (!is_prime(--n)) {
    }
    return n;
}

// Threads that need the same new prime may each find and store it, since they agree. So there is no lock, which a fork
// could leave held.
void kernel_primes(std::span<Limb> primes) {
    static constinit std::array<std::atomic<Limb>, ResidueKernels::most_moduli> known{};
    Limb prime = kernels().residues.largest_modulus + 1;
    for (std::size_t i = 0; i < primes.size(); ++i) {
        if (i >= known.size()) {
            prime = previous_prime(prime);
        } else if (const Limb stored = known[i].load(std::memory_order_relaxed); stored != 0) {
            prime = stored;
        } else {
            prime = previous_prime(prime);
            known[i].store(prime, std::memory_order_relaxed);
        }
        primes[i] = prime;
    }
}

// Each of these primes is above 2^modulus_bits (1 - 2^-10), so it lacks less than one in 8192 of its bits.
std::size_t kernel_primes_for(std::uint64_t bits) noexcept {
    const unsigned each = kernels().residues.modulus_bits;
    return (bits + bits / 8192 + each) / each;
}

}  // namespace limbwise::detail
