#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace limbwise::detail {

// One row of the tuning table. Any value in [least, most] gives right results, whatever the other rows hold.
template <class Section>
struct Setting {
    std::string_view name;
    std::size_t Section::*field;
    std::size_t least;
    std::size_t most;
    std::array<std::size_t, 3> defaults;  // portable, avx2, avx512
    std::string_view meaning;
};

// A threshold that no operand reaches.
inline constexpr std::size_t never = std::size_t{1} << 40;

}  // namespace limbwise::detail
