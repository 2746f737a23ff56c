// Small primes.
#pragma once

#include <limbwise/detail/words.hpp>

#include <vector>

namespace limbwise::detail {

// The odd primes up to `limit`, in ascending order.
[[nodiscard]] std::vector<Limb> odd_primes_up_to(Limb limit);

}  // namespace limbwise::detail
