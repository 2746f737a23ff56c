// The bound on scratch, measured by replacing operator new.
#include "big_matrix/reference.hpp"

#include <atomic>
#include <cstdlib>
#include <new>

namespace {

std::atomic<std::size_t> bytes_held{0};
std::atomic<std::size_t> most_held{0};

// Each block starts with its size.
constexpr std::size_t header = alignof(std::max_align_t);

}  // namespace

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    auto* const block = static_cast<std::size_t*>(std::malloc(header + size));
    if (block == nullptr) return nullptr;
    *block = size;
    const std::size_t held = bytes_held += size;
    if (held > most_held) most_held = held;
    return block + header / sizeof(std::size_t);
}

void* operator new(std::size_t size) {
    void* const memory = operator new(size, std::nothrow);
    if (memory == nullptr) throw std::bad_alloc{};
    return memory;
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
    if (memory == nullptr) return;
    std::size_t* const block = static_cast<std::size_t*>(memory) - header / sizeof(std::size_t);
    bytes_held -= *block;
    std::free(block);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept { operator delete(memory); }

namespace limbwise::test {
namespace {

struct Job {
    std::size_t rows, depth, cols;
    std::size_t left_bits, right_bits;
};

TEST_CASE("scratch stays within four times the operands and the result") {
    const Job job = GENERATE(Job{160, 160, 160, 20, 20}, Job{160, 160, 160, 64, 64}, Job{96, 96, 96, 700, 700},
                             Job{40, 300, 200, 900, 8}, Job{200, 8, 200, 300, 300}, Job{32, 32, 32, 4200, 4200},
                             Job{8, 8, 8, 70'000, 70'000}, Job{3, 20, 20, 100'000, 10'000});
    const auto algorithm = GENERATE(MatrixAlgorithm::automatic, MatrixAlgorithm::multimodular);
    const BigInt x = all_ones(job.left_bits);
    const BigInt y = -all_ones(job.right_bits);

    const std::size_t before = bytes_held;
    const Bigs a = filled(job.rows, job.depth, x);
    const Bigs b = filled(job.depth, job.cols, y);
    most_held = 0;
    const Bigs c = multiply(a, b, {algorithm});
    const std::size_t data = bytes_held - before;
    const std::size_t scratch = most_held - bytes_held;

    CAPTURE(job.rows, job.left_bits, algorithm);
    CHECK(scratch <= 4 * data);
    CHECK(c == filled(job.rows, job.cols, from_mpz(to_mpz(x) * to_mpz(y) * static_cast<unsigned>(job.depth))));
}

TEST_CASE("one huge entry costs the memory of the row of results that it makes huge") {
    constexpr std::size_t n = 48;
    Bigs a = filled(n, n, all_ones(100));
    const Bigs b = a;
    a(7, 9) = all_ones(200'000);

    const std::size_t before = bytes_held;
    most_held = 0;
    const Bigs c = a * b;
    CHECK(most_held - before < 3 * n * 200'000 / 8);
    CHECK(c == product_in_gmp(a, b));
}

}  // namespace
}  // namespace limbwise::test
