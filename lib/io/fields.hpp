// The sizes and indices of formats that declare them. Each function throws ReadError.
#pragma once

#include "io/document.hpp"

namespace limbwise::detail {

[[nodiscard]] std::uint64_t count_in(const Document& document, std::string_view field);

// Reads an index from 1 to `size`, and returns it counted from 0.
[[nodiscard]] std::size_t index_in(const Document& document, std::string_view field, std::uint64_t size);

void check_vertex_limit(const Document& document, std::uint64_t count, std::string_view place);

}  // namespace limbwise::detail
