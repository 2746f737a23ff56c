// The small primes, and trial division by them.
#pragma once

#include "natural/divide/limb.hpp"

#include <algorithm>
#include <array>

namespace limbwise::detail {

// Calls visit(p, n modulo p) for each prime until that returns false, and says whether it never did. One pass over n
// serves as many primes as have a product that fits a limb. n is not empty.
bool for_each_remainder(ConstLimbs n, std::span<const Limb> primes, auto visit) {
    while (!primes.empty()) {
        Limb product = 1;
        std::size_t count = 0;
        while (count < primes.size() && high_limb(UInt128{product} * primes[count]) == 0) {
            product *= primes[count++];
        }
        const Limb remainder = rem_by_limb(n, product);
        for (const Limb p : primes.first(count)) {
            if (!visit(p, remainder % p)) return false;
        }
        primes = primes.subspan(count);
    }
    return true;
}

// The odd primes below 1024.
inline constexpr auto small_primes = [] {
    std::array<Limb, 171> primes{};
    auto end = primes.begin();
    for (Limb candidate = 3; end != primes.end(); candidate += 2) {
        if (std::none_of(primes.begin(), end, [&](Limb p) { return candidate % p == 0; })) *end++ = candidate;
    }
    return primes;
}();

}  // namespace limbwise::detail
