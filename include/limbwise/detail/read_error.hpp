/// \file
/// The exception for unreadable files. Include <limbwise/io.hpp> or <limbwise/runtime.hpp>.
#pragma once

#include <limbwise/detail/api.hpp>

#include <cstddef>
#include <stdexcept>
#include <string>

namespace limbwise {

/// Thrown when a file cannot be read. The message has the form "FILE: line 3, column 7: CAUSE".
class LIMBWISE_API ReadError : public std::runtime_error {
public:
    /// Composes the message from its parts. If `line` is 0, the message has no line or column.
    ReadError(const std::string& file, std::size_t line, std::size_t column, const std::string& cause)
        : std::runtime_error{file + ": " + place(line, column) + cause}, line_{line}, column_{column} {}

    /// The line of the fault, counted from 1. It is 0 if the fault is not at one place in a text.
    [[nodiscard]] std::size_t line() const noexcept { return line_; }

    /// The column of the fault, in characters counted from 1. It is 0 if line() is.
    [[nodiscard]] std::size_t column() const noexcept { return column_; }

private:
    static std::string place(std::size_t line, std::size_t column) {
        return line == 0 ? "" : "line " + std::to_string(line) + ", column " + std::to_string(column) + ": ";
    }

    std::size_t line_;
    std::size_t column_;
};

}  // namespace limbwise
