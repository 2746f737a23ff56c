#pragma once

#include "console.hpp"

namespace limbwise::cli {

// Warns about each LIMBWISE_* variable with an unusable value, which the library itself ignores silently.
void report_unusable_variables(Console& console);

}  // namespace limbwise::cli
