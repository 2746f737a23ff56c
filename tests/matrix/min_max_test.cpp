#include "support/support.hpp"

#include <limbwise/min_max.hpp>

#include <forward_list>

using namespace limbwise;
using namespace limbwise::test;

TEST_CASE("min_max finds the first smallest and last largest in ceil(3n/2) - 2 comparisons") {
    using Tagged = std::pair<std::size_t, std::size_t>;
    Random random{seed()};
    std::forward_list<Tagged> list;
    for (std::size_t n = 1; n <= 600; ++n) {
        list.emplace_front(0, n);
        for (Tagged& element : list) element.first = pick(random, 0, n % 2 == 0 ? 3 : n);

        std::size_t comparisons = 0;
        const auto counting_less = [&](std::size_t a, std::size_t b) {
            ++comparisons;
            return a < b;
        };
        const auto [min, max] = min_max(list, counting_less, &Tagged::first);
        const auto expected = std::ranges::minmax_element(list, {}, &Tagged::first);
        REQUIRE(min == *expected.min);
        REQUIRE(max == *expected.max);
        REQUIRE(comparisons == (3 * n + 1) / 2 - 2);
    }
}

TEST_CASE("min_max of words finds an extreme at any position, and reads nothing beyond") {
    constexpr std::int64_t least = std::numeric_limits<std::int64_t>::min();
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
    for (std::size_t n = 2; n <= 75; ++n) {
        for (std::size_t at = 0; at < n; ++at) {
            std::vector<std::int64_t> memory(n + 2, 7);
            memory.front() = least;
            memory.back() = most;
            const std::span words = std::span{memory}.subspan(1, n);
            words[at] = least + 1;
            words[(at + 1) % n] = most - 1;
            const auto [min, max] = min_max(words);
            REQUIRE((min == least + 1 && max == most - 1));
        }
    }
}

TEST_CASE("min_max takes any order and any values, but no empty range") {
    CHECK(min_max(std::vector<std::int64_t>{4}).max == 4);
    CHECK(min_max(std::vector<std::int64_t>{1, 3, 2}, std::greater{}).min == 3);
    CHECK(min_max(std::vector<std::string>{"pear", "apple", "quince"}).min == "apple");
    CHECK(min_max(std::vector<bool>{true, false}).max);
    CHECK_THROWS_AS(min_max(std::vector<std::int64_t>{}), std::invalid_argument);
    CHECK_THROWS_AS(min_max(std::forward_list<int>{}), std::invalid_argument);
}
