// What every test file includes.
#pragma once

#include "support/framework.hpp"

#include "kernels/tuning.hpp"

#include <optional>

namespace limbwise::test {

using Random = std::mt19937_64;

// From LIMBWISE_TEST_SEED, or fresh. It is printed at the start, and also seeds RapidCheck.
std::uint64_t seed();

// `usual` times LIMBWISE_TEST_MULTIPLIER, and at least 1. RapidCheck's own count is scaled likewise.
std::size_t repetitions(std::size_t usual);

// A number in [least, most].
inline std::size_t pick(Random& random, std::size_t least, std::size_t most) {
    return least + random() % (most - least + 1);
}

// Random bits, long runs of 0 and 1 bits, or all ones. The top limb may be zero.
std::vector<std::uint64_t> awkward_limbs(Random& random, std::size_t count);

// The same, of up to `most` limbs, for RapidCheck; shrinks towards fewer limbs.
rc::Gen<std::vector<std::uint64_t>> any_limbs(std::size_t least, std::size_t most);

mpz_class mpz_of(std::span<const std::uint64_t> limbs);

// The tuning in force with each setting whose name starts with `prefix` drawn from [least, least + spread].
detail::Tuning low_thresholds(Random& random, std::string_view prefix, std::size_t spread);

// Notes that a check cannot run here, and returns. Unless another fails, ctest then reports the whole run as skipped,
// so tag the case "[needs-WHAT]" to give it a run of its own.
void skip(const std::string& reason);

// A file of the public data, for a case tagged "[needs-data]". If it is absent, this calls skip().
std::optional<std::filesystem::path> public_data(std::string_view name);

// The message of the Exception that `action` throws; empty if it returns.
template <class Exception>
std::string message_of(auto action) {
    try {
        action();
    } catch (const Exception& error) {
        return error.what();
    }
    return {};
}

}  // namespace limbwise::test
