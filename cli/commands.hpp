// The commands, in the order of the help.
#pragma once

#include "command.hpp"

#include <array>

namespace limbwise::cli {

std::unique_ptr<Command> multiply_command();
std::unique_ptr<Command> power_command();
std::unique_ptr<Command> triangles_command();
std::unique_ptr<Command> minmax_command();
std::unique_ptr<Command> recurrence_command();
std::unique_ptr<Command> study_command();
std::unique_ptr<Command> tune_command();
std::unique_ptr<Command> info_command();

inline constexpr std::array command_makers{
    multiply_command,   power_command, triangles_command, minmax_command,
    recurrence_command, study_command, tune_command,      info_command,
};

}  // namespace limbwise::cli
