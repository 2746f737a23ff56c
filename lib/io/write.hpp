// Writing matrices. A result is rendered in memory before any of it is written, so a failure leaves nothing
// half-written.
#pragma once

#include <limbwise/io.hpp>

#include <optional>
#include <string>

namespace limbwise::detail {

template <FileEntry T>
[[nodiscard]] std::string render(const Matrix<T>& matrix, OutputFormat format);

// The format that the file's extension names, ignoring case and a final ".gz".
[[nodiscard]] std::optional<OutputFormat> format_named_by(const std::filesystem::path& file);

// Whether the name is that of a device, a pipe or an open descriptor, which is written to and not replaced.
[[nodiscard]] bool is_written_in_place(const std::filesystem::path& file);

// Gives the file this content, through gzip if its name ends in ".gz", or leaves it as it was and throws
// std::system_error.
void replace_file(const std::filesystem::path& file, std::string_view content);

}  // namespace limbwise::detail
