// The terminal and signals, which depend on the operating system.
#pragma once

namespace limbwise::cli {

// Makes the standard streams binary, and has Ctrl-C erase the status line before it ends the process as usual.
void prepare_process() noexcept;

// Whether standard error is a terminal that can redraw a line.
[[nodiscard]] bool has_status_line() noexcept;
void draw_status_line(const char* activity, unsigned seconds) noexcept;
void erase_status_line() noexcept;

// While this object exists, the first signal to stop is deferred until it is destroyed, so that no temporary file is
// left behind. A second signal stops the process at once.
class DeferredSignals {
public:
    DeferredSignals() noexcept;
    DeferredSignals(const DeferredSignals&) = delete;
    DeferredSignals& operator=(const DeferredSignals&) = delete;
    ~DeferredSignals();
};

}  // namespace limbwise::cli
