// Each path by itself, whatever the chooser would say.
#include "big_matrix/reference.hpp"

#include "matrix/big/moduli.hpp"
#include "matrix/big/paths.hpp"
#include "natural/transform/ntt.hpp"

#include <cfenv>

namespace limbwise::test {
namespace {

using namespace detail;

struct Path {
    const char* name;
    void (*multiply)(const BigProduct&);
    std::size_t most_bits;  // of the entries that it is tested on
};

constexpr Path words{"words", [](const BigProduct& product) { multiply_as_words(product, {}); }, 26};
constexpr Path wrap_counts{"wrap counts", multiply_with_wrap_counts, 63};
constexpr Path short_entries{"short entries", multiply_short_entries, 64 * max_short_limbs};
constexpr Path entrywise{"entrywise", multiply_entrywise, 3000};
constexpr Path digits{"digits", multiply_by_digits, 700};
constexpr Path residues{"residues", multiply_by_residues, 1500};
constexpr Path transforms{"transforms", multiply_by_transforms, 7000};
constexpr std::array paths{words, wrap_counts, short_entries, entrywise, digits, residues, transforms};

// The output starts with stale values, short and long.
Bigs product_by(const Path& path, const Bigs& a, const Bigs& b, std::size_t workers = 1) {
    Bigs c = matrix_of(a.rows(), b.cols(), [](auto i, auto j) { return -all_ones((i % 2 == 0 ? 70 : 20) * (j % 4)); });
    path.multiply({c, a, b, sizes_of(a, b), workers});
    return c;
}

bool is_right(const Path& path, const Bigs& a, const Bigs& b, std::size_t workers = 1) {
    return product_by(path, a, b, workers) == product_in_gmp(a, b);
}

TEST_CASE("every path agrees with GMP for any shape, lengths, blocks, batches and number of workers") {
    const Path path = GENERATE(from_range(paths));
    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(120); ++round) {
        const std::size_t rows = pick(random, 1, 15);
        const std::size_t depth = pick(random, 1, 20);
        const std::size_t cols = pick(random, 1, 36);
        const std::size_t left_bits = pick(random, 0, path.most_bits) >> pick(random, 0, 2);
        const std::size_t right_bits = pick(random, 0, path.most_bits) >> pick(random, 0, 2);
        const auto operand = [&](std::size_t height, std::size_t width, std::size_t bits) {
            if (random() % 2 == 0) return awkward_matrix(random, height, width, bits);
            return matrix_of(height, width, [&](auto, auto) { return awkward_big(random, bits * (random() % 4) / 3); });
        };
        const ScopedTuning table{round % 2 == 0 ? tuning() : low_thresholds(random, "big_matrix.", 300)};
        CAPTURE(path.name, round, rows, depth, cols, left_bits, right_bits);
        REQUIRE(is_right(path, operand(rows, depth, left_bits), operand(depth, cols, right_bits), 1 + round % 3));
    }
}

TEST_CASE("every path holds the largest product of each length, of either sign") {
    const Path path = GENERATE(from_range(paths));
    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(260); ++round) {
        const std::size_t bits = 1 + round % path.most_bits;
        const std::size_t depth = std::size_t{1} << pick(random, 0, 3);
        for (const std::size_t other_bits : {bits - 1, bits}) {
            const Bigs a = matrix_of(2, depth, [&](auto i, auto) { return all_ones(bits) * (i == 0 ? 1 : -1); });
            const Bigs b = matrix_of(depth, 2, [&](auto, auto j) { return all_ones(other_bits) * (j == 0 ? 1 : -1); });
            CAPTURE(path.name, bits, other_bits, depth);
            REQUIRE(is_right(path, a, b));
        }
    }
}

TEST_CASE("digits shorten where the depth would take their sums past a word") {
    for (const std::size_t depth : {1U, 2U, 4U, 5U, 16U, 17U, 64U, 65U, 256U, 257U}) {
        for (std::size_t bits = 4 * 25; bits <= 4 * 31; bits += 4) {
            CAPTURE(depth, bits);
            REQUIRE(is_right(digits, filled(1, depth, all_ones(bits)), filled(depth, 2, -all_ones(bits))));
        }
    }
}

TEST_CASE("wrap counts hold the largest product on both sides of each count of moduli, and of their depth") {
    for (const std::size_t depth : {1U, 2U, 1024U, 2048U, 2049U}) {
        for (std::size_t bits = 1; bits <= 63; ++bits) {
            const Bigs a = matrix_of(2, depth, [&](auto i, auto) { return all_ones(bits) * (i == 0 ? 1 : -1); });
            for (const std::size_t other_bits : {25U, 50U, 63U}) {
                // -1 has the largest residue.
                const BigInt entry = depth > 1024 ? BigInt{-1} : all_ones(other_bits);
                CAPTURE(depth, bits, other_bits);
                REQUIRE(is_right(wrap_counts, a, filled(depth, 1, entry)));
            }
        }
    }
}

