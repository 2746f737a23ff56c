#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace limbwise::detail {

// A threshold that no operand reaches.
inline constexpr std::size_t never = std::size_t{1} << 40;

// Any value in [least, most] gives right results, whatever the other rows hold. A kernel set that wants another default
// than the portable one says so in its own folder, in set.cpp.
struct SettingValues {
    std::size_t portable;
    std::size_t least = 1;
    std::size_t most = never;
};

// One row of the tuning table. Its name is the section's and the field's, with a dot between them.
template <class Section>
struct Setting {
    std::string_view name;
    std::size_t Section::*field;
    SettingValues values;
    std::string_view meaning;
};

}  // namespace limbwise::detail
