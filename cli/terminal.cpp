#include "terminal.hpp"

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include <unistd.h>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

namespace limbwise::cli {
namespace {

// Lock-free, so a signal handler may use them.
std::atomic<bool> line_drawn{false};
std::atomic<bool> postponing{false};
std::atomic<int> postponed_signal{0};

void stop(int signal) {
    if (postponing && postponed_signal.exchange(signal) == 0) return;
    erase_status_line();
    // Dying by the signal, not by exit(), tells a shell script that it should stop too.
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

void stop_on(int signal) noexcept {
    if (std::signal(signal, stop) == SIG_IGN) std::signal(signal, SIG_IGN);  // as under nohup
}

}  // namespace

void prepare_process() noexcept {
    stop_on(SIGINT);
    stop_on(SIGTERM);
#ifdef _WIN32
    _setmode(STDIN_FILENO, _O_BINARY);
    _setmode(STDOUT_FILENO, _O_BINARY);
#else
    stop_on(SIGHUP);
    std::signal(SIGXFSZ, SIG_IGN);  // a limit on a file's size is then an error like a full disk
#endif
}

bool has_status_line() noexcept {
    const char* const terminal = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view{terminal} != "dumb");
}

void draw_status_line(const char* activity, unsigned seconds) noexcept {
    line_drawn = true;
    std::fprintf(stderr, "\r%.64s (%u s)\x1b[K", activity, seconds);
}

void erase_status_line() noexcept {
    constexpr std::string_view erase = "\r\x1b[K";
    if (!line_drawn.exchange(false)) return;
    [[maybe_unused]] const auto written = write(STDERR_FILENO, erase.data(), erase.size());
}

DeferredSignals::DeferredSignals() noexcept { postponing = true; }

DeferredSignals::~DeferredSignals() {
    postponing = false;
    if (const int signal = postponed_signal.exchange(0)) stop(signal);
}

}  // namespace limbwise::cli
