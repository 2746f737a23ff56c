// What the tests of number theory share.
#pragma once

#include "support/big.hpp"

#include <limbwise/number_theory.hpp>

namespace limbwise::test {

// Calls check(random) about `count` times: mostly with thresholds so low that short operands reach every algorithm.
inline void at_any_thresholds(std::size_t count, const std::function<void(Random&)>& check) {
    Random random{seed()};
    for (std::size_t i = 0; i < repetitions(count); ++i) {
        const detail::ScopedTuning scope{i % 4 == 3 ? detail::tuning() : low_thresholds(random, "number_theory.", 12)};
        check(random);
    }
}

// What a GMP function writes to its first argument.
inline mpz_class gmp(auto function, const auto&... arguments) {
    const auto unwrap = []<class T>(const T& argument) {
        if constexpr (std::is_same_v<T, mpz_class>) {
            return argument.get_mpz_t();
        } else {
            return argument;
        }
    };
    mpz_class result;
    function(result.get_mpz_t(), unwrap(arguments)...);
    return result;
}

inline BigInt random_positive(Random& random, std::size_t most_limbs) {
    return std::max(abs(random_big(random, most_limbs)), BigInt{1});
}

}  // namespace limbwise::test
