// The threads that run a parallel loop. They are oneTBB's, and so shared with the host program if it uses oneTBB too.
#pragma once

#include <cstddef>

namespace limbwise::detail {

// One for each core that the process may run on; 1 without oneTBB.
[[nodiscard]] unsigned available_cores();

using Task = void (*)(void* loop, std::size_t index) noexcept;

// Calls task(loop, 0) ... task(loop, count - 1) on at most `threads` threads, this one included, even if the host
// program cancels its own tasks. Returns false, having called none, if no second thread is allowed or can be started.
// Throws std::bad_alloc, once no call is running, if oneTBB runs out of memory.
[[nodiscard]] bool try_run_on_workers(unsigned threads, std::size_t count, Task task, void* loop);

}  // namespace limbwise::detail
