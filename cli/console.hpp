// The tool's output. Standard output gets only the result, and standard error gets everything else.
#pragma once

#include "progress.hpp"

#include <chrono>
#include <string>
#include <string_view>

namespace limbwise::cli {

// Thrown when the reader of our output has closed the pipe.
struct ClosedPipe {};

class Console {
public:
    bool json = false;
    bool verbose = false;

    // To standard output. Throws std::system_error or ClosedPipe.
    void print(std::string_view result);

    // A line on standard error.
    void remark(std::string_view text) noexcept;

    // The same, only with --verbose.
    void explain(std::string_view text) noexcept {
        if (verbose) remark(text);
    }

    // Names the work that starts now. On a terminal, the name and the elapsed time are shown after the first second.
    void stage(std::string activity) { progress_.show(std::move(activity)); }

private:
    Progress progress_;
};

class Stopwatch {
public:
    [[nodiscard]] double seconds() const noexcept {
        return std::chrono::duration<double>{std::chrono::steady_clock::now() - start_}.count();
    }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// The UTF-8 text as a JSON string, with its quotes.
[[nodiscard]] std::string json_string(std::string_view text);

// As a CSV cell that a spreadsheet will not take for a formula.
[[nodiscard]] std::string csv_text(std::string_view text);

}  // namespace limbwise::cli
