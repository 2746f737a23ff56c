#include "natural/text/radix.hpp"

#include <stdexcept>
#include <string>
#include <utility>

namespace limbwise::detail {
namespace {

constexpr auto radices = []<unsigned... Index>(std::integer_sequence<unsigned, Index...>) {
    return std::array{make_radix(Index + 2)...};
}
(std::make_integer_sequence<unsigned, max_base - 1>{});

}  // namespace

const Radix& radix_of(unsigned base) noexcept {
    assert(base >= 2 && base <= max_base);
    return radices[base - 2];
}

const Radix& checked_radix(int base) {
    if (!is_base(base)) throw std::invalid_argument{"the base must be from 2 to 36, not " + std::to_string(base)};
    return radix_of(static_cast<unsigned>(base));
}

}  // namespace limbwise::detail
