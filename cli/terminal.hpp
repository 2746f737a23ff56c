// The terminal and signals, which depend on the operating system.
#pragma once

namespace limbwise::cli {

// Makes the standard streams binary, and has Ctrl-C erase the status line before it ends the process as usual.
void prepare_process() noexcept;

// Whether standard error is a terminal that can redraw a line.
[[nodiscard]] bool has_status_line() noexcept;
void draw_status_line(const char* activity, unsigned seconds) noexcept;
void erase_status_line() noexcept;

// While one lives, a first request to stop waits for it. That keeps a file's draft from being left behind.
class Uninterrupted {
public:
    Uninterrupted() noexcept;
    Uninterrupted(const Uninterrupted&) = delete;
    Uninterrupted& operator=(const Uninterrupted&) = delete;
    ~Uninterrupted();
};

}  // namespace limbwise::cli
