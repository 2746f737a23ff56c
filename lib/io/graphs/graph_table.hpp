// Splitting a table whose cells are vertices. Their names can need other rules than numbers do.
#pragma once

#include "io/table.hpp"

namespace limbwise::detail {

// Takes tuples such as `(0, 1)` for vertices where a line has several, and splits at two kinds of delimiter where rows
// such as `a b<TAB>1` need that.
[[nodiscard]] Table graph_table(const Document& document);

}  // namespace limbwise::detail
