#pragma once

#include "runtime/huge_pages.hpp"

#include <cstddef>

namespace limbwise::detail {

// Reserves capacity in a vector or string that may be large, and asks for huge pages, which are faster to fault in.
template <class Container>
void reserve_large(Container& container, std::size_t count) {
    container.reserve(count);
    prefer_huge_pages(container.data(), count * sizeof(typename Container::value_type));
}

template <class Container>
void resize_large(Container& container, std::size_t count) {
    reserve_large(container, count);
    container.resize(count);
}

}  // namespace limbwise::detail
