#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace limbwise::cli {

// A status line on the terminal that shows the current activity and the elapsed time, starting after one second. If
// standard error is not a terminal it does nothing, and starts no thread.
class Progress {
public:
    Progress() = default;
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void show(std::string activity);
    void hide() noexcept;

    // Erases the line, and keeps it away while the lock is held.
    [[nodiscard]] std::unique_lock<std::mutex> erase_and_lock() noexcept;

private:
    void redraw_until_stopped() noexcept;

    std::mutex mutex_;
    std::condition_variable stop_requested_;
    bool stopping_ = false;
    std::string activity_;
    std::thread thread_;
};

}  // namespace limbwise::cli
