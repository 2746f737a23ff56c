// ReadError. Include <limbwise/io.hpp> or <limbwise/runtime.hpp> instead.
#pragma once

#include <limbwise/detail/api.hpp>

#include <cstddef>
#include <stdexcept>
#include <string>

namespace limbwise {

/// A file cannot be read. The message has the form "FILE: line 3, column 7: CAUSE".
class LIMBWISE_API ReadError : public std::runtime_error {
public:
    ReadError(const std::string& file, std::size_t line, std::size_t column, const std::string& cause)
        : std::runtime_error{file + ": " + place(line, column) + cause}, line_{line}, column_{column} {}

    /// Lines, and characters within one, count from 1. Both are 0 if the cause lies at no one place in a text.
    [[nodiscard]] std::size_t line() const noexcept { return line_; }
    [[nodiscard]] std::size_t column() const noexcept { return column_; }

private:
    static std::string place(std::size_t line, std::size_t column) {
        return line == 0 ? "" : "line " + std::to_string(line) + ", column " + std::to_string(column) + ": ";
    }

    std::size_t line_;
    std::size_t column_;
};

}  // namespace limbwise
