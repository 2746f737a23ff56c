// The sieve of Eratosthenes, with bit i standing for 2i + 1.
#include "modular/sieve.hpp"

#include <bit>

namespace limbwise::detail {

std::vector<Limb> odd_primes_up_to(Limb limit) {
    const Limb count = (limit + 1) / 2;
    std::vector<Limb> standing(count / limb_bits + 1, ~Limb{0});
    standing.back() = (Limb{1} << count % limb_bits) - 1;
    const auto strike = [&](Limb i) { standing[i / limb_bits] &= ~(Limb{1} << i % limb_bits); };
    strike(0);
    for (Limb p = 3; p * p <= limit; p += 2) {
        if ((standing[p / 2 / limb_bits] >> p / 2 % limb_bits & 1) == 0) continue;
        for (Limb i = p * p / 2; i < count; i += p) strike(i);
    }

    std::size_t found = 0;
    for (const Limb word : standing) found += static_cast<unsigned>(std::popcount(word));
    std::vector<Limb> primes;
    primes.reserve(found);
    for (std::size_t i = 0; i < standing.size(); ++i) {
        for (Limb word = standing[i]; word != 0; word &= word - 1) {
            primes.push_back(2 * (i * limb_bits + static_cast<unsigned>(std::countr_zero(word))) + 1);
        }
    }
    return primes;
}

}  // namespace limbwise::detail
