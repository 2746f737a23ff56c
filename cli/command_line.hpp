#pragma once

#include "command.hpp"

namespace limbwise::cli {

// Stores the arguments into the parameters of the command that they name and into `common`, and returns that command.
// Returns null if it printed the help or the version instead. Throws UsageError.
[[nodiscard]] Command* parse_command_line(int argc, const char* const* argv, const Commands& commands,
                                          const Parameters& common, Console& console);

}  // namespace limbwise::cli
