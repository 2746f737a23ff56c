#pragma once

#include "console.hpp"

namespace limbwise::cli {

// The library silently keeps its defaults where a LIMBWISE_* variable is unusable. This says so.
void report_unusable_variables(Console& console);

}  // namespace limbwise::cli
