// gzip, through zlib where the build found it.
#pragma once

#include "io/document.hpp"

namespace limbwise::detail {

[[nodiscard]] inline bool is_gzip(std::string_view bytes) noexcept { return bytes.starts_with("\x1f\x8b"); }

// Reports damage, and a size past the limit, through `document`.
[[nodiscard]] std::string gunzip(std::string_view packed, const Document& document);

// Throws std::system_error in a build without zlib.
[[nodiscard]] std::string gzip(std::string_view bytes);

}  // namespace limbwise::detail
