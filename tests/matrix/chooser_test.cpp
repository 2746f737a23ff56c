#include "matrix/words.hpp"

#include <limbwise/runtime.hpp>

#include "matrix/word/chooser.hpp"

#include <bit>

using namespace limbwise;
using namespace limbwise::detail;
using namespace limbwise::test;

TEST_CASE("the largest sums that a recursion can make still fit their lanes") {
    Tuning table = tuning();
    table.word_matrix.direct_int32_cost = table.word_matrix.direct_int64_cost = never;
    table.word_matrix.pack_cost = GENERATE(std::size_t{1}, never);
    const ScopedTuning always_packed{table};
    for (std::size_t bits = 1; bits <= 64; ++bits) {
        // At each level, a11 + a12 - a21 - a22 and b11 - b12 - b21 + b22 add four entries of one sign.
        const EntryRange range{least_word >> (64 - bits), most_word >> (64 - bits)};
        Words a(8, 8);
        Words b(8, 8);
        for_each_index({8, 8}, [&](std::size_t i, std::size_t j) {
            a(i, j) = std::popcount(i / 2) % 2 == 0 ? range.min : range.max;
            b(i, j) = std::popcount((i ^ j) / 2) % 2 == 0 ? range.min : range.max;
        });
        for (const std::size_t cutoff : {2U, 4U}) {
            REQUIRE(wrapping(a, b, MatrixAlgorithm::winograd, cutoff) == wrapped_product(a, b));
        }
    }
}

TEST_CASE("the chooser is right whatever its costs, on any number of threads") {
    Random random{seed()};
    for (std::size_t round = repetitions(200); round-- != 0;) {
        Tuning table = low_thresholds(random, "word_matrix.", pick(random, 1, 60));
        // Large enough that these small products seem to be worth threads.
        for (auto* cost : {&table.word_matrix.direct_int32_cost, &table.word_matrix.direct_int64_cost}) *cost *= 100;
        table.word_matrix.drain_cost *= 100;
        const ScopedTuning odd_costs{table};
        set_threads(static_cast<unsigned>(pick(random, 1, 5)));

        const std::size_t bits = pick(random, 1, round % 2 == 0 ? 16 : 64);
        const Words a = random_words(random, pick(random, 1, 70), pick(random, 1, 70), bits);
        const Words b = random_words(random, a.cols(), pick(random, 1, 70), pick(random, 1, bits));
        REQUIRE(wrapping(a, b) == wrapped_product(a, b));
    }
    set_threads(0);
}

TEST_CASE("one large entry anywhere takes a product out of the lanes of few bits") {
    Random random{seed()};
    for (std::size_t round = repetitions(40); round-- != 0;) {
        Words a = random_words(random, 37, 41, 3);
        Words b = random_words(random, 41, 37, 3);
        (round % 2 == 0 ? a : b).data()[pick(random, 0, 37 * 41 - 1)] = std::int64_t{1} << pick(random, 7, 50);
        REQUIRE(a * b == wrapped_product(a, b));
    }
}

TEST_CASE("a thin product is right, and finds overflow, in every band") {
    Tuning table = tuning();
    table.word_matrix.right_block_bytes = 1;
    table.word_matrix.thread_entries = GENERATE(std::size_t{1}, never);
    const ScopedTuning short_bands{table};
    Random random{seed()};
    const auto [rows, depth, cols] = GENERATE(Sides{90, 20, 1}, Sides{1, 90, 20}, Sides{2, 90, 1});
    REQUIRE(is_small_or_thin({rows, depth, cols}));
    Words a = random_words(random, rows, depth, 20);
    Words b = random_words(random, depth, cols, 20);
    CHECK(a * b == wrapped_product(a, b));

    a(rows - 1, depth - 1) = std::int64_t{1} << 33;
    CHECK(a * b == wrapped_product(a, b));
    b(depth - 1, cols - 1) = std::int64_t{1} << 31;
    CHECK_THROWS_AS(a * b, std::overflow_error);
}

TEST_CASE("the plan says what runs") {
    Random random{seed()};
    const auto plan_for = [&](std::size_t n, std::size_t bits, const MatrixOptions& options = {}) {
        const Words a = random_words(random, n, n, bits);
        return plan_product(a, a, options);
    };
    CHECK(plan_for(3, 20).kernel == "unpacked vectors");
    CHECK(plan_for(3, 20).algorithm == MatrixAlgorithm::classical);
    CHECK(plan_for(96, 2).kernel == "8-bit lanes");
    const std::string_view for_22_bits = plan_for(96, 22).kernel;
    CHECK((for_22_bits == "exact double lanes" || for_22_bits == "52-bit products"));
    CHECK(plan_for(40, 2, {MatrixAlgorithm::automatic, 10}).algorithm == MatrixAlgorithm::winograd);
    CHECK(plan_for(40, 2, {MatrixAlgorithm::strassen, 10}).cutoff == 10);

    const OperandRanges any_words{full_range, full_range};
    CHECK(choose_algorithm({4096, 4096, 4096}, any_words, {}).algorithm == MatrixAlgorithm::winograd);
    CHECK(choose_algorithm({4096, 16, 4096}, any_words, {}).algorithm == MatrixAlgorithm::classical);
}

TEST_CASE("products of several blocks are right with the tuned sizes") {
    Random random{seed()};
    const std::size_t bits = GENERATE(3U, 8U, 12U, 16U, 22U, 26U, 32U, 64U);
    const Words a = random_words(random, 31, 1100, bits);
    const Words b = random_words(random, 1100, 290, bits);
    CHECK(wrapping(a, b) == wrapped_product(a, b));
}

TEST_CASE("large products are right with the tuned sizes", "[.huge]") {
    Random random{seed()};
    const std::size_t bits = GENERATE(3U, 8U, 16U, 26U, 64U);
    const Words a = random_words(random, 2301, 1403, bits);
    const Words b = random_words(random, 1403, 1555, bits);
    // Freivalds' check. Modulo 2^64, each column of x lets a wrong product pass with probability 1/2 at most.
    const Words x = random_words(random, b.cols(), 64, 64);
    CHECK((wrapped_product(wrapping(a, b), x) == wrapped_product(a, wrapped_product(b, x))));
}
