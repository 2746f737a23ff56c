// Tuning files. docs/tuning.md describes their format, which every later release must still read.
#pragma once

#include "runtime/tuning/table.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace limbwise::detail {

inline constexpr std::size_t tuning_format = 1;
inline constexpr std::size_t max_tuning_file_bytes = std::size_t{1} << 20;

struct TuningFile {
    std::string name;
    Tuning table;                         // the defaults, where the file is silent
    std::vector<std::string_view> given;  // the rows where it is not
    std::vector<std::string> remarks;     // on unknown keys, and on values that were moved into their range
};

// Each starts from the `defaults` of the kernel set named `set`. It throws ReadError if the file is damaged, or is for
// another set.
[[nodiscard]] TuningFile parse_tuning(std::string_view text, const std::string& name, std::string_view set,
                                      const Tuning& defaults);
[[nodiscard]] TuningFile read_tuning(const std::filesystem::path& file, std::string_view set, const Tuning& defaults);

// As a file spells it.
[[nodiscard]] std::string setting_text(std::size_t value);

}  // namespace limbwise::detail