TEST_CASE("residues in pairs are right at even and odd depths, in one block and in several") {
    Random random{seed()};
    Tuning table = tuning();
    table.big_matrix.pairs = 1;
    const ScopedTuning paired{table};
    for (const std::size_t depth : {2U, 3U, 8U, 255U, 256U, 257U, 515U}) {
        CAPTURE(depth);
        const Bigs a = awkward_matrix(random, pick(random, 2, 14), depth, 150);
        const Bigs b = awkward_matrix(random, depth, pick(random, 2, 20), 150);
        REQUIRE(is_right(residues, a, b, 1 + depth % 3));
        // -1 has the largest residue, and a single modulus leaves it unscaled.
        REQUIRE(is_right(residues, filled(2, depth, -1), filled(depth, 2, -1)));
    }
}

TEST_CASE("terms that cancel leave a plain zero on every path") {
    const Path path = GENERATE(from_range(paths));
    const BigInt x = all_ones(path.most_bits);
    const Bigs c = product_by(path, {{x, -x}, {-x, x}}, {{x, x - 1}, {x, x}});
    CAPTURE(path.name);
    CHECK(c == Bigs{{0, -x}, {0, x}});
    CHECK(c(0, 0).to_string() == "0");
}

TEST_CASE("residues stay exact where the depth passes what an accumulator holds") {
    const ResidueKernels& kernel = kernels().residues;
    Random random{seed()};
    const int mode = GENERATE(FE_TONEAREST, FE_UPWARD, FE_DOWNWARD);
    for (const std::size_t depth : {kernel.most_depth - 1, kernel.most_depth, kernel.most_depth + 1}) {
        const std::size_t bits = (depth - 1) * kernel.digit_bits;
        CAPTURE(mode, depth);
        std::fesetround(mode);
        const bool deep = is_right(residues, filled(2, depth, -1), filled(depth, 3, -1)) &&
                          is_right(residues, awkward_matrix(random, 7, 2 * depth, 70), filled(2 * depth, 3, -1));
        const bool many_digits = is_right(residues, {{all_ones(bits)}, {-(BigInt{1} << (bits - 1))}}, {{1, -1, 0}});
        std::fesetround(FE_TONEAREST);
        CHECK(deep);
        CHECK(many_digits);
    }
}

TEST_CASE("residues are right with every modulus in use") {
    std::uint64_t bits = 20'000;
    while (moduli_for(bits + 1) != 0) ++bits;
    Random random{seed()};
    const BigInt x = all_ones(bits / 2);
    const BigInt y = all_ones(bits - bits / 2);
    CHECK(is_right(residues, {{x}, {-x}, {awkward_big(random, bits / 2)}}, {{y, 1, awkward_big(random, bits / 2)}}));
}

TEST_CASE("pointwise sums stay exact where the depth passes what an accumulator holds, in any rounding mode") {
    Random random{seed()};
    const int mode = GENERATE(FE_TONEAREST, FE_UPWARD);
    // A constant polynomial has the same value at every point.
    const Limb p = ntt_primes[0].value();
    for (const std::size_t depth : {7U, 8U, 9U, 1024U, 1025U}) {
        const Bigs a = matrix_of(2, depth, [&](auto i, auto) { return i == 0 ? p - 1 : p / 2; });
        const Bigs b = matrix_of(depth, 3, [&](auto, auto j) { return j == 0 ? p - 1 : p / 2 + j - 1; });
        std::fesetround(mode);
        const bool right = is_right(transforms, a, b);
        std::fesetround(FE_TONEAREST);
        CAPTURE(mode, depth);
        CHECK(right);
    }
}

TEST_CASE("transforms hold the largest coefficients on both sides of the need for a fourth prime") {
    constexpr std::size_t limbs = 1024;
    const std::size_t depth = three_prime_mixed_terms / limbs + GENERATE(0U, 1U);
    const BigInt x = all_ones(64 * limbs);
    const mpz_class sum = to_mpz(x) * to_mpz(x) * static_cast<unsigned>(depth);
    CHECK(product_by(transforms, filled(1, depth, x), filled(depth, 1, -x)) == Bigs{{from_mpz(-sum)}});
}

TEST_CASE("transforms square a matrix, and take entries far longer than a leaf") {
    Random random{seed()};
    const Bigs a = awkward_matrix(random, 3, 3, pick(random, 70'000, 200'000));
    CHECK(is_right(transforms, a, a, 2));
}

}  // namespace
}  // namespace limbwise::test
