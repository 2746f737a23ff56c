// Sharing a graph's vertices among threads.
#pragma once

#include "graph/graph_data.hpp"
#include "kernels/tuning.hpp"
#include "runtime/threads.hpp"

#include <algorithm>
#include <atomic>

namespace limbwise::detail {

// The work at a vertex varies wildly, so workers take short runs of vertices as they become free.
class VertexBatches {
public:
    explicit VertexBatches(std::size_t count) noexcept : count_{count} {}

    // Calls visit(vertex) for the vertices that no other worker has taken.
    void take_each(auto visit) {
        for (std::size_t first = next_.fetch_add(length); first < count_; first = next_.fetch_add(length)) {
            const std::size_t last = std::min(first + length, count_);
            for (std::size_t vertex = first; vertex < last; ++vertex) visit(vertex);
        }
    }

private:
    static constexpr std::size_t length = 64;
    std::size_t count_;
    std::atomic<std::size_t> next_{0};
};

// Calls work() once for each thread, in parallel, or just once if the graph has too few edges to gain from threads.
void run_workers(const VertexLists& neighbours, const auto& work) {
    if (neighbours.members.size() / 2 <= tuning().graph.threads) return work();
    parallel_for(thread_count(), [&](std::size_t /*worker*/) { work(); });
}

}  // namespace limbwise::detail
