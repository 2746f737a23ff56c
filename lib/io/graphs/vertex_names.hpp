// From the ids of a text, as they are spelled, to vertices and their labels.
#pragma once

#include "graph/graph_data.hpp"
#include "io/table.hpp"

namespace limbwise::detail {

using Spellings = std::span<const std::string_view>;

// The links' ends are indices into `spellings`. If all ids are whole numbers they are compared by value, and otherwise
// as text.
[[nodiscard]] RawGraph name_vertices(const Table& table, std::vector<Link> links, Spellings spellings);

// How many of the links have the vertex at an end.
[[nodiscard]] std::size_t count_links_at(std::span<const Link> links, std::size_t vertex) noexcept;

}  // namespace limbwise::detail
