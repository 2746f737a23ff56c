#pragma once

#include "graph/graph_data.hpp"

#include <algorithm>
#include <optional>

namespace limbwise::detail {

// An arc that is listed more often than its reverse, if there is one.
[[nodiscard]] inline std::optional<Link> find_one_way_arc(std::span<const Link> arcs) {
    // Both lists store an edge as one word, with its smaller end in the high half.
    std::vector<std::uint64_t> rising;
    std::vector<std::uint64_t> falling;
    for (const auto [from, to] : arcs) {
        if (from < to) rising.push_back(std::uint64_t{from} << 32 | to);
        if (from > to) falling.push_back(std::uint64_t{to} << 32 | from);
    }
    std::ranges::sort(rising);
    std::ranges::sort(falling);
    const auto [up, down] = std::ranges::mismatch(rising, falling);
    if (up != rising.end() && (down == falling.end() || *up < *down)) {
        return Link{static_cast<Vertex>(*up >> 32), static_cast<Vertex>(*up)};
    }
    if (down != falling.end()) return Link{static_cast<Vertex>(*down), static_cast<Vertex>(*down >> 32)};
    return std::nullopt;
}

}  // namespace limbwise::detail
