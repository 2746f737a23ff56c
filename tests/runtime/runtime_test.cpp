#include "support/support.hpp"

#include "runtime/scratch.hpp"
#include "runtime/threads.hpp"

#include <limbwise/runtime.hpp>

#include <atomic>
#include <set>
#include <stdexcept>
#include <thread>

namespace limbwise::test {

TEST_CASE("scratch gives aligned, separate pieces, and reuses what a frame gave back") {
    Random random{seed()};
    detail::Scratch scratch;
    std::vector<std::size_t> sizes(40);
    for (std::size_t& size : sizes) size = pick(random, 0, std::size_t{1} << pick(random, 1, 16));

    const auto fill_and_check = [&] {
        const detail::Scratch::Frame frame{scratch};
        std::vector<std::span<Limb>> pieces;
        for (const std::size_t size : sizes) {
            pieces.push_back(frame.take(size));
            CHECK(reinterpret_cast<std::uintptr_t>(pieces.back().data()) % detail::Scratch::alignment == 0);
            std::fill(pieces.back().begin(), pieces.back().end(), pieces.size());
        }
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            CHECK(static_cast<std::size_t>(std::count(pieces[i].begin(), pieces[i].end(), i + 1)) == sizes[i]);
        }
        return scratch.heap_bytes();
    };
    const std::size_t first = fill_and_check();
    CHECK(fill_and_check() == first);
}

TEST_CASE("each default lies in its range, and each setting has a name and a field of its own") {
    for (const auto& set : detail::all_kernel_sets()) {
        const detail::Tuning table = detail::default_tuning(set);
        std::set<std::string_view> names;
        detail::for_each_setting(table, [&](const auto& setting, std::size_t value) {
            CAPTURE(setting.name);
            CHECK((setting.values.least <= value && value <= setting.values.most));
            CHECK(names.insert(setting.name).second);
        });
        CHECK(names.size() == sizeof table / sizeof(std::size_t));
    }
}

TEST_CASE("thread counts are read strictly") {
    CHECK(detail::parse_thread_count("12") == 12U);
    for (const char* text : {"", "-1", "2x", " 2", "99999999999"}) CHECK(!detail::parse_thread_count(text));
}

TEST_CASE("a parallel loop runs each task once, and hands a task's exception to the caller") {
    set_threads(GENERATE(1U, 2U, 7U));
    std::vector<std::atomic<int>> runs(100);
    detail::parallel_for(10,
                         [&](std::size_t i) { detail::parallel_for(10, [&](std::size_t j) { ++runs[10 * i + j]; }); });
    CHECK(std::count(runs.begin(), runs.end(), 1) == 100);

    const auto fail = [](std::size_t i) {
        if (i == 37) throw std::length_error{"task 37"};
    };
    CHECK(message_of<std::length_error>([&] { detail::parallel_for(64, fail); }) == "task 37");
    set_threads(0);
}

TEST_CASE("with one thread, every task runs on the caller's") {
    set_threads(1);
    std::set<std::thread::id> threads;
    detail::parallel_for(1000, [&](std::size_t) { threads.insert(std::this_thread::get_id()); });
    CHECK(threads == std::set{std::this_thread::get_id()});
    set_threads(0);
}

}  // namespace limbwise::test
