#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace limbwise::cli::studies {

// Runs a program from the PATH in `folder`, without a shell, and waits for it. It gets no input, and what it prints
// goes to standard error. The words are ASCII without spaces or double quotes.
//
// Returns its exit status, which is not 0 after a signal, or nothing if there is no such program.
// Throws std::system_error if it cannot be started for another cause.
[[nodiscard]] std::optional<int> run_program(std::vector<std::string> words, const std::filesystem::path& folder);

}  // namespace limbwise::cli::studies
