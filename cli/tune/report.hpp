// A tuning table as text.
#pragma once

#include "tune/tuner.hpp"

namespace limbwise::cli::tune {

// A whole tuning file, for the kernel set in use.
[[nodiscard]] std::string file_of(const Findings& findings, bool quick);

// One object, with a number for each row.
[[nodiscard]] std::string json_of(const detail::Tuning& table);

}  // namespace limbwise::cli::tune
