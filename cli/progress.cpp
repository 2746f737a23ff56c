#include "progress.hpp"

#include "terminal.hpp"

#include <system_error>

namespace limbwise::cli {

Progress::~Progress() {
    if (!thread_.joinable()) return;
    {
        const auto lock = erase_and_lock();
        stopping_ = true;
    }
    stop_requested_.notify_one();
    thread_.join();
}

void Progress::show(std::string activity) {
    if (!has_status_line()) return;
    const std::lock_guard lock{mutex_};
    activity_ = std::move(activity);
    if (thread_.joinable()) return;
    try {
        thread_ = std::thread{&Progress::redraw_until_stopped, this};
    } catch (const std::system_error&) {
        activity_.clear();  // the job matters more than its progress
    }
}

void Progress::hide() noexcept {
    const auto lock = erase_and_lock();
    activity_.clear();
}

std::unique_lock<std::mutex> Progress::erase_and_lock() noexcept {
    std::unique_lock lock{mutex_};
    erase_status_line();
    return lock;
}

void Progress::redraw_until_stopped() noexcept {
    std::unique_lock lock{mutex_};
    for (unsigned seconds = 1; !stop_requested_.wait_for(lock, std::chrono::seconds{1}, [this] { return stopping_; });
         ++seconds) {
        if (!activity_.empty()) draw_status_line(activity_.c_str(), seconds);
    }
}

}  // namespace limbwise::cli
