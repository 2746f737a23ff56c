#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <utility>

namespace limbwise::detail {

// Returns two names, if there are any, that a person might take for the same: they differ only in case, accents,
// full-width letters, the kind of their blanks, or punctuation at their end. The names must be distinct, and valid
// UTF-8.
[[nodiscard]] std::optional<std::pair<std::string_view, std::string_view>> find_look_alikes(
    std::span<const std::string_view> names);

}  // namespace limbwise::detail
